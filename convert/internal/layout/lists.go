package layout

import (
	"regexp"
	"slices"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

var (
	betweenNames = regexp.MustCompile(arrows + `|[,，；]| [-–/] `)
	betweenTimes = regexp.MustCompile(arrows + `|, |[，；+]| [-–/] `)
	// These also occur inside a name or a number, so they divide only in a column that has no others.
	weakSeparators = []*regexp.Regexp{
		regexp.MustCompile(`,`), regexp.MustCompile(`[-–]`), regexp.MustCompile(`/`), regexp.MustCompile(`\s`),
	}
)

// detectLists recognises a row per job with a list of machines and a list of times:
//
//	Job      Route       Times
//	Bracket  Saw > Oven  30; 45
func detectLists(t *Table) reader {
	times := t.assign(schema.Duration, nil)
	if times == nil || t.assign(schema.Job, nil) == nil {
		return nil
	}
	var route *Column
	if t.hasMachineColumn() {
		route = t.assign(schema.Machine, nil)
	} else {
		route = t.assign(schema.Route, func(c *Column) bool { return !t.Mostly(c, isStepNumber) || t.anyMatch(c, betweenNames) })
	}
	if route == nil || t.Mostly(route, func(c cells.Cell) bool { return bracketedItems(c.Value) != nil }) && route.Is(schema.Machine) {
		return nil // each is a choice of machines
	}
	if (route.role == schema.Machine || !route.named && route.Is(schema.Machine)) && !t.holdsLists(route, times) {
		return nil
	}
	route.role = schema.Route
	t.assignScope(schema.OfJob)
	return readLists
}

// holdsLists reports whether a row has several machines and as many times. Under "Machine", nothing else
// shows that the cells are lists.
func (t *Table) holdsLists(route, times *Column) bool {
	splitNames, splitTimes := t.splitter(route, betweenNames), t.splitter(times, betweenTimes)
	for row := t.top + 1; row < min(t.height, t.top+sampleRows); row++ {
		if f := t.In(row, times); !f.Blank() && !value.LooksLikeDuration(f.Cell) {
			if _, list := matchLists(splitNames(t.In(row, route)), splitTimes(f)); len(list) > 1 && !slices.ContainsFunc(list, notTime) {
				return true
			}
		}
	}
	return false
}

func notTime(text string) bool { return !value.LooksLikeDuration(cells.Cell{Value: text}) }

func (t *Table) anyMatch(c *Column, separator *regexp.Regexp) bool {
	pass, _ := t.count(c, func(cell cells.Cell) bool { return separator.MatchString(value.Trim(cell.Value)) })
	return pass > 0
}

// splitter returns a function that gives the ways to read a cell of a column as a list, likeliest first.
func (t *Table) splitter(c *Column, separator *regexp.Regexp) func(Field) [][]string {
	separators := []*regexp.Regexp{separator}
	if !t.anyMatch(c, separator) {
		separators = append(separators, weakSeparators...)
	}
	return func(f Field) (readings [][]string) {
		for _, s := range separators {
			readings = append(readings, split(s, f.Value))
		}
		return readings
	}
}

func readLists(t *Table) *Routes {
	r := newRoutes(t)
	route, times := t.Column(schema.Route), t.Column(schema.Duration)
	splitNames, splitTimes := t.splitter(route, betweenNames), t.splitter(times, betweenTimes)
	for _, row := range r.jobRows(t, []*Column{route, times}) {
		namesCell, timesCell := t.In(row.row, route), t.In(row.row, times)
		nameLists, timeLists := splitNames(namesCell), splitTimes(timesCell)
		names, durations := matchLists(nameLists, timeLists)
		if names == nil {
			r.Faults.At(timesCell.Ref, "the route in %s has %d machines, but %s is not that many times; type one for each, as in 30; 45",
				namesCell.Ref.Address(), len(nameLists[0]), timesCell.Quoted())
		}
		for i, name := range names {
			time := timesCell
			if len(names) > 1 {
				time = time.With(durations[i])
			}
			r.add(Entry{Job: row.job, Machine: namesCell.With(name), Duration: time, Row: row.row, Unit: times.Unit})
		}
	}
	r.Shape = "a row per job, with machines in " + quote(route.Text) + " and times in " + quote(times.Text)
	return r
}

// matchLists picks lists of equal length, in which the times look like times if that can be had.
func matchLists(nameLists, timeLists [][]string) (names, times []string) {
	for _, n := range nameLists {
		for _, t := range timeLists {
			if len(n) != len(t) || len(n) == 0 {
				continue
			}
			if !slices.ContainsFunc(t, notTime) {
				return n, t
			}
			if names == nil {
				names, times = n, t
			}
		}
	}
	return names, times
}

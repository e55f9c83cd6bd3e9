package layout

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
)

// orientation says what the rows of a matrix are.
type orientation int

const (
	undecided orientation = iota
	jobsDown
	machinesDown
)

// labelColumn returns the column that names the rows of a matrix. Its header may be blank.
func (t *Table) labelColumn() *Column {
	for _, is := range []func(*Column) bool{
		func(c *Column) bool { return c.role == header.Job || c.role == header.Machine },
		func(c *Column) bool {
			return !c.Numbered && c.Is(header.Job, header.Machine) && c.index <= t.columns[0].index+2
		},
	} {
		if found := t.where(is); len(found) > 0 {
			return found[0]
		}
	}
	left := &Column{Ref: t.At(t.top, t.columns[0].index-1).Ref, index: t.columns[0].index - 1}
	if t.Filled(left) {
		t.columns = slices.Insert(t.columns, 0, left)
	}
	return t.columns[0]
}

// orient tells from the corner cell, or else from the names, whether the rows are jobs or machines.
func (t *Table) orient(labels *Column, listed map[string]bool) orientation {
	switch {
	case labels.role == header.Job:
		return jobsDown
	case labels.role == header.Machine:
		return machinesDown
	case labels.Is(header.Job) && !labels.Numbered:
		return jobsDown
	case labels.Is(header.Machine) && !labels.Numbered:
		return machinesDown
	}
	machineLike := func(h header.Header) int {
		switch {
		case listed[value.Key(h.Text)]:
			return 2
		case h.NamesJob():
			return -1
		case h.NamesMachine():
			return 1
		}
		return 0
	}
	across, down := 0, 0
	for _, c := range t.where(func(c *Column) bool { return c.index > labels.index }) {
		across += machineLike(c.Header)
	}
	t.count(labels, func(c cells.Cell) bool { down += machineLike(header.Parse(c.Value)); return true })
	corner := strings.FieldsFunc(labels.Text, func(r rune) bool { return strings.ContainsRune(`/\|↓`, r) })
	switch {
	case across >= 0 && down <= 0 && across-down >= 2:
		return jobsDown
	case across <= 0 && down >= 0 && down-across >= 2:
		return machinesDown
	case len(corner) > 1 && header.Parse(corner[0]).Is(header.Job):
		return jobsDown
	case len(corner) > 1 && header.Parse(corner[0]).Is(header.Machine):
		return machinesDown
	}
	return undecided
}

// turn returns the table with its label column as the header row.
func (t *Table) turn(labels *Column) *Table {
	turned := &Table{sheet: t.sheet, turned: true, top: labels.index, bottom: labels.index}
	turned.height = t.columns[len(t.columns)-1].index + 1
	turned.columns = []*Column{{Header: labels.Header, Ref: labels.Ref, index: t.top, role: header.Job}}
	for row := t.top + 1; row < t.height; row++ {
		if !turned.addColumn(t.In(row, labels)) && !t.allBlank(row, t.columns) {
			turned.nameless = append(turned.nameless, row)
		}
	}
	return turned
}

// notMachines are the roles of columns that hold numbers or marks, but never a machine's times.
var notMachines = []header.Role{header.Quantity, header.PerPiece, header.Setup, header.Release, header.Due,
	header.Priority, header.Done, header.NoIdle, header.Unit}

// gridColumns lists the columns right of the job's that may hold its steps.
func (t *Table) gridColumns(listed map[string]bool) []*Column {
	job := t.Column(header.Job)
	return t.where(func(c *Column) bool {
		if c.role != "" || c.index < job.index || listed[value.Key(c.MachineName())] {
			return c.role == "" && c.index > job.index
		}
		if c.NamesMachine() && c.Own && !header.IsTotal(c.Text) && !c.Is(notMachines...) && !c.Measures() {
			return true // such as "Finish grinder"
		}
		return !c.Own && !c.Is(notMachines...) &&
			(c.Numbered || c.NamesMachine() || c.Rank(header.Duration) == header.Vague || !c.Is(header.Job, header.Step, header.Route, header.Duration))
	})
}

func holdsTime(c cells.Cell) bool {
	return c.Kind == cells.Error || value.LooksLikeDuration(c) || stepAndTime.MatchString(value.Clean(c.Value))
}

// detectMatrix recognises a table of jobs by machines, whose job column is assigned:
//
//	Job      Saw  Oven  Mill
//	Bracket  30   45    90
//	Shaft    -    -     105
func detectMatrix(t *Table, listed map[string]bool, asked bool) []*Column {
	// A row per operation that lacks a known header must not pass for a matrix.
	plainDuration := func(c *Column) bool {
		return c.role == header.Duration || c.role == "" && c.Rank(header.Duration) == 1 && t.Filled(c)
	}
	machines := slices.DeleteFunc(t.gridColumns(listed), func(c *Column) bool {
		pass, fail := t.count(c, holdsTime)
		return pass == 0 && (fail == 0 || !c.NamesMachine() && !listed[value.Key(c.MachineName())] || c.Is(header.Machine))
	})
	if !slices.ContainsFunc(machines, func(c *Column) bool { return t.mostly(c, holdsTime) }) {
		return nil
	}
	isStep := func(c *Column) bool {
		return c.Numbered && c.Is(header.Step, header.Duration) && c.Rank(header.Step) != 3
	}
	namesMachines := func(c *Column) bool {
		return c.role == "" && !c.Numbered && c.Is(header.Machine) && !c.Is(header.Route) && !slices.Contains(machines, c)
	}
	if !asked && (slices.ContainsFunc(machines, isStep) || slices.ContainsFunc(t.columns, namesMachines) ||
		len(machines) < 2 && slices.ContainsFunc(t.columns, plainDuration)) {
		return nil
	}
	for _, c := range machines {
		c.role = header.Duration
	}
	t.assign(header.Route, func(c *Column) bool {
		return t.Filled(c) && (!t.mostly(c, isStepNumber) || t.anyMatch(c, betweenNames))
	})
	t.assignOrders()
	return machines
}

func readMatrix(t *Table, machines []*Column) *Routes {
	r := newRoutes(t)
	rows := r.jobRows(t, machines)
	names := machineNames(machines)
	r.refuseUnlabelled(rows)
	if route := t.Column(header.Route); route != nil {
		r.readOrderedMatrix(rows, machines, route)
		return r
	}
	stepped := r.hasSteps(rows, machines)
	for _, row := range rows {
		before := len(r.Entries)
		for i, c := range machines {
			e := Entry{Job: row.job, Machine: names[i], Duration: t.In(row.row, c), Row: row.row, Unit: c.Unit}
			if !skips(e.Duration) && (!stepped || r.cutStep(&e)) {
				r.add(e)
			}
		}
		if len(r.Entries) == before && !stepped {
			r.Notef("Job %s in %s visits no machine and is left out.", row.job.Quoted(), row.job.Ref)
		}
	}
	var list []string
	for _, name := range names {
		list = append(list, name.Value)
	}
	switch r.Shape = "each visiting " + List(list); {
	case stepped:
		r.Shape += " in the order of the first number in each cell"
	case t.turned:
		r.Shape += " from top to bottom"
	default:
		r.Shape += " from left to right"
	}
	return r
}

func machineNames(machines []*Column) []Field {
	var names []Field
	for _, c := range machines {
		names = append(names, Field{cells.Cell{Value: c.MachineName()}, c.Ref})
	}
	return names
}

// skips reports whether a cell of a matrix says that the job does not visit the machine.
func skips(f Field) bool {
	if f.Blank() || isDash(f.Cell) {
		return true
	}
	d, err := value.Locale{}.Duration(f.Cell)
	return err == nil && d.IsZero()
}

var (
	stepAndTime = regexp.MustCompile(`^\(?(\d{1,4})(?:, | ?; ?| / |\. )([^)]+)\)?$|^\((\d{1,4}),([^)]+)\)$`)
	// tightStep is also how a decimal comma looks.
	tightStep = regexp.MustCompile(`^(\d{1,4})[,/](\d[\d.:]*)$`)
)

func splitStep(f Field) (step, time string, tight, ok bool) {
	if f.Kind != cells.Text {
		return "", "", false, false
	}
	text := value.Clean(f.Value)
	if m := stepAndTime.FindStringSubmatch(text); m != nil {
		return m[1] + m[3], m[2] + m[4], false, true
	}
	if m := tightStep.FindStringSubmatch(text); m != nil {
		return m[1], m[2], true, true
	}
	return "", "", false, false
}

// hasSteps reports whether the cells hold "step, time". Without a space, 1,30 is a step and a time only if
// the jobs count their steps 1, 2, 3.
func (r *Routes) hasSteps(rows []jobRow, machines []*Column) bool {
	var spaced, plain, routes, counted, countedSecond int
	for _, row := range rows[:min(len(rows), sampleRows)] {
		var first, second []string
		for _, c := range machines {
			f := r.In(row.row, c)
			if step, time, tight, ok := splitStep(f); ok {
				if first, second = append(first, step), append(second, time); !tight {
					spaced++
				}
			} else if !skips(f) {
				plain++
			}
		}
		if len(first) > 1 {
			routes, counted, countedSecond = routes+1, counted+countsFromOne(first), countedSecond+countsFromOne(second)
		}
	}
	if spaced > 0 && counted == 0 && routes > 0 && countedSecond == routes {
		r.Faults.At(r.In(rows[0].row, machines[0]).Ref, "the cells seem to hold the time before the step; type the step first, as in 1, 30")
	}
	return spaced > plain || plain == 0 && 2*counted > routes
}

// countsFromOne is 1 if the texts are the numbers from 1 on, in any order, and else 0.
func countsFromOne(texts []string) int {
	for n := range texts {
		if !slices.Contains(texts, strconv.Itoa(n+1)) {
			return 0
		}
	}
	return 1
}

func (r *Routes) cutStep(e *Entry) bool {
	step, time, _, ok := splitStep(e.Duration)
	if !ok {
		r.Faults.At(e.Duration.Ref, "%s lacks a step number, which the other cells have; type step and time, as in 2, 45", e.Duration.Quoted())
	}
	e.Step, e.Duration = cells.Cell{Value: step}, e.Duration.with(time)
	return ok
}

package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// body lists the rows of a table that hold work. It leaves out repeated headers, and with a note sums and
// remarks. The route's columns are those that hold machines and times.
func (r *Routes) body(t *Table, route []*Column) []int {
	all := r.untilNextTable(t, slices.Collect(t.Rows()))
	end := len(all)
	for end > 0 && t.isRemark(all[end-1], route) {
		end--
	}
	rows := make([]int, 0, end)
	var totals, remarks []string
	footer := false
	for i, row := range all {
		// A name right under the last row is a job that lacks its times; after a gap it is a footnote.
		footer = footer || i >= end && i > 0 && (row > all[i-1]+1 || len(rows) > 0 && rows[len(rows)-1] != all[i-1])
		switch {
		case t.repeatsHeader(row, route), t.isRule(row):
		case t.takeUnits(row, route), i >= len(all)-2 && t.statesUnit(row):
		case t.isSecondHeader(row, route):
			r.noteLines(t, []string{t.line(row)}, "Skipped as a second row of headers")
		case t.isTotal(row, route), i == end-1 && t.isUnlabelledSum(row, rows, route):
			totals = append(totals, t.line(row))
		case t.isRemark(row, route) && (footer || strings.HasPrefix(t.job(row).Value, "#")):
			remarks = append(remarks, t.line(row))
		default:
			rows, t.bottom = append(rows, row), row
		}
	}
	r.noteLines(t, totals, "Skipped as a total")
	r.noteLines(t, remarks, "Skipped as a remark")
	r.noteHidden(t, rows)
	return rows
}

// untilNextTable cuts off a table of machines, such as their loads, that follows after a gap.
func (r *Routes) untilNextTable(t *Table, rows []int) []int {
	for i := 1; i < len(rows); i++ {
		if f := t.job(rows[i]); rows[i] > rows[i-1]+1 && header.IsMachineWord(f.Value) && header.Known(t.sheet.Rows[f.Ref.Row]) < 3 {
			r.Notef("The table that starts at %s was not read.", f.Ref)
			return rows[:i]
		}
	}
	return rows
}

// isRule reports whether a row is nothing but dashes.
func (t *Table) isRule(row int) bool {
	return !slices.ContainsFunc(t.columns, func(c *Column) bool { return strings.Trim(t.In(row, c).Value, "-= ") != "" })
}

// line is a row's number, or a column's letter in a turned table.
func (t *Table) line(row int) string {
	if t.turned {
		return cells.Letter(row)
	}
	return strconv.Itoa(row + 1)
}

func (r *Routes) noteLines(t *Table, lines []string, what string) {
	if len(lines) == 0 {
		return
	}
	noun, place := "row", ""
	if t.turned {
		noun = "column"
	}
	if t.sheet.Name != "" {
		place = " of " + t.sheet.Name
	}
	r.Notef("%s: %s %s%s.", what, words.Pick(len(lines), noun, noun+"s"), words.List(lines), place)
}

func (r *Routes) noteHidden(t *Table, rows []int) {
	if t.turned {
		rows = nil
		for _, c := range t.columns {
			rows = append(rows, c.index)
		}
	}
	var hidden []string
	for _, row := range t.sheet.HiddenRows {
		if _, read := slices.BinarySearch(rows, row); read {
			hidden = append(hidden, strconv.Itoa(row+1))
		}
	}
	r.noteLines(&Table{sheet: t.sheet}, hidden, "Hidden or filtered, but included")
}

// isRemark reports whether a row has words, but no machine or time.
func (t *Table) isRemark(row int, route []*Column) bool {
	// A footnote stands in the first column, which may be the machine's.
	return t.allBlank(row, route) || t.columns[0].role == schema.Machine && t.allBlank(row, t.columns[1:])
}

func (t *Table) repeatsHeader(row int, route []*Column) bool {
	same := func(c *Column) bool { return strings.EqualFold(value.Trim(t.In(row, c).Value), c.Text) }
	return same(t.Column(schema.Job)) && same(route[0])
}

// isSecondHeader reports whether the first row only describes the columns that the planner has named, as exports do
// under a row of codes.
func (t *Table) isSecondHeader(row int, route []*Column) bool {
	isValue := func(c *Column) bool { return strings.ContainsAny(t.In(row, c).Value, "0123456789") }
	return row == t.top+1 && route[len(route)-1].named && !slices.ContainsFunc(t.columns, isValue) &&
		!slices.ContainsFunc(route, func(c *Column) bool { return t.In(row, c).Blank() || isDash(t.In(row, c).Cell) })
}

// takeUnits reports whether a row only gives the units of the headers above it, and applies them.
func (t *Table) takeUnits(row int, route []*Column) bool {
	if job := t.job(row); row != t.top+1 || !job.Blank() && !job.Merged {
		return false
	}
	found := false
	for _, c := range route {
		if unit, ok := value.Unit(strings.Trim(t.In(row, c).Value, "()[] ")); ok && c.role != schema.Machine {
			c.Unit, found = unit, true
		}
	}
	return found
}

// isTotal reports whether a row is labelled as a sum. A job called "Total gearbox" is not one, if it has a
// machine.
func (t *Table) isTotal(row int, route []*Column) bool {
	machine := t.In(row, t.Column(schema.Machine))
	if !machine.Blank() && !isDash(machine.Cell) {
		return header.IsOnlyTotal(machine.Value)
	}
	label := t.job(row).Value
	if value.Trim(label) == "" || t.job(row).Merged {
		return !t.turned && slices.ContainsFunc(t.sheet.Rows[row], func(c cells.Cell) bool { return header.IsTotal(c.Value) })
	}
	if t.Column(schema.Machine) != nil {
		return header.IsTotal(label)
	}
	return header.IsTotal(label) && (header.IsOnlyTotal(label) || t.allBlank(row, route) || t.sumsUp(row, route))
}

// sumsUp reports whether a row holds the sums of all rows above it.
func (t *Table) sumsUp(row int, route []*Column) bool {
	var above []int
	for r := t.top + 1; r < row; r++ {
		above = append(above, r)
	}
	return t.holdsSums(row, above, route)
}

func (t *Table) isUnlabelledSum(row int, above []int, route []*Column) bool {
	return t.job(row).Blank() && t.In(row, t.Column(schema.Machine)).Blank() && t.holdsSums(row, above, route)
}

func (t *Table) holdsSums(row int, above []int, route []*Column) bool {
	number := func(row int, c *Column) float64 {
		f, _ := strconv.ParseFloat(strings.Replace(value.Trim(t.In(row, c).Value), ",", ".", 1), 64)
		return f
	}
	found := false
	for _, c := range route {
		total := number(row, c)
		if t.In(row, c).Blank() {
			continue
		}
		sum := 0.0
		for _, r := range above {
			sum += number(r, c)
		}
		if math.Abs(sum-total) > 1e-9*total {
			return false
		}
		found = found || total > 0
	}
	return found && len(above) > 1
}

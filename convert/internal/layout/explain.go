package layout

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// nothingFound describes the row that comes closest to being a plan's headers, and what it lacks.
func (f *finder) nothingFound(sheets []*cells.Sheet) error {
	if len(sheets) == 0 {
		return errors.New("the workbook has no visible sheet with a plan; unhide the plan's sheet, or name it with --sheet")
	}
	best := closestTable(sheets)
	if best == nil {
		return errors.New("there is no table to read; type Job, Machine and Duration as headers, and a row for each operation")
	}
	var headers []string
	for _, c := range best.columns {
		headers = append(headers, quote(c.Text))
	}
	found := fmt.Sprintf("%s holds %s", best.area(), words.List(headers))
	if missing := best.applyHints(f.columns); missing != "" {
		return fmt.Errorf("--column names %s, but there is no such header: %s", quote(missing), found)
	}
	if job := best.assign(schema.Job, nil); job != nil && !slices.ContainsFunc(best.columns, best.Filled) {
		return fmt.Errorf("%s, but has no rows yet; add the jobs under these headers", found)
	}
	var lacking, flags []string
	for _, role := range []schema.Role{schema.Duration, schema.Machine, schema.Job} {
		if best.assign(role, func(c *Column) bool { return role != schema.Machine || !c.Is(schema.Step) }) == nil {
			lacking, flags = append(lacking, string(role)), append(flags, fmt.Sprintf("--column %s=HEADER", role))
		}
	}
	slices.Reverse(lacking)
	slices.Reverse(flags)
	if len(lacking) == 0 || f.layout != "" && f.layout != "rows" {
		return fmt.Errorf("no plan found in the layout expected: %s; use the headers Job, Machine and Duration, or say how to read it with --sheet, --layout and --column", found)
	}
	return fmt.Errorf("no plan found: %s, with no %s column; use the headers Job, Machine and Duration, or say how to read it with %s, --sheet or --layout",
		found, strings.Join(lacking, " or "), strings.Join(flags, " "))
}

func closestTable(sheets []*cells.Sheet) *Table {
	var best *Table
	most := 0
	for _, sheet := range sheets {
		for t := range tables(sheet) {
			score := 10*header.Known(sheet.Rows[t.top]) + min(len(t.columns), 3)
			if header.IsSheet(sheet.Name, schema.Jobs) {
				score += 15
			}
			if score > most && len(t.columns) > 0 {
				best, most = t, score
			}
		}
	}
	return best
}

func severalFound(found []*candidate) error {
	var names []string
	for _, c := range found {
		names = append(names, quote(c.table.sheet.Name))
	}
	return fmt.Errorf("the sheets %s each look like a plan; name the right one Jobs, or choose it with --sheet %s", words.List(names), names[0])
}

func (f *finder) undecided(t *Table, sheets []*cells.Sheet) error {
	numbers := len(t.where(func(c *Column) bool { return value.LooksLikeDuration(t.In(t.top, c).Cell) }))
	headless := 0 < numbers && numbers < len(t.columns)-1
	if closest := closestTable(sheets); headless || header.Known(closest.sheet.Rows[closest.top]) > 0 {
		return f.nothingFound(sheets)
	}
	corner := t.Column(schema.Job)
	return fmt.Errorf("%s starts a table of numbers, but nothing says whether its rows are jobs or machines; type Job or Machine in that cell, or use --layout matrix (rows are jobs) or --layout matrix-transposed",
		t.At(t.top, corner.index).Ref)
}

// checkSurroundings reports what stands near the plan, was not read, and might have been meant to be.
func (r *Routes) checkSurroundings(separator rune) {
	if len(r.beside) > 0 {
		at := r.beside[0].Ref
		if slices.ContainsFunc(r.beside, func(c *Column) bool { return c.Is(schema.Job) }) &&
			slices.ContainsFunc(r.beside, func(c *Column) bool { return c.Is(schema.Machine) }) {
			r.Faults.At(at, "a second plan starts here; move its rows under the first, or to another sheet")
		}
		r.Notef("The table that starts at %s was not read.", at)
	}
	for _, c := range r.Own() {
		if c.role == "" && c.Is(schema.Setup, schema.PerPiece) {
			r.Notef("%s in %s is not added to the times: that needs a row per operation.", quote(c.Text), c.Ref)
		}
	}
	if separator != 0 && !r.turned {
		r.refuseSplitCells(separator)
	}
}

// refuseSplitCells reports rows of a text file that are longer than the header, as when 1,5 is not quoted.
func (r *Routes) refuseSplitCells(separator rune) {
	width := len(r.sheet.Rows[r.top])
	if separator != ',' && separator != ' ' || width > r.columns[len(r.columns)-1].index+1 {
		return
	}
	for _, e := range r.Entries {
		row := r.sheet.Rows[e.Row]
		if extra := r.At(e.Row, len(row)-1); len(row) > max(width, r.columns[len(r.columns)-1].index+1) && !extra.Blank() {
			r.Faults.At(extra.Ref, "%s has no header; if it belongs to the cell before it, put that cell in quotation marks", extra.Quoted())
			return
		}
	}
}

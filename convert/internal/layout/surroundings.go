package layout

import (
	"slices"

	"noidle/internal/schema"
)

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
		if c.role == "" && c.Is(schema.Setup, schema.PerPiece, schema.Rate) {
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

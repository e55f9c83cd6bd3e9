// Package layout finds the plan in a book, whatever its shape, and lists its operations cell by cell.
// Each layout has a reader in a file of its own. What the cells' values mean is left to the caller.
package layout

import (
	"fmt"
	"slices"
	"strconv"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// Field is a cell, or part of one, and its place.
type Field struct {
	cells.Cell
	Ref cells.Ref
}

// Blank reports whether the field shows nothing.
func (f Field) Blank() bool { return value.Blank(f.Cell) }

// Quoted is the field's text for a message.
func (f Field) Quoted() string {
	if f.Kind == cells.Date || f.Kind == cells.Time {
		return "in this cell" // its serial number would mean nothing to the planner
	}
	return quote(f.Value)
}

// Fault records what a parser of package value found wrong with the field.
func (f Field) Fault(faults *cells.Faults, what string, err error) {
	faults.Value(f.Ref, what, f.Quoted(), err)
}

// With returns some other text, such as a part of the field, in its place.
func (f Field) With(text string) Field { return Field{cells.Cell{Value: text}, f.Ref} }

func quote(text string) string {
	const longest = 60
	if runes := []rune(value.Trim(text)); len(runes) > longest {
		return strconv.Quote(string(runes[:longest]) + "...")
	}
	return strconv.Quote(value.Trim(text))
}

// Entry is one operation as the file gives it.
type Entry struct {
	Job, Machine, Duration Field
	// Step is blank where the entries are in route order.
	Step cells.Cell
	// Row is the entry's row in the table, for its other columns.
	Row int
	// Unit is that of a plain duration, if its header gives one.
	Unit plan.Unit
	// Setup is the column of the entry's setup time, if there is one.
	Setup *Column
}

// Routes is a plan as found.
type Routes struct {
	*Table
	Entries []Entry
	// Area is where the plan is, as in Plan!C5:F9, and Shape how it was read.
	Area, Shape string
	Notes       []string
	// Unit is the unit that a title states, if any.
	Unit plan.Unit
	// Headings are entries without machine or time, whose rows may still hold their job's due date.
	Headings []Entry
	// Sheets are those that hold the plan.
	Sheets []*cells.Sheet
	// rowPerStep is set unless the table has a row per job.
	rowPerStep bool
	// Faults holds what is wrong with the table's structure.
	Faults *cells.Faults
}

func newRoutes(t *Table) *Routes {
	return &Routes{Table: t, Sheets: []*cells.Sheet{t.sheet}, Faults: &cells.Faults{}}
}

// HasRowPerStep reports whether each entry has a row of its own.
func (r *Routes) HasRowPerStep() bool { return r.rowPerStep }

// Notef adds a note.
func (r *Routes) Notef(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

func (r *Routes) add(e Entry) {
	if len(r.Entries) <= cells.MaxOperations { // one too many tells the caller
		if len(r.Entries) == cap(r.Entries) {
			r.Entries = slices.Grow(r.Entries, len(r.Entries)) // append would copy them five times over
		}
		r.Entries = append(r.Entries, e)
	}
}

// jobRow is a row of a layout with one row for each job.
type jobRow struct {
	job Field
	row int
}

// jobRows lists the rows of a table with one row for each job, whose routes stand in some columns.
func (r *Routes) jobRows(t *Table, route []*Column) []jobRow {
	var list []jobRow
	seen := map[string]cells.Ref{}
	for _, row := range r.body(t, route) {
		job := t.job(row)
		key := value.Key(job.Value)
		first, repeated := seen[key]
		switch {
		case t.allBlank(row, route) && job.Blank():
		case job.Blank():
			r.Faults.At(job.Ref, "the job's name is blank; type one, or Total if these are sums")
		case repeated:
			r.Faults.At(job.Ref, "job %s is also in %s; in this layout each job stands once, so rename one", job.Quoted(), first.Address())
		case t.allBlank(row, route):
			r.Faults.At(job.Ref, "job %s has no operations; fill them in or delete the job", job.Quoted())
		default:
			seen[key] = job.Ref
			list = append(list, jobRow{job, row})
		}
	}
	return list
}

// refuseUnlabelled reports cells beside a job's route that have no header, and could be a part of it.
func (r *Routes) refuseUnlabelled(rows []jobRow) {
	for _, c := range r.unlabelled() {
		for _, row := range rows {
			if f := r.At(row.row, c); c > r.Column(schema.Job).index && value.LooksLikeDuration(f.Cell) {
				r.Faults.At(f.Ref, "%s has no header; type one in %s, or clear the cell", f.Quoted(), r.At(r.top, c).Ref.Address())
				break
			}
		}
	}
}

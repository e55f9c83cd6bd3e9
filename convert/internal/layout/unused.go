package layout

import (
	"maps"
	"slices"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// SheetName is that of the table's sheet. It is empty in a text file.
func (t *Table) SheetName() string { return t.sheet.Name }

// Unused lists the planner's own columns, but for one that is a part of the jobs' names.
func (t *Table) Unused() []*Column {
	return slices.DeleteFunc(t.Own(), func(c *Column) bool { return t.jobPart != nil && c.Ref == t.jobPart.Ref })
}

// SetAside reports whether the column was made the planner's own on purpose, by a flag or by Carry.
func (c *Column) SetAside() bool { return c.role == schema.Own }

// ColumnLike returns the column that has a role, or that had it before it was set aside, or nil.
func (t *Table) ColumnLike(role schema.Role) *Column {
	return t.first(func(c *Column) bool { return c.role == role || c.SetAside() && c.Is(role) })
}

// Headerless lists the letters of the columns that have cells beside the table's rows, but no header.
func (t *Table) Headerless() (letters []string) {
	if t.turned {
		return nil
	}
	headed, last := map[int]bool{}, t.height-1
	for _, c := range t.columns {
		headed[c.index] = true
	}
	if t.bottom > t.top {
		last = t.bottom
	}
	filled := map[int]bool{}
	for _, row := range t.sheet.Rows[t.top+1 : last+1] {
		for col, cell := range row {
			if cell.Value != "" && (len(t.beside) == 0 || col < t.edge) && !headed[col] && !value.Blank(cell) {
				filled[col] = true
			}
		}
	}
	for _, col := range slices.Sorted(maps.Keys(filled)) {
		letters = append(letters, cells.Letter(col))
	}
	return letters
}

// Above lists the cells over the headers, but for those that give a unit or only name the kind of sheet.
func (t *Table) Above(kind *schema.Sheet) (remarks []Field) {
	for r := range t.top {
		remarks = append(remarks, slices.DeleteFunc(t.filledIn(r), func(f Field) bool { return isPlainTitle(f, kind) })...)
	}
	return remarks
}

func isPlainTitle(f Field, kind *schema.Sheet) bool {
	return header.IsSheet(f.Value, kind) || header.UnitIn(f.Value) != ""
}

// filledIn lists the cells of a row of the sheet that are not blank.
func (t *Table) filledIn(row int) (filled []Field) {
	if row >= len(t.sheet.Rows) {
		return nil
	}
	for col := range t.sheet.Rows[row] {
		if f := t.At(row, col); !f.Blank() {
			filled = append(filled, f)
		}
	}
	return filled
}

// Roles yields the columns that have cells of their own, each with its role, which may be empty.
func (t *Table) Roles(yield func(*Column, schema.Role) bool) {
	for _, c := range t.columns {
		role := c.role
		if c.isProduct || c == t.jobPart {
			role = schema.Job
		}
		if c.look == nil && !yield(c, role) {
			return
		}
	}
}

// IsWhole reports whether a field is all that a cell of the table's sheet holds.
func (t *Table) IsWhole(f Field) bool {
	return f.Ref.Sheet == t.sheet.Name && t.sheet.At(f.Ref.Row, f.Ref.Col) == f.Cell
}

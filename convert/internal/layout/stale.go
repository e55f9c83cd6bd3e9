package layout

import (
	"slices"

	"noidle/internal/cells"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// refuseStale reports what the Columns sheet says that cannot be so. Only the sheets that are searched count.
func (f *finder) refuseStale(sheets []*cells.Sheet, narrowed bool, faults *cells.Faults) {
	for _, m := range f.mapping.tables {
		first := slices.IndexFunc(m.columns, mappedColumn.matters)
		switch {
		case first < 0, m.sheet == nil && (narrowed || m.isSecond), m.sheet != nil && !slices.Contains(sheets, m.sheet):
		case m.sheet == nil || len(m.sheet.Rows) == 0:
			faults.At(m.columns[first].header.Ref, "there is no sheet %s, nor one with its headers; correct these rows, or clear their Meaning", quote(m.name))
		default:
			f.refuseMissing(m, faults)
			m.refuseRivals(faults)
		}
	}
}

func (f *finder) refuseMissing(m *mappedTable, faults *cells.Faults) {
	matched, added := m.match(newTable(m.sheet, m.top))
	fix := "correct it, or clear the row"
	if len(added) > 0 {
		fix += " (new in the file: " + words.List(quotedHeaders(added)) + ")"
	}
	for i, row := range m.columns {
		outranked := slices.ContainsFunc(f.columns, func(h columnHint) bool { return h.role == row.role })
		if matched[i] == nil && row.matters() && !outranked {
			faults.At(row.header.Ref, "%s has no header %s any more; %s", m.sheet.Name, row.header.Quoted(), fix)
		}
	}
}

// refuseRivals reports a meaning that more columns have than can.
func (m *mappedTable) refuseRivals(faults *cells.Faults) {
	rows := map[schema.Role][]mappedColumn{}
	for _, c := range m.columns {
		rows[c.role] = append(rows[c.role], c)
	}
	steps := len(rows[schema.Machine])
	for _, meaning := range schema.Meanings {
		most := 1
		switch meaning.Role {
		case schema.Own, schema.Times, schema.Route:
			continue
		case schema.Job: // two columns may name it together
			most = 2
		case schema.Machine, schema.Duration, schema.Setup: // a pair for each step
			if steps == len(rows[schema.Duration]) {
				most = max(steps, 1)
			}
		}
		if same := rows[meaning.Role]; len(same) > most {
			faults.At(same[most].header.Ref, "%s and %s both mean %s; keep one, and pick another meaning for the other",
				same[0].header.Quoted(), same[most].header.Quoted(), meaning.Name)
		}
	}
}

// doubtAdded names the columns that an export has gained or lost since its form was made. In a result, which
// holds its own Columns sheet, it is the planner who adds them.
func (f *finder) doubtAdded(r *Routes) {
	for _, part := range r.Parts {
		t := part.Table
		if t.mapped == nil || t.turned {
			continue
		}
		matched, added := t.mapped.match(&Table{columns: slices.Concat(t.columns, t.beside)})
		if t.namedTimes {
			for _, c := range t.gridColumns(f.listed) {
				if slices.Contains(added, c) && t.Mostly(c, holdsTime) {
					r.doubt(c.Ref, "%s is not on %s, and could be a machine; add a row for it there", quote(c.Text), t.mapped.form.Name)
				}
			}
		}
		form := t.mapped.form.File
		added = slices.DeleteFunc(added, func(c *Column) bool { return c.Text == "" || c.byFlag || c.look != nil })
		if form != "" && len(added) > 0 {
			r.Warnf("New since %s was made, and read by the header alone: %s. Add a row to the form to say what a column means.",
				form, words.List(quotedHeaders(added)))
		}
		var gone []string
		for i, row := range t.mapped.columns {
			if matched[i] == nil && !row.matters() {
				gone = append(gone, row.header.Quoted())
			}
		}
		if form != "" && len(gone) > 0 {
			r.Notef("In %s, but not in the file: %s.", form, words.List(gone))
		}
	}
}

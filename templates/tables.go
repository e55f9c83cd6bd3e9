package templates

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"noidle/internal/cells"
	"noidle/internal/form"
	"noidle/internal/plan"
)

const (
	ownWidth = 18
	maxWidth = 50
	// spareColumns, to the right of Jobs, offer the optional headers.
	spareColumns = 8
)

// table lays out rows, of which the first holds the headers. Known headers bring their hints and rules.
func table(name string, rows [][]any, known []column) form.Sheet {
	sheet := form.Sheet{Name: name, Table: true, Rows: make([]form.Row, len(rows))}
	for c, header := range rows[0] {
		col := column{width: ownWidth}
		if k := slices.IndexFunc(known, func(k column) bool { return k.header == header }); k >= 0 {
			col = known[k]
			sheet.Rules = append(sheet.Rules, col.ruleAt(letter(c)))
		}
		sheet.Columns = append(sheet.Columns, form.Column{Width: col.width, Look: col.look})
	}
	for r, values := range rows {
		sheet.Rows[r] = make(form.Row, len(values))
		for c, value := range values {
			sheet.Rows[r][c] = cell(value)
			if text, ok := value.(string); ok {
				width := &sheet.Columns[c].Width
				*width = max(*width, min(float64(utf8.RuneCountInString(text)+2), maxWidth))
			}
		}
	}
	return sheet
}

func cell(value any) form.Cell {
	at, isDate := value.(time.Time)
	switch {
	case !isDate:
		return form.Cell{Value: value}
	case at.Equal(at.Truncate(24 * time.Hour)):
		return form.Cell{Value: at, Look: form.Date}
	}
	return form.Cell{Value: at, Look: form.DateTime}
}

func letter(col int) string { return strings.TrimSuffix(cells.Ref{Col: col}.Address(), "1") }

// jobsSheet shows only the columns in use. The header cells after them offer the others in a list.
func jobsSheet(rows [][]any) form.Sheet {
	sheet := table("Jobs", rows, jobColumns)
	var unused []string
	for _, col := range jobColumns[requiredColumns:] {
		if !slices.Contains(rows[0], any(col.header)) {
			unused = append(unused, col.header)
		}
	}
	first := len(sheet.Columns)
	for range spareColumns {
		sheet.Columns = append(sheet.Columns, form.Column{Width: ownWidth})
	}
	sheet.Rules = append(sheet.Rules, form.Rule{
		Range:   letter(first) + "1:" + letter(first+spareColumns-1) + "1",
		Title:   "More columns (optional)",
		Hint:    "Pick a header from the list (see Read me), or type one of your own, such as Customer.",
		Choices: unused,
	})
	return sheet
}

var settings = []struct {
	name    string
	initial any
	choices []string
	meaning string
}{
	{"Time unit", string(plan.Minutes),
		[]string{string(plan.Seconds), string(plan.Minutes), string(plan.Hours), string(plan.Days)},
		"What a plain number means: seconds, minutes, hours or days."},
	{"Start", nil, nil,
		"Optional: when the plan begins, such as 2027-03-01 06:00. The schedule then shows dates and times."},
	{"Paper", string(plan.A4), []string{string(plan.A4), string(plan.A3), string(plan.Letter)},
		"The paper that the results print on: A4, A3 or Letter."},
	{"PDF", "no", []string{"yes", "no"},
		"yes also writes a PDF of the summary, Gantt and work lists."},
}

func settingsSheet(values map[string]any) form.Sheet {
	sheet := form.Sheet{
		Name:    "Settings",
		Table:   true,
		Columns: []form.Column{{Width: 14}, {Width: 20}, {Width: 62}},
		Rows:    []form.Row{{{Value: "Setting"}, {Value: "Value"}, {Value: "Meaning"}}},
	}
	for _, s := range settings {
		value, given := values[s.name]
		if !given {
			value = s.initial
		}
		place := cells.Ref{Row: len(sheet.Rows), Col: 1}
		sheet.Rows = append(sheet.Rows, form.Row{{Value: s.name}, cell(value), {Value: s.meaning, Look: form.Remark}})
		sheet.Rules = append(sheet.Rules, form.Rule{Range: place.Address(), Title: s.name, Hint: s.meaning, Choices: s.choices})
	}
	return sheet
}

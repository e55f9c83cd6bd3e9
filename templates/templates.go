// Package templates holds what the planner's workbook looks like before it is solved: blank, or filled
// with a sample or with a plan that came as text.
package templates

import (
	"noidle/internal/form"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// Blank is the workbook that a planner fills in.
func Blank() form.Book {
	book := Filled(form.Content{
		Jobs:     firstHeaders(schema.Jobs),
		Machines: append(firstHeaders(schema.Machines), []any{"M1", "yes"}, []any{"M2", "yes"}),
	})
	book.Active = schema.ReadMe.Name
	return book
}

// Filled is the template with content in its sheets.
func Filled(c form.Content) form.Book {
	paper, _ := c.Settings["Paper"].(string)
	return form.Book{
		Sheets: []form.Sheet{
			readMe(),
			withMoreHeaders(schema.Jobs, c.Jobs),
			withMoreHeaders(schema.Machines, c.Machines),
			settingsSheet(c.Settings),
			table(schema.Calendar, c.Calendar),
			table(schema.Downtime, c.Downtime),
			table(schema.Changeovers, c.Changeovers),
		},
		Active: "Jobs",
		Paper:  plan.Paper(paper),
	}
}

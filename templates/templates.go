// Package templates holds what the planner's workbook looks like before it is solved: blank, or filled
// with a sample or with a plan that came as text.
package templates

import (
	"noidle/internal/form"
	"noidle/internal/plan"
)

// Blank is the workbook that a planner fills in.
func Blank() form.Book {
	book := Filled(form.Content{
		Jobs:     [][]any{{"Job", "Machine", "Duration"}},
		Machines: [][]any{{"Machine", "No idle"}, {"M1", "yes"}, {"M2", "yes"}},
	})
	book.Active = readMeName
	return book
}

// Filled is the template with content in its sheets.
func Filled(c form.Content) form.Book {
	if c.Calendar == nil {
		c.Calendar = [][]any{{"Day", "From", "To"}}
	}
	paper, _ := c.Settings["Paper"].(string)
	return form.Book{
		Sheets: []form.Sheet{
			readMe(),
			jobsSheet(c.Jobs),
			table("Machines", c.Machines, machineColumns),
			settingsSheet(c.Settings),
			table("Calendar", c.Calendar, calendarColumns),
		},
		Active: "Jobs",
		Paper:  plan.Paper(paper),
	}
}

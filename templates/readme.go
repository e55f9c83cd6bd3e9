package templates

import (
	"noidle/internal/form"
	"noidle/internal/schema"
)

func readMe() form.Sheet {
	rows := []form.Row{
		wide("Plan your shop with noidle", form.Title),
		nil,
		wide("1.  On Machines, type your own machines over those that are there. Put yes under No idle for a machine that must not stand idle once it has started, such as an oven.", form.Prose),
		wide("2.  On Jobs, type one row for each step of each job, in the order in which the steps are done.", form.Prose),
		wide("3.  Save, then drop this file on the noidle program, or run:  noidle solve plan.xlsx", form.Prose),
		wide("4.  A copy appears beside it, with the schedule, a Gantt chart and work lists.", form.Prose),
		nil,
		wide("An example", form.Heading),
		example(form.Header, "Job", "Machine", "Duration"),
		example(form.Example, "Brackets", "Press", 30.0),
		example(form.Example, "Brackets", "Oven", 45.0),
		example(form.Example, "Hinges", "Press", 20.0),
		example(form.Example, "Hinges", "Oven", 40.0),
		wide("Brackets take 30 minutes on the press, then 45 in the oven. noidle puts Hinges first and switches the oven on at minute 20. It runs without a gap, and all is done at minute 105.", form.Prose),
		wide("A duration can be typed as 90, 1:30, 90 min or 1.5 h. A job may return to a machine.", form.Prose),
		nil,
		wide("Only if you need them", form.Heading),
		wide("To add a column to Jobs, click the first empty header cell and pick it from the list. Columns of your own, such as Customer, are carried to the schedule.", form.Prose),
	}
	for _, col := range schema.Jobs.Where(offered) {
		rows = append(rows, term(col.Name, col.Hint))
	}
	rows = append(rows,
		nil,
		term("Available from", "A column to add on Machines: the earliest that the machine can work."),
		term("Settings sheet", "The time unit, the start date, the paper size, and a PDF for the wall."),
		term("Calendar sheet", "Shifts and holidays, such as Mon-Fri, 06:00 to 14:00. It needs a start date."),
	)
	return form.Sheet{
		Name:    schema.ReadMe.Name,
		Columns: []form.Column{{Width: 16}, {Width: 14}, {Width: 12}, {Width: 52}},
		Rows:    rows,
	}
}

func wide(text string, look form.Look) form.Row {
	return form.Row{{Value: text, Look: look, Span: 4}}
}

func term(name, meaning string) form.Row {
	return form.Row{{Value: name}, {Value: meaning, Look: form.Remark, Span: 3}}
}

func example(look form.Look, values ...any) form.Row {
	row := make(form.Row, len(values))
	for i, value := range values {
		row[i] = form.Cell{Value: value, Look: look}
	}
	return row
}

package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/internal/report"
	"noidle/internal/words"
)

func (v view) allOperations() (all []*report.Operation) {
	for _, machine := range v.Machines {
		all = append(all, machine.Work...)
	}
	return all
}

// ByJob has a row for each job, in the plan's order.
func ByJob(f *report.Facts) report.Table {
	v := view{f}
	columns := []report.Column{
		{Title: "Job"}, v.timeColumn("Start"), v.timeColumn("Finish"), v.amountColumn("Work"), v.amountColumn("Waiting"),
	}
	dues, priorities := v.hasDueDates(), v.hasPriorities()
	if dues {
		columns = append(columns, v.timeColumn("Due"), v.amountColumn("Late by"), report.Column{Title: "Status"})
	}
	if priorities {
		columns = append(columns, report.Column{Title: "Priority", Right: true})
	}
	return report.Table{Columns: columns, Len: len(f.Jobs), AppendRow: func(row []report.Cell, j int) []report.Cell {
		job, planned := f.Jobs[j], f.Plan.Jobs[j]
		row = append(row, v.job(j), v.start(job.Start), v.end(job.End), v.amount(job.Work), v.amount(job.End-job.Start-job.Work))
		switch {
		case job.Late > 0:
			row = append(row, v.due(j), alertIf(true, v.amount(job.Late)), alertIf(true, text("late")))
		case planned.HasDue:
			row = append(row, v.due(j), v.amount(0), text("on time"))
		case dues:
			row = append(row, text(""), text(""), text(""))
		}
		if priorities {
			row = append(row, report.Cell{Kind: report.Number, Number: float64(planned.Priority) / float64(max(f.Plan.PriorityScale, 1))})
		}
		return row
	}}
}

// due shows a due date as it was typed: one that falls at the end of a day as that day.
func (v view) due(j int) report.Cell {
	job := v.Plan.Jobs[j]
	if job.DueAt.IsZero() {
		return v.end(job.Due)
	}
	seconds := report.Seconds(job.DueAt)
	if math.Mod(seconds, 86400) == 0 {
		return report.Cell{Kind: report.Day, Number: seconds}
	}
	return report.Cell{Kind: report.Instant, Number: seconds}
}

// WorkLists has a section for each machine that has work. All have the same columns.
func WorkLists(f *report.Facts) []report.Section {
	v := view{f}
	all := v.allOperations()
	extras := v.newExtras(all, len(v.gaps()) > 0)
	columns := extras.appendColumns([]report.Column{
		{Title: "Done"}, {Title: "Machine"}, {Title: "Job"}, {Title: "Step", Right: true}, v.timeColumn("Start"),
		v.timeColumn("End"), v.amountColumn("Duration"), {Title: "Comes from"}, {Title: "Goes to"},
	})
	var lists []report.Section
	for m, machine := range f.Machines {
		if len(machine.Work) == 0 {
			continue
		}
		appendRow := func(row []report.Cell, i int) []report.Cell {
			op, idle := machine.Work[i], int64(0)
			if f.Plan.Machines[m].NoIdle && i+1 < len(machine.Work) {
				idle = machine.Work[i+1].Start - op.End
			}
			row = append(row, report.Cell{Kind: report.Box}, v.machine(m), v.job(op.Job), number(op.Step+1),
				v.start(op.Start), v.end(op.End), v.amount(op.End-op.Start), v.comesFrom(op), v.goesTo(op))
			return extras.appendCells(row, op, idle)
		}
		lists = append(lists, report.Section{
			Heading:    f.Plan.Machines[m].Name,
			Paragraphs: []string{v.workListNote(m)},
			Table:      report.Table{Columns: columns, Len: len(machine.Work), AppendRow: appendRow},
		})
	}
	return lists
}

func (v view) workListNote(m int) string {
	machine := v.Machines[m]
	from, to := v.Format.Show(v.start(machine.Start)), v.Format.Show(v.end(machine.End))
	if v.Plan.Clock == nil {
		from, to = v.figure(v.InUnit(machine.Start)), v.length(machine.End)
	}
	note := fmt.Sprintf("%s, from %s to %s.", words.Count(len(machine.Work), "operation"), from, to)
	if v.Plan.Machines[m].NoIdle {
		note += " No-idle machine: do not start early, and keep it running."
	}
	return note
}

func (v view) comesFrom(op *report.Operation) report.Cell {
	if op.Step == 0 {
		return text("(first step)")
	}
	return v.machine(v.Jobs[op.Job].Route[op.Step-1].Machine)
}

func (v view) goesTo(op *report.Operation) report.Cell {
	route := v.Jobs[op.Job].Route
	if op.Step+1 == len(route) {
		return text("(finished)")
	}
	return v.machine(route[op.Step+1].Machine)
}

// extras are the columns that only some plans need.
type extras struct {
	view
	routeSteps, remarks bool
}

func (v view) newExtras(all []*report.Operation, remarks bool) extras {
	e := extras{view: v, remarks: remarks}
	for _, op := range all {
		typed := v.Step(op).Number
		e.routeSteps = e.routeSteps || typed != "" && typed != strconv.Itoa(op.Step+1)
		e.remarks = e.remarks || op.Pauses
	}
	return e
}

// appendColumns renames a planner's column whose title is taken, so that it is never read back as ours.
func (e extras) appendColumns(columns []report.Column) []report.Column {
	if e.routeSteps {
		columns = append(columns, report.Column{Title: "Route step", Right: true})
	}
	if e.remarks {
		columns = append(columns, report.Column{Title: "Attention"})
	}
	for _, title := range e.Plan.OwnColumns {
		taken := func(c report.Column) bool { return strings.EqualFold(c.Title, strings.TrimSpace(title)) }
		for slices.ContainsFunc(columns, taken) {
			title = "Your " + title
		}
		columns = append(columns, report.Column{Title: title})
	}
	return columns
}

func (e extras) appendCells(row []report.Cell, op *report.Operation, idleAfter int64) []report.Cell {
	step := e.Step(op)
	if e.routeSteps {
		typed := text(step.Number)
		if n, err := strconv.Atoi(step.Number); err == nil {
			typed = number(n)
		}
		row = append(row, typed)
	}
	if e.remarks {
		row = append(row, e.remark(op, idleAfter))
	}
	for i := range e.Plan.OwnColumns {
		var own cells.Cell
		if i < len(step.Own) {
			own = step.Own[i]
		}
		row = append(row, e.ownCell(own))
	}
	return row
}

func (v view) remark(op *report.Operation, idleAfter int64) report.Cell {
	var remarks []string
	if op.Pauses {
		remarks = append(remarks, "pauses while closed")
	}
	if idleAfter > 0 {
		remarks = append(remarks, "then idle for "+v.length(idleAfter))
	}
	return alertIf(idleAfter > 0 || op.Pauses && v.Plan.Machines[op.Machine].NoIdle, text(strings.Join(remarks, ", ")))
}

// lastSerial is the day after the last that a worksheet can show in either epoch.
const lastSerial = 2957004

// ownCell keeps the type of a planner's cell.
func (v view) ownCell(c cells.Cell) report.Cell {
	padded := len(c.Value) > 1 && c.Value[0] == '0' && c.Value[1] != '.' // such as 007
	if c.Kind != cells.Number && c.Kind != cells.Time && c.Kind != cells.Date || padded {
		return text(c.Value)
	}
	n, err := strconv.ParseFloat(c.Value, 64)
	switch {
	case err != nil || math.IsNaN(n) || math.IsInf(n, 0):
		return text(c.Value)
	case c.Kind == cells.Number || n < 0 || n >= lastSerial:
		return report.Cell{Kind: report.Number, Number: n}
	case c.Kind == cells.Time:
		return report.Cell{Kind: report.Span, Number: n}
	}
	date := report.Cell{Kind: report.Instant, Number: math.Round((n - report.UnixSerial(v.Plan.Date1904)) * 86400)}
	if n == math.Trunc(n) {
		date.Kind = report.Day
	}
	return date
}

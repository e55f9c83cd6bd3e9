package view

import (
	"slices"

	"noidle/internal/report"
)

// Operations is the Schedule sheet: every operation, in order of time. Its first seven titles are
// what an edited schedule is read back by.
func Operations(f *report.Facts) report.Table {
	v := view{f}
	all := v.allOperations()
	slices.SortFunc(all, byStart)
	extras := v.newExtras(all, false)
	columns := extras.appendColumns([]report.Column{
		{Title: "Job"}, {Title: "Step", Right: true}, {Title: "Machine"},
		{Title: "Start", Right: true}, {Title: "End", Right: true}, {Title: "Duration", Right: true},
		// Not last: LibreOffice prints ### for a hidden number that follows an empty last cell.
		{Title: "Planned start", Right: true, Hidden: true},
	})
	return report.Table{Columns: columns, Len: len(all), AppendRow: func(row []report.Cell, i int) []report.Cell {
		op := all[i]
		start := v.start(op.Start)
		row = append(row, v.job(op.Job), number(op.Step+1), v.machine(op.Machine), start, v.end(op.End), v.amount(op.End-op.Start), start)
		return extras.appendCells(row, op, 0)
	}}
}

package view

import (
	"slices"
	"strconv"

	"noidle/internal/plan"
	"noidle/internal/report"
)

// field is a column of a table of operations, with the way to fill it.
type field struct {
	report.Column
	cell func(*report.Operation) report.Cell
}

// fields are the columns that only some plans need.
type fields []field

func (fs *fields) addIf(needed bool, title string, right bool, cell func(*report.Operation) report.Cell) {
	if needed {
		*fs = append(*fs, field{report.Column{Title: title, Right: right}, cell})
	}
}

func (fs fields) appendColumns(columns []report.Column) []report.Column {
	for _, f := range fs {
		columns = append(columns, f.Column)
	}
	return columns
}

func (fs fields) appendCells(row []report.Cell, op *report.Operation) []report.Cell {
	for _, f := range fs {
		row = append(row, f.cell(op))
	}
	return row
}

// anyText reports whether a column of remarks would hold any.
func (v view) anyText(cell func(*report.Operation) report.Cell) bool {
	return v.anyOperation(func(op *report.Operation) bool { return cell(op).Text != "" })
}

// shopFields are for families, loads and changeovers.
func (v view) shopFields() (fs fields) {
	fs.addIf(len(v.Plan.Families) > 0, "Family", false, v.family)
	fs.addIf(slices.ContainsFunc(v.Plan.Machines, func(m plan.Machine) bool { return m.Capacity > 0 }), "Load", true,
		func(op *report.Operation) report.Cell {
			if op.LoadNumber == 0 {
				return text("")
			}
			return number(op.LoadNumber)
		})
	fs.addIf(v.hasChangeovers(), "Changeover", true, func(op *report.Operation) report.Cell { return v.amount(op.Load.Changeover) })
	return fs
}

func (v view) family(op *report.Operation) report.Cell { return text(v.Plan.Family(v.Step(op).Family)) }

func placeOf(op *report.Operation) int { return op.Place }

// numbersDiffer reports whether the planner's own step numbers differ from those shown.
func (v view) numbersDiffer(shown func(*report.Operation) int) bool {
	return v.anyOperation(func(op *report.Operation) bool {
		typed := v.Step(op).Number
		return typed != "" && typed != strconv.Itoa(shown(op))
	})
}

func (v view) typedNumber(op *report.Operation) report.Cell {
	if n, err := strconv.Atoi(v.Step(op).Number); err == nil {
		return number(n)
	}
	return text(v.Step(op).Number)
}

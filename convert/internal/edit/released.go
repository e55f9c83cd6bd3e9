package edit

import (
	"slices"

	"noidle/convert/internal/last"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// Only programs that call convert.ReadEdits reach these. They take no progress off the plan.

// Read finds the Schedule sheet. Faults in its rows are kept for Check and Order to report.
func Read(book *cells.Book, p *plan.Plan) (*Table, error) {
	result, err := last.Read(book, p, true)
	if err != nil {
		return nil, err
	}
	if result.NoSchedule != nil {
		return nil, result.NoSchedule
	}
	return New(result, p, stepsOf(result)), nil
}

// stepsOf returns the steps that are not marked Done, with the indexes of the result's plan.
func stepsOf(result *last.Result) [][]*last.Step {
	steps := make([][]*last.Step, len(result.Plan.Jobs))
	for j, job := range result.Plan.Jobs {
		for i := range job.Steps {
			steps[j] = append(steps[j], result.Routes[j].At(job.Steps[i].Place))
		}
	}
	return steps
}

// Edited reports whether a Start or Machine has been typed since the plan was solved. Pinned rows do not count,
// since a pin takes effect in any solve.
func (t *Table) Edited() bool {
	return t.last.Faults.Count() > 0 || slices.ContainsFunc(t.last.Rows, func(row *last.Row) bool { return row.Edited() && !row.Pinned })
}

// Order is each machine's sequence by the Start column, with notes on what was assumed. Every step needs a row.
func (t *Table) Order() (order [][]solver.Step, notes []string, err error) {
	for s := range t.all {
		if t.row(s) == nil {
			t.reportMissing(s)
		}
	}
	placements, notes, err := Kept(t)
	if err != nil {
		return nil, nil, err
	}
	order = make([][]solver.Step, len(t.plan.Machines))
	for _, placement := range placements {
		order[placement.Machine] = append(order[placement.Machine], placement.Step)
	}
	return order, notes, nil
}

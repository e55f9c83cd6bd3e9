package convert

import (
	"noidle/convert/internal/edit"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// ReadEdits reads the Schedule sheet as the planner left it.
func ReadEdits(book *cells.Book, p *plan.Plan) (*edit.Table, error) {
	return edit.Read(book, p)
}

// CheckEdits judges the Schedule sheet against the plan in the same book. The finding stands even if the
// error rejects the schedule.
func CheckEdits(book *cells.Book, hints plan.Hints) (edit.Finding, error) {
	p, table, err := readPlanAndEdits(book, hints)
	if err != nil {
		return edit.Finding{}, err
	}
	// A time typed between two ticks, such as 10:30 in a plan of whole hours, must not be rounded.
	if hints.TicksPerUnit = table.FinerTicks(); hints.TicksPerUnit > 0 {
		if p, table, err = readPlanAndEdits(book, hints); err != nil {
			return edit.Finding{}, err
		}
	}
	return table.Check(Problem(p))
}

func readPlanAndEdits(book *cells.Book, hints plan.Hints) (*plan.Plan, *edit.Table, error) {
	p, err := ReadPlan(book, hints)
	if err != nil {
		return nil, nil, err
	}
	table, err := edit.Read(book, p)
	return p, table, err
}

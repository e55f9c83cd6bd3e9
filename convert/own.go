package convert

import (
	"noidle/convert/internal/header"
	"noidle/internal/plan"
)

// MarkOwnColumns renames the planner's own columns whose headers mean something to the reader. A hint can
// set such a column aside; in a workbook made from the plan, its name has to do that.
func MarkOwnColumns(p *plan.Plan) {
	for i, text := range p.OwnColumns {
		h := header.Parse(text)
		if h.Rank(header.Job) == 1 || h.Rank(header.Machine) == 1 || h.Rank(header.Duration) == 1 ||
			h.Is(header.Step, header.PerPiece, header.Setup, header.Release, header.Due, header.Priority, header.Done, header.Unit, header.NoIdle) {
			p.OwnColumns[i] = "Note: " + text
		}
	}
}

package convert

import (
	"noidle/convert/internal/header"
	"noidle/internal/plan"
)

// MarkOwnColumns renames the planner's own columns whose headers mean something to the reader. A hint can
// set such a column aside; in a workbook made from the plan, its name has to do that.
func MarkOwnColumns(p *plan.Plan) {
	for i, text := range p.OwnColumns {
		p.OwnColumns[i] = header.AsOwn(text, true)
	}
}

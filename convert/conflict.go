package convert

import (
	"noidle/convert/internal/conflict"
	"noidle/internal/plan"
	"noidle/solver"
)

// ExplainConflict names the cells that leave a plan without a schedule, and the way out.
func ExplainConflict(p *plan.Plan, cause *solver.NoScheduleError) error {
	return conflict.Explain(p, cause)
}

package planfile

import (
	"fmt"

	"noidle/internal/plan"
	"noidle/solver"
)

func solverOptions(p *plan.Plan, o Options) solver.Options {
	options := solver.Options{TimeLimit: o.TimeLimit, Seed: o.Seed, Compare: true}
	if o.Progress != nil {
		options.Progress = func(now solver.Progress) { o.Progress(now.Spent, describe(p, now)) }
	}
	return options
}

func describe(p *plan.Plan, now solver.Progress) string {
	text := fmt.Sprintf("best %.7g %s, bound %.7g", p.InUnit(now.Best.Makespan), p.Unit, p.InUnit(now.Bound.Makespan))
	if now.Best.Idle > 0 {
		text += fmt.Sprintf(", idle %.7g", p.InUnit(now.Best.Idle))
	}
	if now.Best.Lateness > 0 {
		text += fmt.Sprintf(", late %.7g", p.InUnit(now.Best.Lateness)/float64(p.PriorityScale))
	}
	return text
}

package planfile

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"noidle/convert"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// schedule solves the plan, in the planner's own order if that is asked for.
func (r *Result) schedule(ctx context.Context, book *cells.Book, p *plan.Plan, o Options) (solver.Schedule, error) {
	options := solver.Options{TimeLimit: o.TimeLimit, Seed: o.Seed}
	if o.Progress != nil {
		options.Progress = func(now solver.Progress) { o.Progress(now.Spent, describe(p, now)) }
	}
	edits, err := convert.ReadEdits(book, p)
	edited := err == nil && edits.Edited()
	if o.KeepOrder || o.KeepOrderIfEdited && edited {
		if err != nil {
			return solver.Schedule{}, err
		}
		var notes []string
		if options.Order, notes, err = edits.Order(); err != nil {
			return solver.Schedule{}, err
		}
		p.Notes = slices.Concat(p.Notes, notes)
	} else if edited {
		r.Warnings = append(r.Warnings, "The start times edited on the Schedule sheet were not used; --keep-order keeps their order.")
	}

	schedule, err := solver.Solve(ctx, convert.Problem(p), options)
	if loop, ok := errors.AsType[*solver.LoopError](err); ok {
		return schedule, edits.Explain(loop)
	}
	return schedule, err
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

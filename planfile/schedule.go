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

// schedule solves the plan, in the planner's own order if that is asked for, and checks the answer.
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

	problem := convert.Problem(p)
	schedule, err := solver.Solve(ctx, problem, options)
	if loop, ok := errors.AsType[*solver.LoopError](err); ok {
		return schedule, edits.Explain(loop)
	} else if err != nil {
		return schedule, err
	}
	return schedule, verify(problem, schedule)
}

// verify stands between the solver and every output.
func verify(problem solver.Problem, schedule solver.Schedule) error {
	score, err := solver.Check(problem, schedule.Start)
	if err == nil && score != schedule.Score {
		err = errors.New("its score is wrong")
	}
	if err != nil {
		return fmt.Errorf("a fault in noidle gave a schedule that fails its check, so nothing was written; please report this: %w", err)
	}
	return nil
}

func describe(p *plan.Plan, now solver.Progress) string {
	inUnit := func(ticks int64) float64 { return float64(ticks) / float64(p.TicksPerUnit) }
	text := fmt.Sprintf("best %.7g %s, bound %.7g", inUnit(now.Best.Makespan), p.Unit, inUnit(now.Bound.Makespan))
	if now.Best.Idle > 0 {
		text += fmt.Sprintf(", idle %.7g", inUnit(now.Best.Idle))
	}
	if now.Best.Lateness > 0 {
		text += fmt.Sprintf(", late %.7g", inUnit(now.Best.Lateness)/float64(p.PriorityScale))
	}
	return text
}

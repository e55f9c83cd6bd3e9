package solver

import (
	"context"
	"fmt"
	"time"

	"noidle/solver/internal/bound"
	"noidle/solver/internal/portfolio"
	"noidle/solver/internal/shop"
)

// Solve returns the best schedule that it finds, already verified by [Check]. A proof ends the search at
// once. If ctx ends first, Solve returns the best schedule so far and no error.
//
// It fails only on an invalid problem or [Options].Order.
func Solve(ctx context.Context, p Problem, options Options) (Schedule, error) {
	begun := time.Now()
	if err := p.validate(); err != nil {
		return Schedule{}, err
	}
	s := flatten(p)
	var result outcome
	if options.Order == nil {
		result = optimise(ctx, s, begun, options)
	} else {
		var err error
		if result, err = byOrder(p, s, options.Order); err != nil {
			return Schedule{}, err
		}
	}
	schedule := result.schedule(s)
	review, err := Inspect(p, schedule.Start, nil)
	if err != nil {
		return Schedule{}, fmt.Errorf("solver: internal fault, the schedule fails its check: %w", err)
	}
	if score := review.Score; score != schedule.Score || result.Best.Score.Less(result.Bounds.Floor) {
		return Schedule{}, fmt.Errorf("solver: internal fault, the schedule scores %+v but claims %+v with the bound %+v",
			score, schedule.Score, result.Bounds.Floor)
	}
	schedule.Review, schedule.Machine = review, make([][]int, len(p.Jobs))
	for j, job := range p.Jobs {
		schedule.Machine[j] = make([]int, len(job.Route))
		for i, op := range job.Route {
			schedule.Machine[j][i] = op.Machine
		}
	}
	return schedule, nil
}

// outcome is a schedule, what is proved about it, and the method to credit.
type outcome struct {
	portfolio.State
	method     Method
	twoJobCase int
}

func optimise(ctx context.Context, s *shop.Shop, begun time.Time, options Options) outcome {
	var ruled outcome
	if len(s.Machines) <= 2 && !s.HasDates() {
		if ruled = byRules(s); ruled.Proved() {
			return ruled
		}
	}
	search := portfolio.Options{Begun: begun, Seed: options.Seed, Progress: func(state portfolio.State, spent float64) {
		if options.Progress != nil {
			options.Progress(Progress{Score(state.Best.Score), Score(state.Bounds.For(state.Best.Score)), spent})
		}
	}}
	if options.TimeLimit > 0 {
		search.Deadline = begun.Add(options.TimeLimit)
	}
	state := portfolio.Run(ctx, s, portfolio.State{Best: ruled.Best, Bounds: bound.Of(s)}, search)
	if state.Exact && state.Proved() {
		return outcome{State: state, method: MethodExact}
	}
	return outcome{State: state, method: MethodSearch}
}

package solver

import (
	"context"
	"fmt"

	"noidle/solver/internal/bound"
	"noidle/solver/internal/construct"
	"noidle/solver/internal/shop"
)

// Solve returns the best schedule that it finds, already verified by [Check]. A proof ends the search at
// once. If ctx ends first, Solve returns the best schedule so far and no error.
//
// It fails only on an invalid problem or [Options].Order.
func Solve(ctx context.Context, p Problem, options Options) (Schedule, error) {
	if err := p.validate(); err != nil {
		return Schedule{}, err
	}
	s := flatten(p)
	var result outcome
	if options.Order == nil {
		result = optimise(ctx, s, options)
	} else {
		var err error
		if result, err = byOrder(p, s, options.Order); err != nil {
			return Schedule{}, err
		}
	}
	schedule := result.schedule(s)
	score, err := Check(p, schedule.Start)
	if err != nil {
		return Schedule{}, fmt.Errorf("solver: internal fault, the schedule fails its check: %w", err)
	}
	if score != schedule.Score || result.best.Score.Less(result.bounds.Floor) {
		return Schedule{}, fmt.Errorf("solver: internal fault, the schedule scores %+v but claims %+v with the bound %+v",
			score, schedule.Score, result.bounds.Floor)
	}
	return schedule, nil
}

// outcome is the best schedule so far, what is proved, and the method to credit.
type outcome struct {
	best       *shop.Solution
	bounds     bound.Bounds
	method     Method
	twoJobCase int
}

func (r outcome) isProved() bool { return r.best != nil && r.bounds.Proves(r.best.Score) }

func optimise(_ context.Context, s *shop.Shop, options Options) outcome {
	if len(s.Machines) <= 2 && !s.HasDates() {
		if result := byRules(s); result.isProved() {
			return result
		}
	}
	result := outcome{bounds: bound.Of(s), method: MethodSearch}
	builder, timer, random := construct.NewBuilder(s), shop.NewTimer(s), shop.Random(options.Seed)
	for variant := range construct.Variants {
		result.best = shop.Better(result.best, timer.Time(builder.Build(variant, &random)))
	}
	return result
}

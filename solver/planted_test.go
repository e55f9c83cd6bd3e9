package solver_test

import (
	"errors"
	"slices"
	"testing"

	"noidle/solver"
)

// longPlan has so many operations that every method of the general engine gets a turn. It has no pins.
func (d dice) longPlan() solver.Problem {
	p := d.mixedPlan(20+d.IntN(30<<d.IntN(5)), false)
	for j := range p.Jobs {
		job := &p.Jobs[j]
		job.Release, job.Due = job.Release+d.upTo(3*j), job.Due+int64(5*j)
		for i := range job.Details {
			job.Details[i].MaxWait += job.Details[i].Wait
		}
	}
	return p
}

// withPinsOf pins some operations where a schedule has them, so that the plan is sure to have one.
func (d dice) withPinsOf(p solver.Problem, s solver.Schedule) solver.Problem {
	oneIn := 4 << d.IntN(5)
	p.Jobs = slices.Clone(p.Jobs)
	for j := range p.Jobs {
		job := &p.Jobs[j]
		job.Details, job.HasStartBy, job.StartBy = slices.Clone(job.Details), d.oneIn(2*oneIn), s.Start[j][0]+d.upTo(3)
		for i := range job.Details {
			job.Details[i].Pinned, job.Details[i].Pin = d.oneIn(oneIn), s.Start[j][i]
		}
	}
	return p
}

func TestLongPlansThatHaveAScheduleGetOne(t *testing.T) {
	const work = 60_000_000
	var all, missed int
	for seed := *mixedFrom; seed < *mixedFrom+*mixedPlans/40; seed++ {
		d := newDice(seed)
		p := d.longPlan()
		first, err := solver.SolveWithWork(t.Context(), p, solver.Options{}, work/10)
		if _, refused := errors.AsType[*solver.NoScheduleError](err); refused {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		options := solver.Options{Compare: d.oneIn(8)}
		if d.oneIn(2) {
			p, options.KeepOrder = d.withBreakdown(p, first.Score.Makespan/4), d.oneIn(4)
			options.Earlier = slices.DeleteFunc(placements(first), func(was solver.Placement) bool { return was.Step.Job%16 == 3 })
			for i := range options.Earlier[:len(options.Earlier)/4] {
				options.Earlier[i].Frozen = true
			}
		} else {
			p = d.withPinsOf(p, first)
		}
		got, err := solver.SolveWithWork(t.Context(), p, options, work)
		none, refused := errors.AsType[*solver.NoScheduleError](err)
		switch all++; {
		case err != nil && !refused || refused && none.Proved && options.Earlier == nil:
			t.Fatalf("seed %d: %v", seed, err)
		case refused:
			t.Logf("seed %d (%d jobs, earlier %v, keep %v): %v", seed, len(p.Jobs), options.Earlier != nil, options.KeepOrder, err)
			missed++
		case options.Earlier == nil && compareRanks(p.Aim, first, got) < 0 && !claimsHold(got, first.Score):
			t.Errorf("seed %d claims %+v, but there is %+v", seed, got.Bound, first.Score)
		}
	}
	if t.Logf("%d of %d missed", missed, all); missed > all/20 {
		t.Errorf("%d of %d plans got no schedule", missed, all)
	}
}

package solver_test

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"testing"

	"noidle/solver"
)

const replanWork = 20_000_000

// placements lists a schedule by start.
func placements(s solver.Schedule) (list []solver.Placement) {
	for j, route := range s.Start {
		for i, start := range route {
			list = append(list, solver.Placement{Step: solver.Step{Job: j, Index: i}, Machine: s.Machine[j][i], Start: start})
		}
	}
	slices.SortStableFunc(list, func(a, b solver.Placement) int { return cmp.Compare(a.Start, b.Start) })
	return list
}

func stays(s solver.Schedule, was solver.Placement) bool {
	return s.Start[was.Step.Job][was.Step.Index] == was.Start && s.Machine[was.Step.Job][was.Step.Index] == was.Machine
}

// eachSolved visits seeded plans, a quarter of them classic, each with a schedule that is seldom the best.
func eachSolved(t *testing.T, plans int, visit func(d dice, p solver.Problem, first solver.Schedule)) {
	t.Helper()
	for seed := range plans * *mixedPlans / defaultMixedPlans {
		d := newDice(seed)
		p := d.mixedPlan(4+d.IntN(9), d.oneIn(3))
		if seed%4 == 0 {
			for m, machine := range p.Machines {
				p.Machines[m] = solver.Machine{NoIdle: machine.NoIdle, Release: machine.Release}
			}
			for j := range p.Jobs {
				p.Aim, p.Jobs[j].HasStartBy = "", false
				clear(p.Jobs[j].Details)
			}
		}
		first, err := solver.SolveWithWork(t.Context(), p, solver.Options{}, 1+d.upTo(1)*replanWork)
		if _, none := errors.AsType[*solver.NoScheduleError](err); err != nil && !none {
			t.Fatalf("seed %d: %s\n%v", seed, describe(p), err)
		} else if !none {
			visit(d, p, first)
		}
	}
}

func compareRanks(aim solver.Aim, a, b solver.Schedule) int {
	return slices.Compare(ranked(aim, a.Score), ranked(aim, b.Score))
}

func TestAnEarlierScheduleIsLeftOnlyForABetterOne(t *testing.T) {
	eachSolved(t, 150, func(d dice, p solver.Problem, first solver.Schedule) {
		got := solveWith(t, p, solver.Options{Earlier: placements(first), KeepOrder: d.oneIn(3), Seed: 1}, replanWork)
		same := reflect.DeepEqual(got.Start, first.Start) && reflect.DeepEqual(got.Machine, first.Machine)
		if order := compareRanks(p.Aim, got, first); order > 0 || order == 0 && !same {
			t.Fatalf("%s\nfrom %v %+v to %v %+v", describe(p), first.Start, first.Score, got.Start, got.Score)
		}
	})
}

// keepsOrder reports whether the placements are on their machines, in their order and in their loads.
func keepsOrder(s solver.Schedule, earlier []solver.Placement) bool {
	last := map[int]solver.Placement{}
	for _, was := range earlier {
		start := func(p solver.Placement) int64 { return s.Start[p.Step.Job][p.Step.Index] }
		if before, ok := last[was.Machine]; s.Machine[was.Step.Job][was.Step.Index] != was.Machine ||
			ok && cmp.Compare(start(before), start(was)) != cmp.Compare(before.Start, was.Start) {
			return false
		}
		last[was.Machine] = was
	}
	return true
}

func TestKeepOrderFitsTheRestIn(t *testing.T) {
	var refused, all int
	eachSolved(t, 200, func(d dice, p solver.Problem, first solver.Schedule) {
		job := d.IntN(len(p.Jobs))
		earlier := slices.DeleteFunc(placements(first), func(was solver.Placement) bool { return was.Step.Job == job || d.oneIn(8) })
		got, err := solver.SolveWithWork(t.Context(), p, solver.Options{Earlier: earlier, KeepOrder: true}, replanWork)
		if none, ok := errors.AsType[*solver.NoScheduleError](err); ok && !none.Proved {
			refused++
			t.Logf("%s\n%v\n%v", describe(p), earlier, err)
		} else if err != nil || !keepsOrder(got, earlier) || got.Method != solver.MethodGivenOrder || got.Optimal && compareRanks(p.Aim, got, first) > 0 {
			t.Fatalf("%s\n%v\ngives %+v, %v", describe(p), earlier, got, err)
		}
		all++
	})
	if refused > all/100 {
		t.Errorf("%d of %d orders that have a schedule got none", refused, all)
	}
}

func TestAGivenOrderIsTimedAtLeastAsWell(t *testing.T) {
	eachSolved(t, 150, func(_ dice, p solver.Problem, first solver.Schedule) {
		order, shares := make([][]solver.Step, len(p.Machines)), false
		for m, use := range first.Review.Machines {
			for _, load := range use.Loads {
				order[m], shares = append(order[m], load.Steps...), shares || len(load.Steps) > 1
			}
		}
		if shares {
			return
		}
		if got := solveWith(t, p, solver.Options{Order: order}, replanWork); compareRanks(p.Aim, got, first) > 0 || !reflect.DeepEqual(got.Machine, first.Machine) {
			t.Fatalf("%s\nthe order of %v %+v gives %v %+v", describe(p), first.Start, first.Score, got.Start, got.Score)
		}
	})
}

func TestFrozenOperationsStayUnlessTheyCannot(t *testing.T) {
	var needless, freed int
	eachSolved(t, 200, func(d dice, p solver.Problem, first solver.Schedule) {
		earlier, until := placements(first), d.upTo(int(first.Score.Makespan))
		for i := range earlier {
			earlier[i].Frozen = earlier[i].Start < until
		}
		options := solver.Options{Earlier: earlier, KeepOrder: d.oneIn(4)}
		if got := solveWith(t, p, options, replanWork); len(got.Freed) > 0 {
			t.Fatalf("%s\nwith no news, %v of %v are freed", describe(p), got.Freed, earlier)
		}
		p = d.withBreakdown(p, until)
		got, err := solver.SolveWithWork(t.Context(), p, options, replanWork)
		if _, none := errors.AsType[*solver.NoScheduleError](err); none {
			if _, err := solver.SolveWithWork(t.Context(), p, solver.Options{}, replanWork); err == nil && !options.KeepOrder {
				t.Fatalf("%s\n%v leaves no schedule", describe(p), earlier)
			}
			return
		} else if err != nil {
			t.Fatalf("%s\n%v\n%v", describe(p), earlier, err)
		}
		for _, was := range earlier {
			if was.Frozen && stays(got, was) == slices.Contains(got.Freed, was.Step) {
				t.Fatalf("%s\n%v gives %v, and frees %v", describe(p), earlier, got.Start, got.Freed)
			}
		}
		for _, step := range got.Freed {
			if _, err := solver.SolveWithWork(t.Context(), pinnedBut(p, earlier, got.Freed, step), solver.Options{}, replanWork); err == nil && !options.KeepOrder {
				needless++
			}
			freed++
		}
	})
	if t.Logf("%d freed, %d needlessly", freed, needless); freed == 0 || needless > freed/50 {
		t.Errorf("%d of %d operations were freed needlessly", needless, freed)
	}
}

func (d dice) withBreakdown(p solver.Problem, by int64) solver.Problem {
	p.Machines = slices.Clone(p.Machines)
	machine, from := &p.Machines[d.IntN(len(p.Machines))], d.upTo(int(by))
	hours := *cmp.Or(machine.Hours, &solver.Hours{})
	hours.Downtime = append(slices.Clip(hours.Downtime), solver.Span{From: from, To: from + 1 + d.upTo(2)})
	machine.Hours = &hours
	return p
}

// pinnedBut pins the frozen operations that are not freed, and one that is.
func pinnedBut(p solver.Problem, earlier []solver.Placement, freed []solver.Step, also solver.Step) solver.Problem {
	p.Jobs = slices.Clone(p.Jobs)
	for _, was := range earlier {
		if !was.Frozen || was.Step != also && slices.Contains(freed, was.Step) {
			continue
		}
		job := &p.Jobs[was.Step.Job]
		job.Route, job.Details = slices.Clone(job.Route), slices.Clone(job.Details)
		d := &job.Details[was.Step.Index]
		for _, op := range d.Alternatives {
			if op.Machine == was.Machine {
				job.Route[was.Step.Index] = op
			}
		}
		d.Alternatives, d.Pinned, d.Pin = nil, true, was.Start
	}
	return p
}

func TestTheAlternativeIsTheBestWithIdleTimeLast(t *testing.T) {
	idleLast := func(idle, lateness, makespan, _ int64) [4]int64 { return [4]int64{lateness, makespan, idle} }
	offered := 0
	for seed := range *mixedPlans / 2 {
		p := newDice(seed).mixedPlan(5, false)
		p.Aim = ""
		plain, err := solver.Solve(t.Context(), p, solver.Options{})
		if err != nil {
			continue
		}
		got := mustSolve(t, t.Context(), p, solver.Options{Compare: true})
		score := got.Score
		if got.Alternative != nil {
			score, got.Alternative = got.Alternative.Score, nil
			offered++
		}
		rank := idleLast(score.Idle, score.Lateness, score.Makespan, 0)
		if want, _ := byTicks(p, rank, idleLast); want != rank || !reflect.DeepEqual(got, plain) {
			t.Fatalf("seed %d: %s\nthe alternative ranks %v, want %v; the schedule is %v, and %v without it", seed, describe(p), rank, want, got.Start, plain.Start)
		}
	}
	if offered == 0 {
		t.Error("no plan has an alternative")
	}
}

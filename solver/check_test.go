package solver_test

import (
	"errors"
	"slices"
	"testing"

	"noidle/solver"
)

func checkedShop() solver.Problem {
	p := shopOf([]int{1}, route{{0, 10}, {1, 2}}, route{{0, 2}, {1, 3}}, route{{0, 2}})
	p.Jobs[1].Release, p.Machines[1].Release = 1, 4
	p.Jobs[0].Due, p.Jobs[0].HasDue, p.Jobs[0].Priority = 11, true, 3
	return p
}

func TestCheckScores(t *testing.T) {
	// Machine 1 works 4-7 and 13-15; job 0 ends 4 late, at priority 3. Machine 0 may stand idle.
	got, err := solver.Check(checkedShop(), [][]int64{{3, 13}, {1, 4}, {14}})
	if want := (solver.Score{Idle: 6, Lateness: 12, Makespan: 16}); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestCheckNamesEveryBrokenRule(t *testing.T) {
	type step = solver.Step
	for name, c := range map[string]struct {
		start [][]int64
		want  []solver.Violation
	}{
		"route":           {[][]int64{{3, 12}, {1, 4}, {14}}, []solver.Violation{{solver.RuleRoute, step{0, 1}, step{0, 0}}}},
		"job release":     {[][]int64{{3, 13}, {0, 4}, {14}}, []solver.Violation{{solver.RuleJobRelease, step{1, 0}, step{}}}},
		"before zero":     {[][]int64{{3, 13}, {1, 4}, {-1}}, []solver.Violation{{solver.RuleJobRelease, step{2, 0}, step{}}}},
		"machine release": {[][]int64{{3, 13}, {1, 3}, {14}}, []solver.Violation{{solver.RuleMachineRelease, step{1, 1}, step{}}}},
		"two inside one": {[][]int64{{0, 10}, {1, 4}, {5}}, []solver.Violation{
			{solver.RuleOverlap, step{1, 0}, step{0, 0}}, {solver.RuleOverlap, step{2, 0}, step{0, 0}},
		}},
	} {
		_, err := solver.Check(checkedShop(), c.start)
		var faults *solver.CheckError
		if !errors.As(err, &faults) || !slices.Equal(faults.Violations, c.want) {
			t.Errorf("%s: got %v, want %+v", name, err, c.want)
		}
	}
}

func TestCheckRefusesWhatItCannotScore(t *testing.T) {
	for name, start := range map[string][][]int64{
		"a job short":  {{3, 13}, {1, 4}},
		"a step short": {{3}, {1, 4}, {14}},
		"overflow":     {{3, 1<<63 - 1}, {1, 4}, {14}},
	} {
		if _, err := solver.Check(checkedShop(), start); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"noidle/solver"
)

func finished(makespan int64, proved bool, seconds float64) result {
	return result{ran: true, found: true, proved: proved, score: solver.Score{Makespan: makespan}, seconds: seconds}
}

func TestSummaryCountsLossesAndMissingSchedules(t *testing.T) {
	got := summary([]match{
		{ours: finished(90, true, 1), theirs: finished(100, false, 8)},
		{ours: finished(104, false, 1), theirs: finished(100, false, 1)},
		{ours: finished(50, false, 1), theirs: result{ran: true, seconds: 1}},
	})
	for _, want := range []string{"ahead on 2, level on 0, behind on 1; 2 times as fast", "on the 2 plans", "3.00% shorter", "CP-SAT: of 3 plans, 2 scheduled"} {
		if !strings.Contains(got, want) {
			t.Errorf("the summary lacks %q:\n%s", want, got)
		}
	}
}

func TestAScheduleBelowTheOtherSidesBoundIsAContradiction(t *testing.T) {
	ours := finished(100, false, 1)
	ours.bound.Makespan = 95
	for theirs, want := range map[result]bool{finished(94, false, 1): true, finished(95, true, 1): false, finished(101, true, 1): true} {
		if err := (match{ours: ours, theirs: theirs}).contradiction(); (err != nil) != want {
			t.Errorf("against %s: %v", theirs, err)
		}
	}
}

func TestMachinesAreNoIdleByTheirNumberInTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tiny.txt")
	if err := os.WriteFile(path, []byte("# tiny\n2 3\n2 5 0 6 1 7\n1 1 2 2 0 3\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	p, err := readInstance(path, 1)
	if err != nil {
		t.Fatal(err)
	}
	var got []bool
	for _, op := range p.Jobs[0].Route {
		got = append(got, p.Machines[op.Machine].NoIdle)
	}
	if want := []bool{false, true, false}; !reflect.DeepEqual(got, want) {
		t.Errorf("no-idle along the first route: %v, want %v", got, want)
	}
}

package delay_test

import (
	"slices"
	"testing"

	"noidle/internal/dev/cases"
	"noidle/internal/report/delay"
	"noidle/internal/report/reporttest"
	"noidle/internal/report/view"
	"noidle/solver"
)

// The sentence for each cause is tested where it is written, in package view.

func knownShops(t *testing.T) []cases.Case {
	t.Helper()
	all, err := cases.Read("../../../solver/testdata/shops.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestEveryWaitIsAccountedFor(t *testing.T) {
	for _, c := range knownShops(t) {
		delay.CheckAccounts(t, view.NewFacts(reporttest.FromCase(c)))
	}
}

func TestADelayIsUnavoidableJustIfTheJobIsLateAlone(t *testing.T) {
	for _, c := range knownShops(t) {
		p, s := reporttest.FromCase(c)
		for j, job := range c.Problem.Jobs {
			finish := finishAlone(c.Problem.Machines, job, s.Review.Finish[j])
			for due, want := range map[int64]bool{finish - 1: true, finish: false} {
				p.Jobs[j].HasDue, p.Jobs[j].Due = true, due
				if cause := delay.New(view.NewFacts(p, s)).Why(j).Unavoidable; (cause.Reason != delay.None) != want {
					t.Errorf("%s: job %d can end at %d and is due at %d, but the cause is %+v", c.Name, j, finish, due, cause)
				}
			}
		}
	}
}

// finishAlone has the checker try each step at every hour and on every machine, without changeovers.
func finishAlone(machines []solver.Machine, job solver.Job, limit int64) int64 {
	machines = slices.Clone(machines)
	for m := range machines {
		machines[m].Changeovers = nil
	}
	ready := job.Release
	for i, op := range job.Route {
		p := solver.Problem{Machines: machines, Jobs: []solver.Job{{Route: job.Route[i : i+1], Details: job.Details[i : i+1]}}}
		best := limit
		for start := ready; start < best; start++ {
			for _, choice := range append([]solver.Operation{op}, job.Details[i].Alternatives...) {
				if review, err := solver.Inspect(p, [][]int64{{start}}, [][]int{{choice.Machine}}); err == nil {
					best = min(best, review.Finish[0])
				}
			}
		}
		ready = best
	}
	return ready
}

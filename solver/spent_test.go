package solver

import (
	"testing"
	"time"
)

// A pause lets one more report of progress fall due, as a slow computer does.
func TestTheBudgetOfTheSecondSearchDoesNotFollowTheClock(t *testing.T) {
	const pauseForAReport = 110 * time.Millisecond
	route := []Operation{{Duration: 1}}
	p := Problem{Machines: []Machine{{NoIdle: true}}, Jobs: []Job{{Route: route}, {Route: route, HasDue: true, Due: 1}}}
	late := []Placement{{Step: Step{Job: 0}}, {Step: Step{Job: 1}, Start: 1}}
	spent := func(pause time.Duration) float64 {
		r := &run{Problem: p, Options: Options{Earlier: late}, work: 10_000_000}
		r.Progress = func(Progress) {
			time.Sleep(pause)
			pause = 0
		}
		if _, err := r.general(t.Context()); err != nil {
			t.Fatal(err)
		}
		return r.spent
	}
	if quick, slow := spent(0), spent(pauseForAReport); quick != slow {
		t.Errorf("the search used %v of its budget, but %v on a slow computer", quick, slow)
	}
}

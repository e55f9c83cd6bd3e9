package last

import (
	"slices"
)

// What speaks for a row and a step being the same. A step's own marks outweigh its place, which any deleted or
// inserted step shifts.
const (
	samePlace    = 1 // counted from the first step, and again from the last
	sameNumber   = 2 // the planner's own
	sameMachine  = 3
	sameDuration = 6 // on that machine
	// largestTable bounds the memory for comparing two routes, each of some thousand steps.
	largestTable = 1 << 22
)

// aligner compares a job's route as it was solved with the route as it is.
type aligner struct {
	*Result
	route *Route
	// old has an entry for each step that the route had. It is nil for a step without a row, which was done.
	old []*Row
}

// align returns the step of each row, or nil. The rows are in the order of their numbers, each of which is there once.
func (r *Result) align(route *Route, rows []*Row) []*Step {
	byPlace := make([]*Step, len(rows))
	unchanged := true
	a := aligner{Result: r, route: route}
	for k, row := range rows {
		byPlace[k] = route.At(row.Number)
		unchanged = unchanged && !r.Counted && byPlace[k] != nil && a.same(row, byPlace[k]) &&
			(!row.Recorded || row.Was.Last == a.route.LastPlace() && row.Was.Number == byPlace[k].Number)
	}
	if unchanged || len(route.Steps) == 0 {
		return byPlace
	}
	if !a.listOld(rows) {
		route.Unsure = true
		return byPlace
	}
	scores := a.table()
	steps, other := a.trace(scores, true), a.trace(scores, false)
	route.Unsure = !slices.Equal(steps, other)
	steps = a.pairMoved(steps)
	matched := make([]*Step, len(rows))
	for k, row := range rows {
		matched[k] = steps[row.Number-1]
		if step := matched[k]; step != nil && !step.Ticked && !a.onMachine(row, step) {
			route.Unsure = true
		}
	}
	return matched
}

// listOld reports false for routes that are too long to compare.
func (a *aligner) listOld(rows []*Row) bool {
	length := 0
	for _, row := range rows {
		length = max(length, row.Number, row.Was.Last)
	}
	if length > largestTable/len(a.route.Steps) {
		return false
	}
	a.old = make([]*Row, length)
	for _, row := range rows {
		a.old[row.Number-1] = row
	}
	return true
}

func (a *aligner) onMachine(row *Row, step *Step) bool {
	_, can := step.On(row.PlannedMachine)
	return can || step.Machine < 0 // a done step's machine need not be in the plan
}

func (a *aligner) same(row *Row, step *Step) bool {
	duration, can := step.On(row.PlannedMachine)
	return can && Same(a.Plan.Seconds(duration), row.Was.Duration)
}

// score is 0 for an entry of old and a step that cannot be the same.
func (a *aligner) score(k, i int) (score int32) {
	row, step := a.old[k], &a.route.Steps[i]
	fromFirst, fromLast := k+1 == step.Place, len(a.old)-k-1 == a.route.LastPlace()-step.Place
	if a.Counted {
		fromFirst = !step.Ticked && k < len(a.route.Job.Steps) && a.route.Job.Steps[k].Place == step.Place
	}
	switch {
	case row == nil && step.Ticked && !a.Counted, row != nil && a.same(row, step):
		score = sameMachine + sameDuration
	case row != nil && a.onMachine(row, step):
		score = sameMachine
	case !fromFirst || !fromLast:
		return 0
	}
	for _, holds := range []bool{fromFirst, fromLast} {
		if holds {
			score += samePlace
		}
	}
	if row != nil && row.Was.Number != "" && row.Was.Number == step.Number {
		score += sameNumber
	}
	return score
}

// table holds at [k][i] the best total for the first k entries of old and the first i steps, paired in order.
func (a *aligner) table() [][]int32 {
	best := make([][]int32, len(a.old)+1)
	for k := range best {
		best[k] = make([]int32, len(a.route.Steps)+1)
		for i := 1; k > 0 && i < len(best[k]); i++ {
			best[k][i] = max(best[k-1][i], best[k][i-1], best[k-1][i-1]+a.score(k-1, i-1))
		}
	}
	return best
}

// trace returns the step of each entry of old in a best pairing. Of equal pairings the cautious one pairs late
// rows with early steps, so that the least work passes for done; the other does the opposite.
func (a *aligner) trace(best [][]int32, cautious bool) []*Step {
	steps := make([]*Step, len(a.old))
	for k, i := len(a.old), len(a.route.Steps); k > 0 && i > 0; {
		score := a.score(k-1, i-1)
		pairs := score > 0 && best[k][i] == best[k-1][i-1]+score
		skipsStep, skipsRow := best[k][i] == best[k][i-1], best[k][i] == best[k-1][i]
		switch {
		case skipsStep && (cautious || !pairs && !skipsRow):
			i--
		case skipsRow && (!cautious || !pairs):
			k--
		default:
			k, i = k-1, i-1
			steps[k] = &a.route.Steps[i]
		}
	}
	return steps
}

// pairMoved finds the steps that have changed places, which no pairing in order can follow. It undoes a pair only
// if that explains the whole route, since otherwise it is likelier that durations were changed.
func (a *aligner) pairMoved(steps []*Step) []*Step {
	exact := make([]*Step, len(steps))
	for k, step := range steps {
		if step != nil && (a.old[k] == nil || a.same(a.old[k], step)) {
			exact[k] = step
		}
	}
	if moved, all := a.pairSame(exact); moved && all && a.isWhole(exact) {
		a.route.Resorted, a.route.Unsure = true, false
		return exact
	}
	a.pairSame(steps)
	return steps
}

// pairSame gives each row without a step a free one of its machine and duration.
func (a *aligner) pairSame(steps []*Step) (some, all bool) {
	taken := map[*Step]bool{}
	for _, step := range steps {
		taken[step] = true
	}
	all = true
	for k, row := range a.old {
		for i := 0; row != nil && steps[k] == nil && i < len(a.route.Steps); i++ {
			if step := &a.route.Steps[i]; a.same(row, step) && !taken[step] {
				steps[k], taken[step], some = step, true, true
			}
		}
		all = all && (row == nil || steps[k] != nil)
	}
	return some, all
}

// isWhole reports whether the route has gained no step.
func (a *aligner) isWhole(steps []*Step) bool {
	if !a.Counted {
		return len(a.old) == a.route.LastPlace()
	}
	open := slices.DeleteFunc(slices.Clone(steps), func(s *Step) bool { return s == nil || s.Ticked })
	return len(open) == len(a.route.Job.Steps)
}

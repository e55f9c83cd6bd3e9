package solver

import (
	"cmp"
	"context"
	"slices"
	"time"

	"noidle/solver/internal/general"
	"noidle/solver/internal/plant"
	"noidle/solver/internal/prove"
	"noidle/solver/internal/shop"
)

// refuter proves that a problem has no schedule by a complete search of a small excerpt, and cuts that down to the
// rules that matter.
type refuter struct {
	problem Problem
	plant   *plant.Plant
	visits  map[int32][]int32
	// proof is nil, or pieces that have no schedule.
	proof []piece
	spent int64
}

const (
	maxSuspects = 16
	maxPieces   = 12
	// tryWork is what one excerpt gets, and refuteWork all of them together.
	tryWork    = 10_000_000
	refuteWork = 400_000_000
)

func (r *refuter) impossible(p Problem) bool {
	if r.spent >= refuteWork {
		return false
	}
	const setUpCost = 100_000
	var proof prove.Proof
	budget := shop.NewBudget(context.Background(), time.Time{}, tryWork)
	prove.New(toPlant(p)).Any(&proof, budget)
	r.spent += budget.Spent() + setUpCost
	return proof.None
}

// refute tries each suspect with the steps tied to it, then with its route so far, and then with more and more of
// the fixed work around it.
func (r *refuter) refute(suspects []int32) bool {
	suspects, r.spent = suspects[:min(len(suspects), maxSuspects)], 0
	for _, size := range []int{0, 1, 2, 3, 5, maxPieces} {
		for _, o := range suspects {
			pieces := []piece{r.chain(o)}
			if size > 0 {
				pieces = r.around(o, size)
			}
			if (len(pieces) >= size || size == maxPieces) && r.impossible(r.excerpt(pieces).Problem) {
				r.proof = pieces
				return true
			}
		}
	}
	return false
}

// chain is an operation with those that maximum waits tie to it.
func (r *refuter) chain(o int32) piece {
	ops, part := r.plant.Ops, piece{o, o}
	for ops[part.first].Tied {
		part.first--
	}
	for ops[part.last].MaxWait < plant.Never {
		part.last++
	}
	return part
}

// around lists so many jobs, each as far as its last fixed step: that of o, and those whose fixed steps are nearest
// in time to that job's, on a machine that it needs if there are such.
func (r *refuter) around(o int32, count int) []piece {
	p := r.plant
	own := piece{p.Jobs[p.Ops[o].Job].First, r.chain(o).last}
	needed, at := map[int32]bool{}, p.Ops[o].Earliest
	for _, op := range p.Ops[own.first : own.last+1] {
		if op.Latest < plant.Never {
			at = op.Latest
		}
		for _, c := range op.Choices {
			needed[c.Machine] = true
		}
	}
	type neighbour struct {
		piece
		distance int64
	}
	var near []neighbour
	for _, job := range p.Jobs {
		n := neighbour{piece{job.First, plant.None}, 4 * MaxTotal}
		for other := job.First; other <= job.Last && job.First != own.first; other++ {
			if op := &p.Ops[other]; op.Latest < plant.Never {
				distance := max(0, op.Latest-at, at-op.Latest-op.Shortest().Duration)
				if !slices.ContainsFunc(op.Choices, func(c plant.Choice) bool { return needed[c.Machine] }) {
					distance += 2 * MaxTotal
				} else if p.Ops[o].On(op.Choices[0].Machine) == 0 {
					distance += p.Duration
				}
				n.last, n.distance = r.chain(other).last, min(n.distance, distance)
			}
		}
		if n.last != plant.None {
			near = append(near, n)
		}
	}
	slices.SortStableFunc(near, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	pieces := []piece{own}
	for _, n := range near[:min(len(near), count-1)] {
		pieces = append(pieces, n.piece)
	}
	return pieces
}

// explain turns a search that found no schedule into an error.
func (r *refuter) explain(result general.Result, keptOrder bool) *NoScheduleError {
	if !result.None {
		return &NoScheduleError{KeptOrder: keptOrder, Conflicts: r.suspicions(result.Suspects)}
	}
	if r.spent = 0; r.proof == nil {
		for _, job := range r.plant.Jobs {
			r.proof = append(r.proof, piece{job.First, job.Last})
		}
	}
	slices.SortFunc(r.proof, func(a, b piece) int { return int(a.first - b.first) })
	x := r.excerpt(r.shorten(r.proof))
	var conflicts []Violation
	for _, c := range x.clauses() {
		if lifted := x.without(c); r.impossible(lifted) {
			x.Problem = lifted
		} else if v := r.violation(c.rule, x.pieces[c.job].first+int32(c.index)); !slices.Contains(conflicts, v) {
			conflicts = append(conflicts, v)
		}
	}
	slices.Reverse(conflicts)
	return &NoScheduleError{Proved: true, Conflicts: append(conflicts, r.links(x.pieces)...)}
}

// shorten drops the pieces, and the steps at their ends, that the proof can do without.
func (r *refuter) shorten(pieces []piece) []piece {
	for i := len(pieces) - 1; i >= 0 && len(pieces) > 1; i-- {
		if fewer := slices.Delete(slices.Clone(pieces), i, i+1); r.impossible(r.excerpt(fewer).Problem) {
			pieces = fewer
		}
	}
	for i := range pieces {
		for _, cut := range []piece{{0, -1}, {1, 0}} {
			for was := pieces[i]; was.first < was.last; was = pieces[i] {
				if pieces[i] = (piece{was.first + cut.first, was.last + cut.last}); !r.impossible(r.excerpt(pieces).Problem) {
					pieces[i] = was
					break
				}
			}
		}
	}
	return pieces
}

// violation names a rule of an operation. The rules of a wait belong to the step after it.
func (r *refuter) violation(rule Rule, o int32) Violation {
	step := stepOf(r.plant, o)
	switch rule {
	case RuleWait, RuleMaxWait:
		return Violation{rule, stepOf(r.plant, o+1), step}
	case RuleChangeover:
		return Violation{rule, step, step}
	}
	return Violation{Rule: rule, Step: step}
}

// links lists the routes within pieces, and for each two pieces the last steps that need the same machine.
func (r *refuter) links(pieces []piece) (list []Violation) {
	for i, a := range pieces {
		for o := a.first; o < a.last; o++ {
			list = append(list, Violation{RuleRoute, stepOf(r.plant, o+1), stepOf(r.plant, o)})
		}
		for _, b := range pieces[:i] {
			if x, y := r.rivals(a, b); x != plant.None {
				list = append(list, Violation{RuleOverlap, stepOf(r.plant, x), stepOf(r.plant, y)})
			}
		}
	}
	return list
}

func (r *refuter) rivals(a, b piece) (x, y int32) {
	for x = a.last; x >= a.first; x-- {
		for y = b.last; y >= b.first; y-- {
			if slices.ContainsFunc(r.plant.Ops[x].Choices, func(c plant.Choice) bool { return r.plant.Ops[y].On(c.Machine) > 0 }) {
				return x, y
			}
		}
	}
	return plant.None, plant.None
}

// suspicions names the rules of the operations that the search could not fit in.
func (r *refuter) suspicions(suspects []int32) (list []Violation) {
	for _, o := range suspects[:min(len(suspects), maxSuspects)] {
		step := stepOf(r.plant, o)
		switch d := r.problem.Jobs[step.Job].detail(step.Index); {
		case d.Pinned || d.Running:
			list = append(list, r.violation(RulePin, o))
		case r.plant.Ops[o].Latest < plant.Never:
			list = append(list, r.violation(RuleStartBy, o))
		case r.plant.Ops[o].Tied:
			list = append(list, r.violation(RuleMaxWait, o-1))
		case r.plant.Ops[o].MaxWait < plant.Never:
			list = append(list, r.violation(RuleMaxWait, o))
		default:
			list = append(list, r.violation(RuleClosing, o))
		}
	}
	return list
}

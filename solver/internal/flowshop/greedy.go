// Package flowshop is iterated greedy (Ruiz and Stützle 2007) for shops in which all jobs share one route:
// take a few jobs out, put each back in its best place, and do the same for single jobs while that helps.
package flowshop

import (
	"slices"

	"noidle/solver/internal/shop"
)

// Applies reports whether all jobs visit every machine once, along the same route, without dates.
func Applies(s *shop.Shop) bool {
	machines := len(s.Machines)
	if s.HasDates() || len(s.Jobs) < 2 || len(s.Ops) != machines*len(s.Jobs) {
		return false
	}
	for o, op := range s.Ops {
		if op.Machine != s.Ops[o%machines].Machine || int(op.Job) != o/machines {
			return false
		}
	}
	return true
}

// The work of each step, in the units of a budget.
const (
	callCost = 100 // copying or shifting a sequence
	cellCost = 4   // per place and stage, in one sequence for all machines
	pairCost = 3   // per pair of places on neighbouring stages, in sequences of their own
	// setupPlaces is the start of a pass over the places, counted as so many more.
	setupPlaces = 4
)

// inserter puts a job into its best place in a set of job sequences, and returns the makespan and the work done.
type inserter interface {
	insert(sequences [][]int32, job int32) (makespan, work int64)
}

// Greedy is a search that can pause between calls of Run. Each goroutine needs its own.
type Greedy struct {
	shop     *shop.Shop
	inserter inserter
	random   *shop.Random
	// These hold one job sequence for all machines, or one per stage of the route.
	current, trial, best          [][]int32
	currentMakespan, bestMakespan int64
	jobs                          []int32 // shuffled to draw from
	budget                        *shop.Budget
}

// NewGreedy starts from a schedule. With ownSequences, which needs every machine to be no-idle, each machine may
// take the jobs in its own sequence.
func NewGreedy(s *shop.Shop, from *shop.Solution, ownSequences bool, random *shop.Random) *Greedy {
	g := &Greedy{shop: s, random: random, currentMakespan: shop.Never, bestMakespan: shop.Never}
	stages := 1
	if ownSequences {
		stages, g.inserter = len(s.Machines), newOwnSequences(s, random)
	} else {
		g.inserter = newOneSequence(s, random)
	}
	g.current = make([][]int32, stages)
	for _, o := range from.Sequence {
		if stage := int(o) % len(s.Machines); stage < stages {
			g.current[stage] = append(g.current[stage], s.Ops[o].Job)
		}
	}
	g.jobs = append(g.jobs, g.current[0]...)
	g.trial, g.best = make([][]int32, stages), make([][]int32, stages)
	assign(g.best, g.current)
	return g
}

const (
	jobsTakenOut = 4
	// temperatureDivisor scales the mean duration to the typical loss that is accepted.
	temperatureDivisor = 25
)

// Run searches until the budget ends or the makespan reaches floor, and returns the best sequence so far.
func (g *Greedy) Run(floor int64, budget *shop.Budget) []int32 {
	g.budget = budget
	temperature := 1 + g.shop.Work/int64(len(g.shop.Ops))/temperatureDivisor
	for g.bestMakespan > floor && budget.Spend(callCost) {
		assign(g.trial, g.current)
		makespan := g.descend(g.rebuild())
		if makespan < g.bestMakespan {
			assign(g.best, g.trial)
			g.bestMakespan = makespan
		}
		if makespan-g.currentMakespan <= g.random.Exponential(temperature) {
			g.current, g.trial, g.currentMakespan = g.trial, g.current, makespan
		}
	}
	stages := int32(len(g.shop.Machines))
	sequence := make([]int32, 0, len(g.shop.Ops))
	for stage := range stages {
		for _, job := range g.best[int(stage)%len(g.best)] {
			sequence = append(sequence, job*stages+stage)
		}
	}
	return sequence
}

func (g *Greedy) rebuild() (makespan int64) {
	g.shuffle()
	out := g.jobs[:min(len(g.jobs)-1, 2+g.random.Below(jobsTakenOut))]
	for _, job := range out {
		g.remove(job)
	}
	for _, job := range out {
		makespan = g.insert(job)
	}
	return makespan
}

func (g *Greedy) descend(makespan int64) int64 {
	g.shuffle()
	for i, inVain := 0, 0; inVain < len(g.jobs) && g.budget.Left() > 0; i, inVain = i+1, inVain+1 {
		job := g.jobs[i%len(g.jobs)]
		g.remove(job)
		if shorter := g.insert(job); shorter < makespan {
			makespan, inVain = shorter, 0
		}
	}
	return makespan
}

func (g *Greedy) insert(job int32) int64 {
	makespan, work := g.inserter.insert(g.trial, job)
	g.budget.Spend(work)
	return makespan
}

func (g *Greedy) remove(job int32) {
	for stage, sequence := range g.trial {
		at := slices.Index(sequence, job)
		g.trial[stage] = slices.Delete(sequence, at, at+1)
	}
}

func (g *Greedy) shuffle() {
	for i := range g.jobs {
		j := g.random.Below(i + 1)
		g.jobs[i], g.jobs[j] = g.jobs[j], g.jobs[i]
	}
}

func assign(to, from [][]int32) {
	for stage := range from {
		to[stage] = append(to[stage][:0], from[stage]...)
	}
}

// leastAt returns the place of the least cost, drawn at random among equals.
func leastAt(costs []int64, random *shop.Random) (at int) {
	ties := 1
	for i := 1; i < len(costs); i++ {
		if costs[i] < costs[at] {
			at, ties = i, 1
		} else if costs[i] == costs[at] {
			if ties++; random.Below(ties) == 0 {
				at = i
			}
		}
	}
	return at
}

// Package portfolio shares a budget among constructions, exact search and local search.
package portfolio

import (
	"context"
	"time"

	"noidle/solver/internal/bound"
	"noidle/solver/internal/construct"
	"noidle/solver/internal/disjunctive"
	"noidle/solver/internal/local"
	"noidle/solver/internal/shop"
)

// State is the best schedule so far and what has been proved.
type State struct {
	Best   *shop.Solution
	Bounds bound.Bounds
	// Exact is set if an exact search raised the bounds.
	Exact bool
}

// Proved reports whether the schedule is known to be optimal.
func (s State) Proved() bool { return s.Best != nil && s.Bounds.Proves(s.Best.Score) }

// Options configures Run.
type Options struct {
	// Deadline is zero for the fixed budget.
	Begun, Deadline time.Time
	// Work, if not zero, is a fixed budget other than the default.
	Work int64
	Seed uint64
	// Progress gets the state and the share of the budget that is spent.
	Progress func(State, float64)
}

type portfolio struct {
	State
	sharedBudget
	shop      *shop.Shop
	random    *shop.Random
	builder   *construct.Builder
	variant   int // the builder's next
	buildCost int64

	// punctual has little lateness, perhaps at the cost of some idle time.
	punctual *shop.Solution

	exact      *disjunctive.Solver // nil until needed
	exactSpent int64
	tabus      []*local.Tabu // per lane, nil until needed
}

func newPortfolio(ctx context.Context, s *shop.Shop, from State, options Options) *portfolio {
	random := shop.Random(options.Seed)
	p := &portfolio{State: from, sharedBudget: newSharedBudget(ctx, options, len(s.Ops)), shop: s, random: &random, builder: construct.NewBuilder(s)}
	p.tick = func() { options.Progress(p.State, float64(p.used())/whole) }
	p.buildCost = p.builder.Cost() + shop.TimingCost(s)
	p.tabus = make([]*local.Tabu, p.lanes)
	return p
}

// Run improves on a state, whose schedule may be nil, until it is proved or the budget ends.
// It always returns a schedule.
func Run(ctx context.Context, s *shop.Shop, from State, options Options) State {
	p := newPortfolio(ctx, s, from, options)
	begun := time.Now()
	p.offer(p.build(p.nextVariant(), p.random))
	p.spendAlone(p.buildCost)
	p.reserve(time.Since(begun) * 3 / 2) // a step like this cannot be interrupted, and the check follows
	for _, stage := range []func(){
		p.solveTwoMachines, p.construct, p.trySmallExactly, p.constructAhead,
		p.resequenceFlowShop, p.lowerIdle, p.lowerLateness, p.lowerMakespan,
	} {
		if p.goesOn(whole) {
			stage()
		}
	}
	return p.State
}

func (p *portfolio) goesOn(until int64) bool { return !p.Proved() && p.used() < until }

// after is the point at which a stage that gets this percentage of the remaining budget ends.
func (p *portfolio) after(percent int64) int64 {
	used := p.used()
	return used + (whole-used)*percent/100
}

func (p *portfolio) offer(solution *shop.Solution) {
	p.Best = shop.Better(p.Best, solution)
	if solution != nil && (p.punctual == nil || p.pricedLateness(solution) < p.pricedLateness(p.punctual)) {
		p.punctual = solution
	}
}

// pricedLateness counts idle time as if it delayed every job.
func (p *portfolio) pricedLateness(solution *shop.Solution) int64 {
	return solution.Score.Lateness + shop.Share(solution.Score.Idle, int64(len(p.shop.Jobs)), 1)
}

func (p *portfolio) nextVariant() int {
	p.variant++
	return p.variant - 1
}

func (p *portfolio) build(variant int, random *shop.Random) *shop.Solution {
	return shop.NewTimer(p.shop).Time(p.builder.Build(variant, random))
}

// construct tries each plain priority rule.
func (p *portfolio) construct() {
	for p.variant < construct.Variants && p.goesOn(whole/3) {
		p.offer(p.build(p.nextVariant(), p.random))
		p.spendAlone(p.buildCost)
		p.tick()
	}
}

// constructAhead looks for the least lead at which work by due date leaves no idle time.
func (p *portfolio) constructAhead() {
	s := p.shop
	if !s.HasDue || len(s.NoIdle) == 0 {
		return
	}
	timer := shop.NewTimer(s)
	for lead, withoutIdle := s.Work/int64(len(s.Ops)), 0; lead <= s.Work && withoutIdle < 4; lead += 1 + lead/3 {
		for _, holdBack := range []bool{false, true} {
			if !p.goesOn(whole / 2) {
				return
			}
			solution := timer.Time(p.builder.BuildAhead(lead, holdBack))
			if p.offer(solution); solution.Score.Idle == 0 {
				withoutIdle++
			}
			p.spendAlone(p.buildCost)
		}
	}
}

func (p *portfolio) idleIsOpen() bool { return p.Best.Score.Idle > p.Bounds.Floor.Idle }

func (p *portfolio) latenessIsOpen() bool {
	return p.Best.Score.Lateness > p.Bounds.For(p.Best.Score).Lateness
}

// lowerIdle first goes for no idle time at all. Failing that it lowers the sum.
func (p *portfolio) lowerIdle() {
	p.evolve(p.after(35), func() bool { return p.Best.Score.Idle > 0 && p.Bounds.Floor.Idle == 0 },
		func() local.Goal { return local.NoIdle(p.shop, p.Best) })
	p.anneal(p.after(30), p.idleIsOpen, false)
	p.evolve(p.after(30), p.idleIsOpen, func() local.Goal { return local.LessIdle(p.shop, p.Best, p.random) })
}

// lowerLateness first goes for no lateness at all. Failing that, annealing settles which jobs give way, and
// tabu search packs the work tighter around them.
func (p *portfolio) lowerLateness() {
	p.evolve(p.after(8), func() bool { return p.Best.Score.Lateness > 0 && p.Bounds.For(p.Best.Score).Lateness == 0 },
		func() local.Goal { return local.OnTime(p.shop, p.Best) })
	p.anneal(p.after(45), p.latenessIsOpen, true)
	p.evolve(p.after(88), p.latenessIsOpen, func() local.Goal { return local.LessLate(p.shop, p.Best, p.random) })
}

func (p *portfolio) lowerMakespan() {
	p.evolve(whole, func() bool { return true }, func() local.Goal { return local.Shorter(p.shop, p.Best) })
}

package general

import (
	"slices"
	"time"

	"noidle/solver/internal/bound"
	"noidle/solver/internal/hours"
	"noidle/solver/internal/plant"
	"noidle/solver/internal/portfolio"
	"noidle/solver/internal/shop"
)

// relaxation is a plant as a classic shop: each operation on one machine, with no rules but routes and releases.
type relaxation struct {
	*shop.Shop
	machine []int32 // of each operation of the plant
	index   []int32 // of each in the shop
	// clock is nil, or the hours whose open time the shop counts in.
	clock *hours.Calendar
}

// maxWaitMachines caps the waits that become operations on machines of their own.
const maxWaitMachines = 64

func (e *engine) relax(noIdle bool) relaxation {
	p := e.p
	r := relaxation{machine: slices.Clone(e.Best.Machine), index: make([]int32, e.ops), clock: commonHours(p)}
	var ops []shop.Op
	var machines []shop.Machine
	number, jobs, waits := make([]int32, len(p.Machines)), make([]shop.Job, len(p.Jobs)), 0
	for o := range p.Ops {
		op := &p.Ops[o]
		if hasFavourite(op) {
			r.machine[o] = op.Shortest().Machine
		}
		m, job := r.machine[o], &jobs[op.Job]
		if number[m] == 0 {
			machines = append(machines, shop.Machine{NoIdle: noIdle && p.Machines[m].NoIdle, Release: r.clock.Open(p.Machines[m].Release)})
			number[m] = int32(len(machines))
		}
		if op.Running {
			machines[number[m]-1].Release = 0
		}
		if r.index[o] = int32(len(ops)); op.First {
			*job = shop.Job{First: r.index[o], Release: r.clock.Open(op.Earliest), Due: p.Jobs[op.Job].Due, Weight: p.Jobs[op.Job].Weight}
			job.Due = min(job.Due, r.clock.Open(max(0, job.Due)))
		}
		ops = append(ops, shop.Op{Machine: number[m] - 1, Duration: op.On(m)})
		if op.Wait > 0 && waits < maxWaitMachines {
			ops, machines, waits = append(ops, shop.Op{Machine: int32(len(machines)), Duration: op.Wait}), append(machines, shop.Machine{}), waits+1
		}
		job.Last = int32(len(ops) - 1)
	}
	r.Shop = shop.New(ops, jobs, machines)
	return r
}

// commonHours is the repeating hours of the machine that has most operations.
func commonHours(p *plant.Plant) *hours.Calendar {
	if c := p.Machines[slices.Index(p.Visits, slices.Max(p.Visits))].Hours; c != nil && c.Period > 0 {
		return c
	}
	return nil
}

// timed gives the sequences of a schedule of the plant their best timing in the shop.
func (r *relaxation) timed(s *plant.Solution) *shop.Solution {
	var sequence []int32
	for _, o := range shop.SortedBy(s.Start) {
		last := int32(len(r.Ops))
		if int(o+1) < len(r.index) {
			last = r.index[o+1]
		}
		for i := r.index[o]; i < last; i++ {
			sequence = append(sequence, i)
		}
	}
	return shop.NewTimer(r.Shop).Time(sequence)
}

// classicSeeder runs the engine for classic shops, which ranks the idle time first or, without noIdle, not at all.
func (e *engine) classicSeeder(noIdle bool) seeder {
	r := e.relax(noIdle)
	state := portfolio.State{Best: r.timed(e.Best), Bounds: bound.Of(r.Shop)}
	return func(part, mending int64) bool {
		begun, share := e.used(), 0.0
		options := portfolio.Options{Begun: time.Now(), Seed: e.random.Next(), Progress: func(_ portfolio.State, spent float64) {
			share = spent
			e.reportWithin(begun, part, spent)
		}}
		options.Work, options.Deadline = e.handOver(part)
		if state = portfolio.Run(e.ctx, r.Shop, state, options); !state.Proved() {
			share = 1
		}
		e.spent += int64(share * float64(part))
		score := state.Best.Score
		seed := &plant.Solution{Machine: r.machine, Start: make([]int64, e.ops), Score: plant.Score{score.Idle, score.Lateness, score.Makespan}}
		for o, i := range r.index {
			seed.Start[o] = r.clock.Moment(state.Best.Start[i])
		}
		if !noIdle {
			seed.Score[plant.Idle] = -1
		}
		holds := e.adopt(seed, mending)
		e.inherit(&r, state, noIdle)
		return holds
	}
}

// inherit takes over the shop's bounds where each schedule of the plant is one of the shop, and no worse there.
func (e *engine) inherit(r *relaxation, state portfolio.State, noIdle bool) {
	if r.clock != nil || e.p.HasChoices || e.p.HasLoads {
		return
	}
	sameIdle := true
	for _, m := range e.p.NoIdle {
		sameIdle = sameIdle && e.p.Machines[m].Hours == nil && e.p.Machines[m].Changeovers == nil && e.p.Machines[m].Release == 0
	}
	known := state.Bounds.Each
	known.Idle = 0
	switch floor := state.Bounds.Floor; {
	case len(r.NoIdle) == 0:
		known.Lateness = floor.Lateness
		if e.p.Ranking[1] != plant.Idle && e.p.Ranking[0] != plant.Idle || len(e.p.NoIdle) == 0 {
			known = state.Bounds.For(shop.Score{Lateness: e.Best.Score[plant.Lateness]})
		}
	case noIdle && sameIdle:
		known.Idle, e.Gap = floor.Idle, e.Gap || floor.Idle > 0
		if e.p.Ranking[0] == plant.Idle {
			known = state.Bounds.For(shop.Score{Idle: e.Best.Score[plant.Idle], Lateness: e.Best.Score[plant.Lateness]})
		}
	}
	for m, value := range [...]int64{known.Idle, known.Lateness, known.Makespan} {
		e.Exact = e.Exact || state.Exact && value > e.Bound[m]
		e.Bound[m] = max(e.Bound[m], value)
	}
}

// Package anneal improves a timetable by simulated annealing.
//
// One measure is lowered at a time. Those that rank above it may get worse on the way, at prices that rise while
// they are. Costs are floats, but are only added, multiplied and divided, with every product rounded on its own,
// so they come out the same on every processor.
package anneal

import (
	"slices"

	"noidle/solver/internal/plant"
	"noidle/solver/internal/shop"
	"noidle/solver/internal/timetable"
)

// Annealer can pause between calls of Run. Each goroutine needs its own.
type Annealer struct {
	Table *timetable.Timetable

	// kept is nil, or marks the operations that must keep their machines, loads and order. The rest are loose.
	kept     []bool
	loose    []int32
	plant    *plant.Plant
	nodes    []timetable.Node
	inserter *timetable.Inserter
	random   *shop.Random
	pricing
	record
	targets
	menu

	// limit is the most that the change under way may add to the cost.
	limit   float64
	overdue func() bool
	scratch []int32
}

// New returns an annealer with an empty timetable. If kept is not nil, it never moves the operations marked there.
func New(p *plant.Plant, kept []bool, random *shop.Random) *Annealer {
	t := timetable.New(p)
	a := &Annealer{Table: t, plant: p, nodes: t.Nodes, inserter: timetable.NewInserter(t, random), random: random}
	a.kept, a.record = kept, newRecord(len(p.Ops))
	for o, stays := range kept {
		if !stays {
			a.loose = append(a.loose, int32(o))
		}
	}
	a.overdue = func() bool { return a.rise() > a.limit+a.patience }
	return a
}

// Begin sets out from the timetable as it stands to lower a measure.
func (a *Annealer) Begin(aim plant.Measure) {
	a.pricing = newPricing(a.plant, aim)
	a.menu = newMenu(a.plant, aim, a.kept != nil)
	a.moved()
}

// Follow takes the annealer to where another stands.
func (a *Annealer) Follow(other *Annealer) {
	a.Table.CopyFrom(other.Table)
	a.pricing = other.pricing
	a.moved()
}

func (a *Annealer) moved() {
	a.allStale, a.triesLeft = true, 0
	a.path = a.path[:0]
	a.stand(a.Table)
}

// Ahead reports whether the annealer stands better than another with the same aim.
func (a *Annealer) Ahead(other *Annealer) bool {
	p := other.pricing
	for m := range p.price {
		p.price[m] = max(p.price[m], a.price[m])
	}
	return p.riseTo(a.Table) < 0
}

// Run anneals until the budget ends or the aim is at its bound, and returns a schedule that beats best, or best,
// which may be nil. A heat of 1 is as much as a mean operation's time.
func (a *Annealer) Run(best *plant.Solution, bound plant.Score, heat float64, budget *shop.Budget) *plant.Solution {
	t := a.Table
	a.toBeat(best)
	a.note(t)
	a.allow(a.score)
	for !a.reached(bound) && budget.Spend(t.Work) {
		t.Work = tryCost
		a.limit = float64(heat * float64(a.random.Exponential(exponentialScale)) / exponentialScale)
		kind := a.draw(a.random)
		gain := a.try(kind)
		a.learn(kind, gain, t.Work)
		a.count(&t.Score)
	}
	t.Work = 0
	a.reprice()
	a.reweigh()
	if !a.improved {
		return best
	}
	budget.Spend(int64(len(a.start)))
	return &plant.Solution{Machine: slices.Clone(a.machine), Start: slices.Clone(a.start), Score: a.score}
}

const (
	tryCost          = 110
	exponentialScale = 1 << 16
)

func (a *Annealer) reached(bound plant.Score) bool {
	return a.score[plant.Excess] == 0 && a.score[a.aim] <= bound[a.aim]
}

// try makes a move and keeps or undoes it. It reports whether the cost fell.
func (a *Annealer) try(kind kind) bool {
	t := a.Table
	if !a.make(kind) || !t.Retime(a.overdue) {
		t.Undo()
		return false
	}
	rise := a.rise()
	if rise > a.limit && a.closeGaps() {
		rise = a.rise()
	}
	if rise > a.limit {
		t.Undo()
		return false
	}
	t.Keep(a.touch)
	a.path = a.path[:0]
	a.stand(t)
	if a.note(t) {
		a.allow(a.score)
	}
	return rise < 0
}

func (a *Annealer) rise() float64 { return a.riseTo(a.Table) }

// closeGaps gives a move that fails only by its idle time a second chance, with the machines started later.
func (a *Annealer) closeGaps() bool {
	t := a.Table
	if t.Score[plant.Idle] <= a.from[plant.Idle] || a.rise()-a.part(plant.Idle, t.Score[plant.Idle]) > a.limit ||
		a.random.Below(len(a.plant.Ops)) >= closingOps {
		return false
	}
	if t.Postpone() && !t.Retime(nil) {
		a.limit = -infinite
	}
	return true
}

// closingOps is the size of plan up to which closeGaps always tries, as it retimes nearly everything.
const closingOps = 100

// record is the best schedule seen. It is brought up to date by what has changed, as large plans improve often.
type record struct {
	score    plant.Score
	improved bool
	machine  []int32
	start    []int64

	stale    []int32
	isStale  []bool
	allStale bool
}

func newRecord(ops int) record {
	return record{machine: make([]int32, ops), start: make([]int64, ops), isStale: make([]bool, ops)}
}

func (r *record) toBeat(best *plant.Solution) {
	r.score, r.improved = plant.Score{plant.Excess: 1}, false
	if best != nil {
		r.score = best.Score
	}
}

func (r *record) touch(o int32) {
	if !r.isStale[o] {
		r.isStale[o], r.stale = true, append(r.stale, o)
	}
}

// note records the timetable if it is the best so far.
func (r *record) note(t *timetable.Timetable) bool {
	if t.Score[plant.Excess] > 0 || !t.Plant.Ranking.Less(&t.Score, &r.score) {
		return false
	}
	if r.allStale {
		for o := range r.start {
			r.touch(int32(o))
		}
	}
	for _, o := range r.stale {
		r.machine[o], r.start[o], r.isStale[o] = t.Nodes[o].Machine, t.Nodes[o].Start, false
	}
	t.Work += 4 * int64(len(r.stale))
	r.score, r.improved, r.stale, r.allStale = t.Score, true, r.stale[:0], false
	return true
}

package general

import (
	"noidle/solver/internal/anneal"
	"noidle/solver/internal/plant"
	"noidle/solver/internal/shop"
	"noidle/solver/internal/timetable"
)

const (
	// steps is the number of temperatures in a cooling. Prices are steered once in each.
	steps = 128
	// roundWork is the most that a lane does between looks at the others: a proof is noticed this soon.
	roundWork = 40_000_000
)

var coolingWork = int64(anneal.T("cool", 20_000)) // per squared operation and lane, beyond which fresh coolings do better than a longer one

// lower anneals one measure until it is at its bound or so much of the budget is used.
func (e *engine) lower(aim plant.Measure, until int64) {
	natural := shop.Share(coolingWork*e.ops, e.ops*int64(e.lanes), 1)
	for count := 0; e.isOpen(aim) && e.used() < until; count++ {
		left := until - e.used()
		c := cooling{aim: aim, length: left / max(1, left/natural), warmth: 1, alone: left >= 2*natural || count > 0}
		if c.alone && count%2 == 1 {
			c.length, c.warmth = min(left, natural/2), anneal.T("warm", 0.4)
		} else if c.alone && count > 0 {
			c.warmth = anneal.T("hot", 1.5)
			c.fresh = e.fresh(aim)
		}
		e.cool(c)
	}
}

// cooling is one fall of the temperature, on every lane.
type cooling struct {
	aim    plant.Measure
	length int64
	// warmth is the first temperature against the usual.
	warmth float64
	// alone leaves each lane to itself. Otherwise the one that is behind joins the one ahead now and then.
	alone bool
	// fresh is nil, or a start for every other lane.
	fresh *plant.Solution
}

// fresh builds a schedule by chance, where a new start makes sense.
func (e *engine) fresh(aim plant.Measure) *plant.Solution {
	if e.Keep || e.Best == nil || aim > plant.Makespan {
		return nil
	}
	return e.build(recipe{batch: 1, thrift: 4, shuffled: true}, nil)
}

func (e *engine) cool(c cooling) {
	aim, length := c.aim, c.length
	e.lane(e.lanes - 1)
	ready := make([]bool, e.lanes)
	e.together(length, func(lane int) int64 {
		a := e.annealers[lane]
		if ready[lane] = e.setOut(a, c, lane); ready[lane] {
			a.Begin(aim)
		}
		work := a.Table.Work
		a.Table.Work = 0
		return work
	})
	begun, hot := e.used(), e.heat(aim, length)*c.warmth
	stepWork := e.afford(length / int64(e.lanes) / steps)
	perRound := int(min(max(1, roundWork/stepWork), steps))
	found := make([]*plant.Solution, e.lanes)
	for step, followed := 0, 0; step < steps && e.isOpen(aim) && e.left() > 0; {
		e.together(stepWork*int64(perRound), func(lane int) (work int64) {
			found[lane] = e.Best
			for i := step; ready[lane] && i < min(step+perRound, steps); i++ {
				b := shop.NewBudget(e.ctx, e.deadline, min(stepWork, roundWork))
				a := e.annealers[lane]
				if found[lane] = a.Run(found[lane], e.Bound, cooled(hot, i), b); a.Lost() && found[lane] != nil && (lane%2 == 0 || c.alone) {
					if ready[lane] = load(a.Table, found[lane], aim == plant.Moved); ready[lane] {
						a.Return()
					}
				}
				work += b.Spent()
			}
			return work
		})
		for _, s := range found {
			e.offer(s)
		}
		e.report()
		if reached := int(shop.Share(e.used()-begun, steps, max(1, length))); stepWork > roundWork || !e.deadline.IsZero() && perRound < steps {
			step = reached
		} else {
			step = max(step+perRound, reached)
		}
		if step >= followed+int(anneal.T("follow", 16)) && aim != plant.Moved && !c.alone {
			followed = step
			e.follow(ready)
		}
	}
	for lane, a := range e.annealers {
		if ready[lane] {
			e.consider(a.Table)
		}
	}
	e.spent = max(e.spent, begun+min(length, parallelWork/100)) // even a cooling that cannot start uses up something
}

// setOut puts an annealer where it starts, and reports whether that worked.
func (e *engine) setOut(a *anneal.Annealer, c cooling, lane int) bool {
	aim, from := c.aim, e.Best
	switch {
	case from == nil:
		a.Table.CopyFrom(e.closest)
		return true
	case aim == plant.Moved && lane%2 == 1 && e.repaired != nil:
		return a.Table.Load(e.repaired, true)
	case aim == plant.Moved || aim == plant.Busy:
		return load(a.Table, from, e.p.Earlier != nil)
	case lane%2 == 1 && c.fresh != nil:
		from = c.fresh
	case lane%2 == 1 && e.p.Ranking[0] == plant.Idle && e.roughness(e.rough) < e.roughness(from):
		from = e.rough
	}
	return load(a.Table, from, false)
}

// load puts a schedule into a timetable, as soon as its sequences allow unless it is to stay exactly as it is.
func load(t *timetable.Timetable, s *plant.Solution, exact bool) bool {
	return !exact && t.Load(s, false) || t.Load(s, true)
}

func (e *engine) follow(ready []bool) {
	var ahead, behind *anneal.Annealer
	for lane, a := range e.annealers {
		switch {
		case !ready[lane]:
		case ahead == nil:
			ahead, behind = a, a
		case a.Ahead(ahead):
			ahead = a
		case behind.Ahead(a):
			behind = a
		}
	}
	if ahead != behind && !ahead.Lost() {
		behind.Follow(ahead)
	}
}

// heat is the temperature at which a cooling starts. One that has few moves for each operation could not undo the
// harm of a hot start.
func (e *engine) heat(aim plant.Measure, length int64) float64 {
	hot := [...]float64{
		plant.Idle: anneal.T("hi", 0.3), plant.Lateness: anneal.T("hl", 1.5), plant.Makespan: anneal.T("hm", 0.3), plant.Moved: 0.6, plant.Busy: 0.1, plant.Excess: 1,
	}[aim]
	if e.polishing {
		hot /= 4
	}
	moves := length / int64(e.lanes) / e.ops / (300 + 3*min(e.ops, 500)) // for each operation
	return hot * min(1, max(0.05, float64(moves)/anneal.T("ample", 200)))
}

// cooled falls by the same share at each step.
func cooled(heat float64, step int) float64 {
	factor := anneal.T("factor", 0.978)
	for range step {
		heat *= factor
	}
	return heat
}

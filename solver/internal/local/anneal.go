package local

import (
	"slices"

	"noidle/solver/internal/shop"
)

// Annealer lowers a sum: the idle time or, with that held, the weighted lateness. It can pause between calls
// of Run. Each goroutine needs its own.
//
// A move changes a sum through many paths at once, so it is not estimated but tried. The no-idle machines'
// opening times are moved like the operations, and idle time beyond the allowance is paid for at a price that
// rises while there is any.
type Annealer struct {
	graph
	timer  *shop.Timer
	random *shop.Random

	forLateness    bool
	allowedIdle    int64
	price          int64 // of a unit of idle time, in 16ths of a unit of lateness
	idle, lateness int64
	temperature    int64 // in 16ths

	path   []int32 // operations that start as their machine predecessor ends, on one longest path
	oldEnd []int64
	tally  struct{ tries, uphill, climbed, withinAllowance int64 }
}

// NewAnnealer returns an annealer that starts from a point. If forLateness is set it lowers the lateness, with
// as much idle time as best has; otherwise the idle time.
func NewAnnealer(s *shop.Shop, from Point, best *shop.Solution, forLateness bool, random *shop.Random) *Annealer {
	a := &Annealer{
		graph: newGraph(s), timer: shop.NewTimer(s), random: random, forLateness: forLateness, price: 16,
		temperature: 1 + s.Work/int64(len(s.Ops)), path: make([]int32, 0, len(s.Ops)), oldEnd: make([]int64, len(s.Ops)),
	}
	if forLateness {
		a.allowedIdle, a.price = best.Score.Idle, 16*int64(len(s.Jobs))
	}
	a.load(from, NoIdle(s, best))
	a.measure()
	return a
}

// Point is where the annealer stands.
func (a *Annealer) Point() Point {
	p := newPoint(a.shop)
	a.copyTo(&p)
	return p
}

// Follow takes the annealer to where another stands.
func (a *Annealer) Follow(other *Annealer) {
	a.load(other.Point(), a.goal)
	a.measure()
	a.price, a.temperature = other.price, other.temperature
}

// Ahead reports whether the annealer stands better than another.
func (a *Annealer) Ahead(other *Annealer) bool {
	price := max(a.price, other.price)
	return a.costAt(price) < other.costAt(price)
}

const (
	triesPerPath     = 4
	shiftOneIn       = 8    // paths
	temperatureEvery = 1500 // uphill moves
	priceEvery       = 500  // tries
	allowedPercent   = 50   // the share of time to spend within the allowance
)

// Run anneals until the budget ends, steering the temperature so that climbRate in 100,000 uphill moves are
// taken. It returns a schedule that beats best, or best.
func (a *Annealer) Run(best *shop.Solution, floor shop.Score, climbRate int64, budget *shop.Budget) *shop.Solution {
	for a.hasGainsLeft(best.Score, floor) && budget.Spend(0) {
		work := int64(drawCost)
		if len(a.shop.NoIdle) > 0 && a.random.Below(shiftOneIn) == 0 {
			work += a.tryShift()
		} else {
			work += a.tryMoves()
		}
		if a.beats(best.Score) {
			best = shop.Better(best, a.timer.Time(slices.Clone(a.sequence)))
			work += 2 * a.timer.Cost()
		}
		a.steer(climbRate)
		budget.Spend(work)
	}
	budget.Spend(a.timer.Cost())
	return shop.Better(best, a.timer.Time(slices.Clone(a.sequence)))
}

func (a *Annealer) hasGainsLeft(best, floor shop.Score) bool {
	return best.Idle > floor.Idle && !a.forLateness || a.forLateness && best.Idle == a.allowedIdle && best.Lateness > floor.Lateness
}

func (a *Annealer) beats(best shop.Score) bool {
	return a.idle < best.Idle || a.forLateness && a.idle == best.Idle && a.lateness < best.Lateness
}

func (a *Annealer) measure() {
	a.idle, a.lateness = 0, 0
	for i := range a.shop.NoIdle {
		a.idle += a.idleOf(i)
	}
	if a.forLateness {
		for j := range a.shop.Jobs {
			job := &a.shop.Jobs[j]
			a.lateness += job.Lateness(a.nodes[job.Last].end)
		}
	}
}

// idleOf counts from the machine's opening time, so it is never less than the true idle time.
func (a *Annealer) idleOf(i int) int64 {
	terminal := a.terminal(a.shop.NoIdle[i])
	return a.nodes[terminal.prev].end + terminal.rest
}

func (a *Annealer) costAt(price int64) int64 {
	return a.lateness + shop.Share(max(0, a.idle-a.allowedIdle), price, 16)
}

// accept retimes from a position of the sequence and decides on the change. If it declines, it restores the times.
func (a *Annealer) accept(from int32) bool {
	nodes, changed := a.nodes, a.sequence[from:]
	oldEnd := a.oldEnd[:len(changed)]
	for i, o := range changed {
		n := &nodes[o]
		oldEnd[i], n.end = n.end, max(nodes[n.jobPrev].end, nodes[n.prev].end)+n.duration
	}
	idle, lateness, cost := a.idle, a.lateness, a.costAt(a.price)
	a.measure()
	a.tally.tries++
	if idle <= a.allowedIdle {
		a.tally.withinAllowance++
	}
	rise := a.costAt(a.price) - cost
	if rise <= 0 {
		return true
	}
	a.tally.uphill++
	if rise <= a.random.Exponential(a.temperature)/16 {
		a.tally.climbed++
		return true
	}
	for i, o := range changed {
		nodes[o].end = oldEnd[i]
	}
	a.idle, a.lateness = idle, lateness
	return false
}

func (a *Annealer) steer(climbRate int64) {
	nudge := func(value int64, up bool) int64 {
		if up {
			return min(value+1+value/16, shop.Any/64)
		}
		return max(1, value-1-value/16)
	}
	if t := &a.tally; t.uphill >= temperatureEvery {
		a.temperature = nudge(a.temperature, t.climbed*100_000 < climbRate*t.uphill)
		t.uphill, t.climbed = 0, 0
	}
	if t := &a.tally; t.tries >= priceEvery && a.forLateness {
		a.price = nudge(a.price, t.withinAllowance*100 < allowedPercent*t.tries)
		t.tries, t.withinAllowance = 0, 0
	}
}

func (a *Annealer) tryWork(from int32) int64 {
	return tryCost + tryOpCost*int64(a.ops-from) + tryJobCost*int64(len(a.shop.Jobs))
}

// tryShift moves one no-idle machine's opening time: to close its gaps, or by chance.
func (a *Annealer) tryShift() (work int64) {
	i := a.random.Below(len(a.shop.NoIdle))
	opens := a.terminal(a.shop.NoIdle[i]).end
	shift := -1 - a.random.Below64(1+a.shop.Work/int64(a.ops)>>a.random.Below(4))
	if idle := a.idleOf(i); idle > 0 && a.random.Below(4) > 0 {
		shift = min(idle, 1+a.random.Below64(2*idle))
	}
	a.placeWindow(i, opens+shift)
	if !a.accept(0) {
		a.placeWindow(i, opens)
	}
	return a.tryWork(0)
}

// tryMoves tries a few moves on the longest path to a late job or an idle machine, until one is accepted.
func (a *Annealer) tryMoves() (work int64) {
	work = a.tracePath(a.culprit())
	for range min(triesPerPath, len(a.path)) {
		m, back := a.drawMove()
		if !a.isSafe(m, false) {
			continue
		}
		from, _ := a.make(m)
		if work += a.tryWork(from); a.accept(from) {
			break
		}
		a.make(back)
	}
	return work
}

// culprit draws the last operation of a late job or of a no-idle machine.
func (a *Annealer) culprit() int32 {
	if k := len(a.shop.NoIdle); k > 0 && (a.lateness == 0 || a.random.Below(machineOneIn) == 0) {
		return a.terminal(a.shop.NoIdle[a.random.Below(k)]).prev
	}
	jobs := a.shop.Jobs
	j := a.random.Below(len(jobs))
	for tries := 0; tries < 32 && jobs[j].Lateness(a.nodes[jobs[j].Last].end) == 0; tries++ {
		j = a.random.Below(len(jobs))
	}
	return jobs[j].Last
}

const machineOneIn = 4

func (a *Annealer) tracePath(o int32) (work int64) {
	a.path = a.path[:0]
	for ; o < a.ops; work += traceCost {
		n := &a.nodes[o]
		byJob, byMachine := a.nodes[n.jobPrev].end, a.nodes[n.prev].end
		if byJob > byMachine || byJob == byMachine && a.random.Next()&1 == 0 {
			o = n.jobPrev
			continue
		}
		if n.prev < a.ops {
			a.path = append(a.path, o)
		}
		o = n.prev
	}
	return work
}

const (
	fartherPercent = 72
	nearEndPercent = 50
)

// drawMove returns a move over an arc of the path, perhaps carried further, and the move that undoes it.
func (a *Annealer) drawMove() (m, back move) {
	reach := len(a.path)
	if a.random.Below(100) < nearEndPercent {
		reach = min(reach, 8) // these arcs delay the culprit and few others
	}
	second := a.path[a.random.Below(reach)]
	first := a.nodes[second].prev
	if a.random.Next()&1 == 0 {
		for a.nodes[second].next < a.ops && a.random.Below(100) < fartherPercent {
			second = a.nodes[second].next
		}
		return move{first, second, true}, move{first, a.nodes[first].next, false}
	}
	for a.nodes[first].prev < a.ops && a.random.Below(100) < fartherPercent {
		first = a.nodes[first].prev
	}
	return move{second, first, false}, move{second, a.nodes[second].prev, true}
}

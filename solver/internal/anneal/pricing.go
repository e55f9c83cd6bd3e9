package anneal

import (
	"math"
	"slices"

	"noidle/solver/internal/plant"
	"noidle/solver/internal/timetable"
)

var withinShare, priceUp = T("share", 0.3), T("up", 1.07)

const infinite = math.MaxFloat64

// pricing turns a score into one cost, in units of the aim: a mean operation's time at a mean priority. So neither
// the unit of time nor the scale of priorities matters.
type pricing struct {
	aim   plant.Measure
	price [plant.Measures]float64
	// above marks the measures that rank above the aim. They cost nothing up to what is allowed.
	above   [plant.Measures]bool
	allowed plant.Score
	unit    [plant.Measures]float64
	// least is how far each of their prices may fall, and lost has a bit for each that is at its highest in vain.
	least [plant.Measures]float64
	lost  uint
	// finishPrice is on the sum of the jobs' finish times, which gives a slope where the measures are flat.
	finishPrice float64
	// patience is how far the cost of a change may overshoot before its retiming is given up.
	patience float64

	// from and fromFinishes are where the annealer stands.
	from         plant.Score
	fromFinishes int64

	tries, steerEvery int
	within            [plant.Measures]int
}

func newPricing(p *plant.Plant, aim plant.Measure) pricing {
	perTick, jobs := 1/float64(p.Duration), float64(len(p.Jobs))
	c := pricing{aim: aim, patience: T("pat", 0.5), steerEvery: int(T("steer", 100)) + len(p.Ops)}
	if slices.ContainsFunc(p.Machines, func(m plant.Machine) bool { return m.Hours != nil }) {
		c.patience = T("hpat", 3)
	}
	for m := range c.unit {
		c.unit[m] = perTick
	}
	c.unit[plant.Lateness], c.unit[plant.Moved] = perTick/float64(p.Weight), 1
	// A later start delays every job, so sums over jobs weigh less where they only break ties.
	weight := [plant.Measures]float64{
		plant.Idle: 0.05, plant.Lateness: 0.3 / jobs, plant.Makespan: T("mkw", 0.05), plant.Moved: 0.01, plant.Busy: T("busy", 0.1),
	}
	if aim == plant.Makespan {
		weight[plant.Busy] = T("mbusy", 1) / float64(len(p.Machines))
		c.finishPrice = T("mfin", 0.5) * perTick / jobs
	} else if aim == plant.Lateness {
		c.finishPrice = T("lfin", 0.02) * perTick
	}
	for _, m := range p.Ranking.Order() {
		if m == aim {
			break
		}
		c.above[m], weight[m] = true, T("p0", 2)
	}
	weight[aim], weight[plant.Excess] = 1, 4
	for m := range c.price {
		c.price[m], c.least[m] = weight[m]*c.unit[m], cheapest
	}
	return c
}

func (c *pricing) stand(t *timetable.Timetable) { c.from, c.fromFinishes = t.Score, t.Finishes }

// allow holds the measures above the aim to those of the best schedule, if there is one.
func (c *pricing) allow(best plant.Score) {
	for m, above := range c.above {
		if c.allowed[m] = 0; above && best[plant.Excess] == 0 {
			c.allowed[m] = best[m]
		}
	}
}

// part is what one measure adds to the cost if it goes to a value.
func (c *pricing) part(m plant.Measure, value int64) float64 {
	return float64(c.price[m] * float64(max(value, c.allowed[m])-max(c.from[m], c.allowed[m])))
}

func (c *pricing) riseTo(score *plant.Score, finishes int64) float64 {
	rise := float64(c.finishPrice * float64(finishes-c.fromFinishes))
	for m := range plant.Measures {
		if score[m] != c.from[m] {
			rise += c.part(m, score[m])
		}
	}
	return rise
}

func (c *pricing) count(score *plant.Score) {
	c.tries++
	for m, value := range score {
		if value <= c.allowed[m] {
			c.within[m]++
		}
	}
	if c.tries >= c.steerEvery {
		c.reprice()
	}
}

// The range of a price, against that of the aim.
const cheapest, dearest = 0.05, 20_000

// reprice steers each price so that its measure is within what is allowed for a part of the time.
func (c *pricing) reprice() {
	c.lost = 0
	for m, above := range c.above {
		switch {
		case !above:
		case float64(c.within[m]) >= withinShare*float64(c.tries):
			c.price[m] = max(c.price[m]/priceUp, c.least[m]*c.unit[m])
		case c.price[m] < dearest*c.unit[m]:
			c.price[m] *= priceUp
		case c.within[m] == 0:
			c.lost |= 1 << m
		}
	}
	c.tries, c.within = 0, [plant.Measures]int{}
}

func (c *pricing) stiffen() {
	const factor = 8
	for m := range c.least {
		if c.lost>>m&1 == 1 {
			c.least[m] = min(factor*max(1, c.least[m]), dearest)
			c.price[m] = factor * c.least[m] * c.unit[m]
		}
	}
	c.lost = 0
}

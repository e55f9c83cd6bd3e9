package gantt

import (
	"math"
	"sort"

	"noidle/internal/report"
)

const (
	hour = 3600.0
	day  = 24 * hour
	// night is the least closure, in seconds, that separates two working days.
	night = 4 * hour
)

// spell is a stretch in which the shop is open: from and to in ticks, opens and closes in wall-clock seconds.
type spell struct{ from, to, opens, closes float64 }

// timeline is the schedule's time, from zero to the makespan. Ticks are floats here because a round clock
// time can fall between two of them.
type timeline struct {
	end, ticksPerUnit float64
	sexagesimal       bool
	// spells is empty without a clock.
	spells      []spell
	tickSeconds float64
	// dayTicks is the length of the longest working day.
	dayTicks float64
}

func newTimeline(f *report.Facts) *timeline {
	end := f.Schedule.Score.Makespan
	t := &timeline{end: float64(end), ticksPerUnit: float64(f.Plan.TicksPerUnit), sexagesimal: f.Plan.Unit.Seconds(0) <= 60}
	clock := f.Plan.Clock
	if clock == nil {
		return t
	}
	open := spell{opens: report.Seconds(clock.StartAt(0))}
	for _, closure := range clock.Closures(0, end) {
		open.to, open.closes = float64(closure.Tick), report.Seconds(closure.From)
		t.spells = append(t.spells, open)
		open = spell{from: open.to, opens: report.Seconds(closure.To)}
	}
	open.to, open.closes = t.end, report.Seconds(clock.EndAt(end))
	t.spells = append(t.spells, open)
	t.tickSeconds = float64(f.Plan.Unit.Seconds(f.Plan.DayLength)) / t.ticksPerUnit

	morning := 0.0
	for i, s := range t.spells {
		if t.closedBefore(i) >= night {
			morning = s.from
		}
		t.dayTicks = max(t.dayTicks, min(s.to-morning, day/t.tickSeconds))
	}
	return t
}

func (t *timeline) hasClock() bool { return len(t.spells) > 0 }

// closedBefore is the length in seconds of the closure before spell i.
func (t *timeline) closedBefore(i int) float64 {
	if i == 0 {
		return 0
	}
	return t.spells[i].opens - t.spells[i-1].closes
}

// spellAt finds the spell in which work starting at the tick is done.
func (t *timeline) spellAt(tick float64) int {
	return sort.Search(len(t.spells)-1, func(i int) bool { return t.spells[i].to > tick })
}

// wallClock is when work that starts at the tick starts, in whole seconds.
func (t *timeline) wallClock(tick float64) float64 {
	s := t.spells[t.spellAt(tick)]
	return math.Round(s.opens + (tick-s.from)*t.tickSeconds)
}

// tickAt is the working time up to a wall-clock time.
func (t *timeline) tickAt(seconds float64) float64 {
	s := t.spells[sort.Search(len(t.spells)-1, func(i int) bool { return t.spells[i].closes > seconds })]
	return snap(s.from + max(seconds-s.opens, 0)/t.tickSeconds)
}

// snap removes the rounding error from a whole number of ticks, so that no sliver is left beside a bar.
func snap(tick float64) float64 {
	if whole := math.Round(tick); math.Abs(tick-whole) < 1e-6 {
		return whole
	}
	return tick
}

// closures lists the ticks in (from, to] at which the shop closes for at least the given seconds.
func (t *timeline) closures(from, to, least float64) []float64 {
	if !t.hasClock() {
		return nil
	}
	var ticks []float64
	for i := t.spellAt(from) + 1; i < len(t.spells) && t.spells[i].from <= to; i++ {
		if t.closedBefore(i) >= least {
			ticks = append(ticks, t.spells[i].from)
		}
	}
	return ticks
}

// roundSpan rounds the length of a band up to whole working days or to whole steps of the axis.
func (t *timeline) roundSpan(span float64) float64 {
	if span >= t.end {
		return t.end
	}
	if t.hasClock() && t.end > t.dayTicks {
		if span > t.dayTicks/2 {
			return math.Ceil(span/t.dayTicks) * t.dayTicks
		}
		span = t.dayTicks / math.Floor(t.dayTicks/span)
	}
	step := t.step(report.GridColumns / span)
	return math.Ceil(span/step-1e-9) * step
}

// scale is the number of columns to a tick. Without a clock a step of the axis takes whole columns.
func (t *timeline) scale(span float64) float64 {
	scale := report.GridColumns / span
	if t.hasClock() {
		return scale
	}
	step := t.step(scale)
	return math.Floor(scale*step+1e-9) / step
}

// cut ends a band that may be span long: with a working day if it can, else at a mark of the axis.
func (t *timeline) cut(from, span float64) float64 {
	limit := snap(from + span)
	if limit >= t.end {
		return t.end
	}
	if nights := t.closures(from+span/10, limit, night); len(nights) > 0 {
		return nights[len(nights)-1]
	}
	if t.hasClock() {
		if midnight := t.tickAt(math.Floor(t.wallClock(limit)/day) * day); midnight > from+span/10 && midnight <= limit {
			return midnight
		}
	}
	marks := t.marks(from, limit+span/1000, report.GridColumns/span)
	if last := marks[len(marks)-1].tick; last > from+span/2 && last <= limit {
		return last
	}
	return limit
}

package intake

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"

	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/words"
)

const (
	// finestTicks allows nine decimals, in any unit, beside times in seconds.
	finestTicks = 10_000_000_000
	// maxHorizon keeps every time exact as a float, in Excel and in JSON.
	maxHorizon = 1 << 53
	// maxTotal is within what the solver can add up.
	maxTotal = 1 << 58
)

// times yields every time of the plan, with its cell.
func (in *intake) times() iter.Seq2[value.Ratio, func() cells.Ref] {
	return func(yield func(value.Ratio, func() cells.Ref) bool) {
		var at moment
		var entry *layout.Entry
		momentRef, stepRef := func() cells.Ref { return at.source }, func() cells.Ref { return in.timeRef(entry) }
		for _, m := range in.machines.list {
			if at = m.available; !yield(at.time, momentRef) {
				return
			}
		}
		for _, j := range in.jobs {
			for _, at = range []moment{j.release, j.due} {
				if !yield(at.time, momentRef) {
					return
				}
			}
			for _, s := range j.steps {
				if entry = s.entry; !yield(s.time, stepRef) {
					return
				}
			}
		}
	}
}

// scale chooses the ticks and writes the plan in them.
func (in *intake) scale() error {
	in.scalePriorities()
	work, latest, furthest, weight := in.extent()
	unit := in.plan.Unit.Seconds(in.plan.DayLength)
	fits := func(perUnit int64) bool {
		horizon := (work + 2*furthest) * float64(perUnit)
		return perUnit > 0 && horizon <= maxHorizon && horizon*weight <= maxTotal
	}
	base := in.coarsestTicks(unit)
	perUnit := base
	for time := range in.times() {
		perUnit = multiple(perUnit, time.Den)
	}
	// Times such as 60/7, 60/11 and 60/13 have no common tick that is not absurdly fine.
	for _, perSecond := range []int64{1000, 1} {
		if !fits(perUnit) {
			perUnit = multiple(base, unit*perSecond)
		}
	}
	if !fits(perUnit) {
		return errors.New("the plan's times and priorities are too large to add up; check the durations, due dates and time unit")
	}
	in.plan.TicksPerUnit = perUnit
	in.noteRounding(unit)
	if in.calendar != nil {
		if err := in.requireRoom((work + latest) * float64(unit)); err != nil {
			return err
		}
		in.plan.Clock = in.calendar.Clock(perUnit, unit)
	}
	in.writeJobs()
	return nil
}

// multiple is the least common multiple, or 0 if that is too fine a tick.
func multiple(a, b int64) int64 {
	if a == 0 || a%b == 0 {
		return a
	}
	if factor := b / value.GCD(a, b); factor <= finestTicks/a {
		return a * factor
	}
	return 0
}

// coarsestTicks is the fewest ticks per unit in which a planner can type a time to the minute, and in
// which every opening and closing is exact.
func (in *intake) coarsestTicks(unit int64) int64 {
	perUnit := max(in.hints.TicksPerUnit, 1)
	if in.calendar == nil {
		return perUnit
	}
	grain := value.GCD(60, in.start.Unix())
	for _, shifts := range slices.AppendSeq(slices.Clone(in.hours.Week[:]), maps.Values(in.hours.Dates)) {
		for _, s := range shifts {
			grain = value.GCD(grain, value.GCD(s.From, s.To))
		}
	}
	return multiple(perUnit, unit/value.GCD(unit, grain))
}

// extent measures the plan in its unit: all work, the latest release, the furthest date of any kind, and
// how many times the horizon the solver's totals can reach.
func (in *intake) extent() (work, latest, furthest, weight float64) {
	weight = float64(len(in.machines.list) + 1)
	for _, m := range in.machines.list {
		latest = max(latest, m.available.time.Float())
	}
	for _, j := range in.jobs {
		latest, furthest = max(latest, j.release.time.Float()), max(furthest, math.Abs(j.due.time.Float()))
		for _, s := range j.steps {
			work += s.time.Float()
		}
		if j.due.set {
			weight += max(j.priority.Float()*float64(in.plan.PriorityScale), 1)
		}
	}
	return work, latest, max(furthest, latest), weight
}

func (in *intake) scalePriorities() {
	const finest = 10_000
	scale := int64(1)
	for _, j := range in.jobs {
		scale = multiple(scale, j.priority.Den)
	}
	if scale == 0 || scale > finest {
		scale = finest
		in.routes.Notef("Priorities were rounded to four decimals.")
	}
	in.plan.PriorityScale = scale
}

func (in *intake) noteRounding(unit int64) {
	var rounded []string
	for time, ref := range in.times() {
		if in.plan.TicksPerUnit%time.Den != 0 {
			rounded = append(rounded, in.place(ref()))
		}
	}
	if len(rounded) > 0 {
		in.routes.Notef("Rounded to the nearest %g s, since the times have too many decimals to schedule exactly: %s.",
			float64(unit)/float64(in.plan.TicksPerUnit), words.List(rounded))
	}
	if len(in.unformatted) > 0 {
		in.routes.Notef("Read as %s from the start, though the number could be a date that has lost its format: %s.", in.plan.Unit, words.List(in.unformatted))
	}
}

// requireRoom makes sure that the calendar holds any schedule, even one that does a step at a time.
func (in *intake) requireRoom(seconds float64) error {
	capacity := float64(in.calendar.Capacity())
	switch {
	case seconds <= capacity:
		return nil
	case in.hours.Weekly():
		return errors.New("the work would not end before the year 10000; check the durations and the time unit")
	}
	return fmt.Errorf("the Calendar's dates give %.4g working hours after the Start, and the work may need %.4g; add the usual week, in a row such as Mon-Fri, 06:00, 14:00",
		capacity/3600, seconds/3600)
}

package calendar

import (
	"math"
	"time"

	"noidle/internal/plan"
)

// Calendar is a shop's working time from a start.
type Calendar struct {
	line *timeline
	// zero is the count of working seconds at the start.
	zero int64
}

// New returns the calendar of a shop whose time zero is start.
func New(hours Hours, start time.Time) Calendar {
	line := newTimeline(hours)
	zero, _ := line.worked(start.Unix())
	return Calendar{line, zero}
}

// Seconds is the working time from the start to at; negative before the start.
func (c Calendar) Seconds(at time.Time) int64 {
	count, _ := c.line.worked(at.Unix())
	return count - c.zero
}

// NextOpen is the first working moment from at on.
func (c Calendar) NextOpen(at time.Time) time.Time {
	count, _ := c.line.worked(at.Unix())
	return time.Unix(c.line.second(count), 0).UTC()
}

// Capacity is all the working time from the start until the year 9999 ends, in seconds.
func (c Calendar) Capacity() int64 { return c.Seconds(time.Unix(lastDay*day, 0)) }

// Clock returns the calendar in ticks, of which ticksPerUnit make unitSeconds.
func (c Calendar) Clock(ticksPerUnit, unitSeconds int64) plan.Clock {
	return clock{c, ticksPerUnit, unitSeconds}
}

type clock struct {
	Calendar
	ticksPerUnit, unitSeconds int64
}

// split gives a tick as a count of working seconds and a rest.
func (c clock) split(tick int64) (count int64, rest time.Duration) {
	units, ticks := divide(tick, c.ticksPerUnit)
	seconds, part := divide(ticks*c.unitSeconds, c.ticksPerUnit)
	rest = time.Duration(math.Round(float64(part) / float64(c.ticksPerUnit) * 1e9))
	return c.zero + units*c.unitSeconds + seconds, min(rest, time.Second-1)
}

// tick is the inverse of split.
func (c clock) tick(count int64, rest time.Duration) int64 {
	units, seconds := divide(count-c.zero, c.unitSeconds)
	return units*c.ticksPerUnit + int64(math.Round((float64(seconds)+rest.Seconds())*float64(c.ticksPerUnit)/float64(c.unitSeconds)))
}

func (c clock) StartAt(tick int64) time.Time {
	count, rest := c.split(tick)
	return time.Unix(c.line.second(count), int64(rest)).UTC()
}

func (c clock) EndAt(tick int64) time.Time {
	count, rest := c.split(tick)
	if rest > 0 || tick == 0 { // nothing ends before the work begins
		return c.StartAt(tick)
	}
	return time.Unix(c.line.second(count-1)+1, 0).UTC()
}

func (c clock) Tick(at time.Time) int64 {
	count, open := c.line.worked(at.Unix())
	if !open {
		return c.tick(count, 0)
	}
	return c.tick(count, time.Duration(at.Nanosecond()))
}

func (c clock) Closures(from, to int64) []plan.Closure {
	var closures []plan.Closure
	number, _ := divide(c.StartAt(from).Unix(), day)
	last, _ := divide(c.EndAt(to).Unix(), day)
	if c.line.weekSum[7] == 7*day && len(c.line.odd) == 0 {
		return nil
	}
	closedAt := int64(math.MinInt64)
	for ; number <= last; number++ {
		shifts, count := c.line.day(number)
		for _, s := range shifts {
			opensAt := number*day + s.From
			if tick := c.tick(count, 0); closedAt != math.MinInt64 && closedAt < opensAt && from < tick && tick < to {
				closures = append(closures, plan.Closure{Tick: tick, From: time.Unix(closedAt, 0).UTC(), To: time.Unix(opensAt, 0).UTC()})
			}
			closedAt, count = number*day+s.To, count+s.To-s.From
		}
	}
	return closures
}

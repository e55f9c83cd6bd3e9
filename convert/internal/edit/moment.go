package edit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
)

// moment is a typed time: the nearest tick, and how far past that tick it lies. A time between two ticks,
// or in closed hours, is off its tick.
type moment struct {
	tick int64
	off  float64 // in ticks
	at   time.Time
}

func (m moment) compare(n moment) int {
	return cmp.Or(cmp.Compare(m.tick, n.tick), cmp.Compare(m.off, n.off))
}

var (
	errBlank   = errors.New("is blank; type a time")
	errNoClock = errors.New("is a date, but the plan has no Start setting; set Start on the Settings sheet, or type a number")
	errFar     = errors.New("is too far from the plan's start; check the year or the number")
)

const (
	// farthest keeps sums of ticks from overflowing.
	farthest = 1 << 57
	// finest is the most ticks per unit that a typed time may ask for.
	finest = 1e9
)

func (t *Table) moment(c cells.Cell) (moment, error) {
	clock := t.plan.Clock
	switch {
	case value.Blank(c):
		return moment{}, errBlank
	case clock == nil && c.Kind == cells.Date:
		return moment{}, errNoClock
	case clock == nil, !t.dated && c.Kind == cells.Number:
		return t.number(c)
	case c.Kind == cells.Number:
		c.Kind = cells.Date // its format was cleared
	}
	date, err := t.locale.Date(c)
	if errors.Is(err, value.ErrNotDate) {
		err = fmt.Errorf("needs a day and a time; type it as %s", t.startTime(0))
	}
	if err != nil {
		return moment{}, err
	}
	return t.date(date.At.Add(partOfSecond(c)))
}

// partOfSecond is what reading a date cell to the second leaves over. Excel keeps milliseconds.
func partOfSecond(c cells.Cell) time.Duration {
	if c.Kind != cells.Date {
		return 0
	}
	days, _ := strconv.ParseFloat(c.Value, 64)
	seconds := days * 24 * 3600
	return time.Duration(math.Round((seconds-math.Round(seconds))*1000)) * time.Millisecond
}

func (t *Table) date(at time.Time) (moment, error) {
	clock := t.plan.Clock
	m := moment{tick: clock.Tick(at), at: at}
	if m.tick > farthest || m.tick < -farthest {
		return m, errFar
	}
	// At a closure one tick is both the closing time and the next opening.
	off := at.Sub(clock.StartAt(m.tick))
	if off.Abs() > time.Millisecond && at.Sub(clock.EndAt(m.tick)).Abs() > time.Millisecond {
		unit := t.plan.Unit.Seconds(t.plan.DayLength)
		m.off = off.Seconds() / float64(unit) * float64(t.plan.TicksPerUnit)
		t.needTicks(unit)
	}
	return m, nil
}

// number reads a time from zero, or a length of time.
func (t *Table) number(c cells.Cell) (moment, error) {
	amount, err := t.locale.Number(c)
	if err != nil {
		length, err := t.locale.Duration(c)
		if err != nil {
			return moment{}, err
		}
		amount = length.In(t.plan.Unit, t.plan.Unit, t.plan.DayLength)
	}
	ticks := amount.Float() * float64(t.plan.TicksPerUnit)
	if math.Abs(ticks) > farthest {
		return moment{}, errFar
	}
	var m moment
	m.tick, _ = amount.Ticks(t.plan.TicksPerUnit)
	// Spreadsheets save 15 digits, so a third of an hour comes back a little off.
	if off := ticks - float64(m.tick); math.Abs(off) > 1e-6+1e-14*math.Abs(ticks) {
		m.off = off
		t.needTicks(amount.Den)
	}
	return m, nil
}

func (t *Table) needTicks(perUnit int64) {
	known := max(t.finer, 1)
	if factor := perUnit / value.GCD(known, perUnit); float64(known)*float64(factor) <= finest {
		t.finer = known * factor
	}
}

// FinerTicks is the number of ticks per unit that Check needs because of times typed between the plan's
// ticks, or 0.
func (t *Table) FinerTicks() int64 {
	t.match()
	for _, r := range t.matched() {
		_, _ = t.moment(t.cell(r.index, endColumn)) // for its ticks; Check reports a fault
	}
	return t.finer
}

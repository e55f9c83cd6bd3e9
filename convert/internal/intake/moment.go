package intake

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// moment is a release, a due date or the time from which a machine is available.
type moment struct {
	// time is working time since time zero, in the plan's unit.
	time value.Ratio
	// typed is the date as plan.Job.DueAt has it; zero for a plain number.
	typed  time.Time
	source cells.Ref
	set    bool
}

// moment reads a date, or a time since time zero. A date without a time is the start of that day, or its
// end for a deadline. Only a deadline can lie before time zero.
func (in *intake) moment(f layout.Field, column *layout.Column, what string, deadline bool) (moment, bool) {
	if f.Blank() || value.Trim(f.Value) == "-" {
		return moment{}, false
	}
	m := moment{source: f.Ref, set: true}
	date, err := in.locale.Date(f.Cell)
	switch {
	case errors.Is(err, value.ErrNotDate) && f.Kind != cells.Date, isBareNumber(f) && !in.hasStart:
		m.time, err = in.offset(f, cmp.Or(column.Unit, in.plan.Unit), deadline)
	case err == nil && !in.hasStart:
		err = errors.New("is a date, but the plan has no Start; type a date beside Start on the Settings sheet, or use plain numbers")
	case err == nil:
		at := date.At
		if m.typed = at; deadline && !date.HasTime {
			at = at.AddDate(0, 0, 1)
		} else if at.Equal(at.Truncate(24 * time.Hour)) {
			m.typed = at.AddDate(0, 0, -1) // 00:00 is the end of the day before
		}
		m.time = value.Fraction(in.calendar.Seconds(at), in.plan.Unit.Seconds(in.plan.DayLength))
	}
	if err != nil {
		f.Fault(in.faults, what, err)
		return moment{}, false
	}
	if !deadline && m.time.Num < 0 {
		m.time = value.Whole(0)
	}
	return m, true
}

func isBareNumber(f layout.Field) bool {
	return f.Kind != cells.Date && f.Kind != cells.Time && strings.Trim(value.Trim(f.Value), "0123456789") == ""
}

// offset reads a time since time zero.
func (in *intake) offset(f layout.Field, plain plan.Unit, mayBeNegative bool) (value.Ratio, error) {
	if in.hasStart && (f.Kind == cells.Time || strings.Contains(f.Value, ":")) {
		return value.Ratio{}, errors.New("has a time but no day; type it as 2027-03-01 14:00, or as 14 h from the start")
	}
	cell, sign := f.Cell, value.Whole(1)
	if rest, minus := strings.CutPrefix(value.Trim(cell.Value), "-"); minus && mayBeNegative {
		cell.Value, sign = rest, value.Whole(-1)
	}
	d, err := in.locale.Duration(cell)
	if err != nil {
		if !value.LooksLikeDuration(cell) {
			err = errors.New("is neither a date nor a time; type a date such as 2027-03-01 14:00, or a number of " + string(plain))
		}
		return value.Ratio{}, err
	}
	if in.hasStart && f.Kind == cells.Number {
		// A date that has lost its format is a number near the Start's own.
		if date, err := in.locale.Date(cells.Cell{Value: f.Value, Kind: cells.Date}); err == nil && date.At.Sub(in.start).Abs() < 90*24*time.Hour {
			in.unformatted = append(in.unformatted, f.Ref.String())
		}
	}
	return d.In(in.plan.Unit, plain, in.plan.DayLength).Times(sign), nil
}

package intake

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// unitOf is the unit of an entry's plain duration.
func (in *intake) unitOf(e *layout.Entry) plan.Unit {
	if c := in.routes.Column(header.Unit); c != nil {
		if unit, ok := value.Unit(in.routes.In(e.Row, c).Value); ok {
			return unit
		}
	}
	if c := in.routes.Column(header.PerPiece); c != nil && e.Duration.Blank() {
		return cmp.Or(c.Unit, e.Unit, in.plainUnit)
	}
	return cmp.Or(e.Unit, in.plainUnit)
}

// timeRef is the cell that gives an entry its time.
func (in *intake) timeRef(e *layout.Entry) cells.Ref {
	if perPiece := in.routes.In(e.Row, in.routes.Column(header.PerPiece)); e.Duration.Blank() && !perPiece.Blank() || e.Duration.Ref.Col < 0 {
		return perPiece.Ref
	}
	return e.Duration.Ref
}

// stepTime is Duration, or else Quantity x Time per piece, plus Setup.
func (in *intake) stepTime(j *job, e *layout.Entry) (total value.Ratio, ok bool) {
	unit := in.unitOf(e)
	if f := in.routes.In(e.Row, in.routes.Column(header.Unit)); !f.Blank() {
		if _, known := value.Unit(f.Value); !known {
			in.faults.At(f.Ref, "unit %s is not known; type seconds, minutes, hours or days", f.Quoted())
		}
	}
	switch perPiece := in.routes.In(e.Row, in.routes.Column(header.PerPiece)); {
	case e.Duration.Merged && !e.Duration.Blank():
		in.faults.At(e.Duration.Ref, "the duration is merged with the one above; unmerge them and give each step its own")
	case !e.Duration.Blank():
		total, ok = in.duration(e.Duration, "duration", unit)
	case !perPiece.Blank():
		each, timed := in.duration(perPiece, "time per piece", unit)
		quantity, counted := in.quantity(j, e, perPiece)
		if ok = timed && counted; ok {
			total = each.Times(quantity)
		}
	default:
		in.faults.At(in.timeRef(e), "the duration is blank; type how long the step takes, or 0 to skip it")
	}
	if c := e.Setup; c != nil {
		if f := in.routes.In(e.Row, c); !f.Blank() && value.Trim(f.Value) != "-" {
			setup, timed := in.duration(f, "setup", cmp.Or(c.Unit, in.unitForSetup(e, unit)))
			if ok = ok && timed; ok {
				total = total.Plus(setup)
			}
		}
	}
	return total, ok
}

// unitForSetup is the step's own unit, unless only the time per piece states it: pieces are often timed
// in seconds where nothing else is.
func (in *intake) unitForSetup(e *layout.Entry, unit plan.Unit) plan.Unit {
	if c := in.routes.Column(header.PerPiece); c != nil && c.Unit == unit && e.Duration.Blank() {
		return cmp.Or(e.Unit, in.plainUnit)
	}
	return unit
}

func (in *intake) duration(f layout.Field, what string, plain plan.Unit) (value.Ratio, bool) {
	d, err := in.locale.Duration(f.Cell)
	if err != nil {
		f.Fault(in.faults, what, err)
		return value.Whole(0), false
	}
	return d.In(in.plan.Unit, plain, in.plan.DayLength), true
}

// quantity reads a step's Quantity. A blank one is the job's, if the job has just one.
func (in *intake) quantity(j *job, e *layout.Entry, perPiece layout.Field) (value.Ratio, bool) {
	column := in.routes.Column(header.Quantity)
	if column == nil {
		in.faults.At(perPiece.Ref, "a time per piece needs a Quantity; add that column, or type a Duration")
		return value.Ratio{}, false
	}
	f := in.routes.In(e.Row, column)
	if f.Blank() {
		if j.quantity == nil {
			j.quantity = in.jobQuantity(j, column)
		}
		if j.quantity.Blank() {
			in.faults.At(f.Ref, "the quantity is blank; type the number of pieces, or a Duration")
			return value.Ratio{}, false
		}
		f = *j.quantity
	}
	quantity, err := in.locale.Count(f.Cell)
	if err == nil && quantity.Num < 0 {
		err = errors.New("is negative; type the number of pieces")
	}
	if err != nil {
		f.Fault(in.faults, "quantity", err)
	}
	return quantity, err == nil
}

func (in *intake) jobQuantity(j *job, column *layout.Column) *layout.Field {
	fields := in.jobFields(j, column)
	for _, f := range fields {
		if value.Key(f.Value) != value.Key(fields[0].Value) {
			return &layout.Field{}
		}
	}
	return &append(fields, layout.Field{})[0]
}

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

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
	"noidle/internal/schema"
	"noidle/internal/words"
)

// datum is a cell, read as its column's kind says. Unless it is set, the cell was blank or faulty.
type datum struct {
	// amount is a number, or a time in the plan's unit. A moment counts from time zero.
	amount value.Ratio
	// date is zero unless the cell holds one. For a deadline it is as plan.Job.DueAt has it.
	date time.Time
	// text is a name, or that of a choice.
	text     string
	yes, set bool
	source   cells.Ref
}

// source is a column of a table, with its row of the schema. The column is nil if the table lacks it.
type source struct {
	*schema.Column
	table  *layout.Table
	column *layout.Column
}

func sourceOf(t *layout.Table, sheet *schema.Sheet, role schema.Role) source {
	return source{sheet.Column(role), t, t.Column(role)}
}

func (in *intake) onJobs(role schema.Role) source {
	return sourceOf(in.routes.Table, schema.Jobs, role)
}

func (s source) field(row int) layout.Field { return s.table.In(row, s.column) }

func (s source) filled() bool { return s.table.Filled(s.column) }

// at reads a row's cell.
func (in *intake) at(s source, row int) datum { return in.read(s, s.field(row)) }

// isNothing reports whether a cell is blank, or holds just a dash.
func isNothing(f layout.Field) bool { return f.Blank() || value.Trim(f.Value) == "-" }

// read reads a cell, reports a fault in it, and enters a time in the ledger.
func (in *intake) read(s source, f layout.Field) datum {
	if f.Blank() || s.Kind != schema.YesNo && isNothing(f) {
		return datum{}
	}
	d, err := in.parse(s, f)
	if err != nil {
		f.Fault(in.faults, s.InMessage(), err)
		return datum{}
	}
	if s.Kind.IsTime() {
		in.ledger.enter(s.Kind, d.amount, f.Ref)
	}
	d.set, d.source = true, f.Ref
	return d
}

func (in *intake) parse(s source, f layout.Field) (d datum, err error) {
	if f.Kind == cells.Error {
		return d, value.ErrorCell(f.Cell)
	}
	choice, chosen := header.Choice(s.Column, f.Value)
	unit := in.plan.Unit
	if s.column != nil {
		unit = cmp.Or(s.column.Unit, unit)
	}
	switch s.Kind {
	case schema.Work:
		d.amount, err = in.length(f.Cell, unit)
	case schema.Moment, schema.Deadline:
		return in.moment(f, unit, s.Kind)
	case schema.Date:
		var date value.Date
		date, err = in.locale.Date(f.Cell)
		d.date = date.At
	case schema.Number:
		return in.number(s, f.Cell)
	case schema.YesNo:
		d.yes, err = value.YesNo(f.Cell)
	case schema.Word:
		if d.text = choice.Name; !chosen {
			err = errors.New("is not known; type " + words.Or(s.ChoiceNames()))
		}
	default:
		d.text = value.Clean(f.Value)
	}
	return d, err
}

func (in *intake) number(_ source, c cells.Cell) (datum, error) {
	amount, err := in.locale.Number(c)
	if err != nil || amount.Num <= 0 || amount.Float() > 1e6 {
		err = errors.New("is not a number above 0 and up to 1,000,000; type 1 for a normal job and more for one that matters more")
	}
	return datum{amount: amount}, err
}

// length reads a length of working time, in which a plain number has the unit plain.
func (in *intake) length(c cells.Cell, plain plan.Unit) (value.Ratio, error) {
	d, known := in.spelled[c]
	if !known {
		var err error
		if d, err = in.locale.Duration(c); err != nil {
			return value.Whole(0), err
		}
		if c.Kind == cells.Text {
			in.spelled[c] = d
		}
	}
	return d.In(in.plan.Unit, plain, in.plan.DayLength), nil
}

// moment reads a date, or a time since time zero.
func (in *intake) moment(f layout.Field, plain plan.Unit, kind schema.Kind) (d datum, err error) {
	date, err := in.locale.Date(f.Cell)
	switch {
	case errors.Is(err, value.ErrNotDate) && f.Kind != cells.Date, isBareNumber(f) && !in.hasStart:
		d.amount, err = in.offset(f, plain, kind == schema.Deadline)
	case err == nil && !in.hasStart:
		err = errors.New("is a date, but the plan has no Start; type a date beside Start on the Settings sheet, or use plain numbers")
	case err == nil:
		at := date.At
		if d.date = at; kind == schema.Deadline && !date.HasTime {
			at = at.AddDate(0, 0, 1)
		} else if kind == schema.Deadline && at.Equal(at.Truncate(24*time.Hour)) {
			d.date = at.AddDate(0, 0, -1) // 00:00 is the end of the day before
		}
		d.amount = value.Fraction(in.calendar.Seconds(at), in.plan.Unit.Seconds(in.plan.DayLength))
	}
	return d, err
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
		if date, err := in.locale.Date(cells.Cell{Value: f.Value, Kind: cells.Date}); err == nil && date.At.Sub(in.plan.Start).Abs() < 90*24*time.Hour {
			in.unformatted = append(in.unformatted, f.Ref.String())
		}
	}
	return d.In(in.plan.Unit, plain, in.plan.DayLength).Times(sign), nil
}

package intake

import (
	"cmp"
	"errors"

	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// unitOf is the unit of an entry's plain duration.
func (in *intake) unitOf(e *layout.Entry) plan.Unit {
	if c := in.routes.Column(schema.Unit); c != nil {
		if unit, ok := value.Unit(in.routes.In(e.Row, c).Value); ok {
			return unit
		}
	}
	if c := in.routes.Column(schema.PerPiece); c != nil && e.Duration.Blank() {
		return cmp.Or(c.Unit, e.Unit, in.plainUnit)
	}
	return cmp.Or(e.Unit, in.plainUnit)
}

// timeRef is the cell that gives an entry its time.
func (in *intake) timeRef(e *layout.Entry) cells.Ref {
	if perPiece := in.routes.In(e.Row, in.routes.Column(schema.PerPiece)); e.Duration.Blank() && !perPiece.Blank() || e.Duration.Ref.Col < 0 {
		return perPiece.Ref
	}
	return e.Duration.Ref
}

// timeStep sets a step's time: Duration, or else Quantity x Time per piece, plus Setup.
func (in *intake) timeStep(j *job, s *step) (ok bool) {
	e := s.entry
	unit := in.unitOf(e)
	if f := in.routes.In(e.Row, in.routes.Column(schema.Unit)); !f.Blank() {
		if _, known := value.Unit(f.Value); !known {
			in.faults.At(f.Ref, "unit %s is not known; type seconds, minutes, hours or days", f.Quoted())
		}
	}
	switch perPiece := in.routes.In(e.Row, in.routes.Column(schema.PerPiece)); {
	case e.Duration.Merged && !e.Duration.Blank():
		in.faults.At(e.Duration.Ref, "the duration is merged with the one above; unmerge them and give each step its own")
	case !e.Duration.Blank():
		s.time, ok = in.duration(e.Duration, "duration", unit)
	case !perPiece.Blank():
		each, timed := in.duration(perPiece, "time per piece", unit)
		quantity, counted := in.quantity(j, e, perPiece)
		if ok = timed && counted; ok {
			s.time, s.quantity, s.perPiece = each.Times(quantity), quantity.Float(), each.Float()
		}
	default:
		in.faults.At(in.timeRef(e), "the duration is blank; type how long the step takes, or 0 to skip it")
	}
	if f := in.routes.In(e.Row, e.Setup); !f.Blank() && value.Trim(f.Value) != "-" {
		setup, timed := in.duration(f, "setup", cmp.Or(e.Setup.Unit, in.unitForSetup(e, unit)))
		if ok = ok && timed; ok {
			s.time, s.setup = s.time.Plus(setup), setup.Float()
		}
	}
	return ok
}

// unitForSetup is the step's own unit, unless only the time per piece states it: pieces are often timed
// in seconds where nothing else is.
func (in *intake) unitForSetup(e *layout.Entry, unit plan.Unit) plan.Unit {
	if c := in.routes.Column(schema.PerPiece); c != nil && c.Unit == unit && e.Duration.Blank() {
		return cmp.Or(e.Unit, in.plainUnit)
	}
	return unit
}

func (in *intake) duration(f layout.Field, what string, plain plan.Unit) (value.Ratio, bool) {
	time, err := in.length(f.Cell, plain)
	if err != nil {
		f.Fault(in.faults, what, err)
	}
	return time, err == nil
}

// quantity reads a step's Quantity. A blank one is the job's, if the job has just one.
func (in *intake) quantity(j *job, e *layout.Entry, perPiece layout.Field) (value.Ratio, bool) {
	column := in.routes.Column(schema.Quantity)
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

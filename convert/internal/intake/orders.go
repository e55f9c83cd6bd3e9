package intake

import (
	"errors"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
)

// needsStart is added to the header of dates that are carried along unused. A workbook made from such a
// plan must be readable too, so a column that bears it is never refused.
const needsStart = " (needs a Start)"

// setAsideUnusable makes the planner's own of the columns that can have no effect.
func (in *intake) setAsideUnusable() {
	r := in.routes
	if !r.Filled(r.Column(header.PerPiece)) {
		if c := r.Column(header.Quantity); r.Filled(c) {
			r.Notef("Times are for the whole step: they were not multiplied by %q. For that, use a column Time per piece.", c.Text)
		}
		r.Carry(header.Quantity)
	}
	in.noteStatus()
	// On the template's sheet, dates without a Start are an oversight. Elsewhere they may just be there.
	template := header.JobsSheet[value.Fold(r.Sheets[0].Name)]
	for _, role := range []header.Role{header.Release, header.Due} {
		c := r.Column(role)
		if c == nil || in.hasStart || template && !strings.HasSuffix(c.Text, needsStart) || !in.holdsDates(c) {
			continue
		}
		r.Carry(role)
		c.Text = strings.TrimSuffix(c.Text, needsStart)
		r.Notef("The dates under %q in %s were not used, since the plan has no Start. To use them, give a Settings sheet the row Start, with a date.", c.Text, c.Ref)
		c.Text += needsStart
	}
	if c := r.Column(header.Priority); !r.Filled(r.Column(header.Due)) && r.Filled(c) {
		r.Notef("%q in %s has no effect: a priority weighs a job's lateness, and no job has a due date.", c.Text, c.Ref)
		if !template && !in.holdsWeights(c) {
			r.Carry(header.Priority)
		}
	}
}

// noteStatus points out steps that one of the planner's own columns calls finished.
func (in *intake) noteStatus() {
	for _, c := range in.routes.Own() {
		if in.routes.Filled(in.routes.Column(header.Done)) || !header.StatusWords[value.Fold(c.Text)] {
			continue
		}
		for row := range in.routes.Rows() {
			if f := in.routes.In(row, c); header.IsDoneWord(f.Value) {
				in.routes.Notef("%s says %s, but the step is scheduled: only a column Done, with yes, leaves steps out.", f.Ref, f.Quoted())
				return
			}
		}
	}
}

func (in *intake) holdsWeights(c *layout.Column) bool {
	for row := range in.routes.Rows() {
		if f := in.routes.In(row, c); !f.Blank() {
			if weight, err := in.locale.Number(f.Cell); err != nil || weight.Num <= 0 {
				return false
			}
		}
	}
	return true
}

func (in *intake) holdsDates(c *layout.Column) bool {
	for row := range in.routes.Rows() {
		f := in.routes.In(row, c)
		if f.Blank() || f.Kind == cells.Error || isBareNumber(f) {
			continue
		}
		if _, err := in.locale.Date(f.Cell); !errors.Is(err, value.ErrNotDate) {
			return true
		}
	}
	return false
}

// jobFields lists the filled cells of a column on all of a job's rows.
func (in *intake) jobFields(j *job, c *layout.Column) []layout.Field {
	if c == nil {
		return nil
	}
	var fields []layout.Field
	last := -1
	take := func(row int) {
		if f := in.routes.In(row, c); row != last && !f.Blank() {
			fields = append(fields, f)
		}
		last = row
	}
	for _, row := range j.headings {
		take(row)
	}
	for _, i := range j.entries {
		take(in.routes.Entries[i].Row)
	}
	return fields
}

// readOrder reads what belongs to the job as a whole, and may stand on any of its rows.
func (in *intake) readOrder(j *job) {
	dated := func(what string, deadline bool) func(layout.Field, *layout.Column) (moment, bool) {
		return func(f layout.Field, c *layout.Column) (moment, bool) { return in.moment(f, c, what, deadline) }
	}
	j.release = in.agreed(j, header.Release, dated("release", false))
	j.due = in.agreed(j, header.Due, dated("due date", true))
	if j.priority = in.agreed(j, header.Priority, in.priority).time; j.priority.Num == 0 {
		j.priority = value.Whole(1)
	}
}

// agreed returns the one value that a job has in a column, and reports cells that contradict it.
func (in *intake) agreed(j *job, role header.Role, read func(layout.Field, *layout.Column) (moment, bool)) moment {
	agreed := moment{time: value.Whole(0)}
	column := in.routes.Column(role)
	var previous cells.Cell
	for _, f := range in.jobFields(j, column) {
		if f.Cell == previous && agreed.set {
			continue
		}
		m, ok := read(f, column)
		switch {
		case !ok:
		case !agreed.set:
			agreed, previous = m, f.Cell
		case m.time != agreed.time || !m.typed.IsZero() && !agreed.typed.IsZero() && !m.typed.Equal(agreed.typed):
			in.faults.At(f.Ref, "job %q has another %s in %s; a job has one, so keep one or make them agree", j.name, column.Text, agreed.source.Address())
		}
	}
	return agreed
}

func (in *intake) priority(f layout.Field, _ *layout.Column) (moment, bool) {
	weight, err := in.locale.Number(f.Cell)
	if f.Kind != cells.Error && (err != nil || weight.Num <= 0 || weight.Float() > 1e6) {
		err = errors.New("is not a number above 0 and up to 1,000,000; type 1 for a normal job and more for one that matters more")
	}
	if err != nil {
		f.Fault(in.faults, "priority", err)
	}
	return moment{time: weight, source: f.Ref, set: true}, err == nil
}

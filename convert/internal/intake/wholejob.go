package intake

import (
	"errors"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// needsStart is added to the header of dates that are carried along unused. A workbook made from such a
// plan must be readable too, so a column that bears it is never refused.
const needsStart = " (needs a Start)"

// setAsideUnusable makes the planner's own of the columns that can have no effect.
func (in *intake) setAsideUnusable() {
	r := in.routes
	if !r.Filled(r.Column(schema.PerPiece)) {
		if c := r.Column(schema.Quantity); r.Filled(c) {
			r.Notef("Times are for the whole step: they were not multiplied by %q. For that, use a column Time per piece.", c.Text)
		}
		r.Carry(schema.Quantity)
	}
	in.noteStatus()
	// On the template's sheet, dates without a Start are an oversight. Elsewhere they may just be there.
	template := header.IsSheet(r.Sheets[0].Name, schema.Jobs)
	for _, role := range schema.Jobs.Roles(func(c *schema.Column) bool { return c.Kind.IsMoment() }) {
		c := r.Column(role)
		if c == nil || in.hasStart || template && !strings.HasSuffix(c.Text, needsStart) || !in.holdsDates(c) {
			continue
		}
		r.Carry(role)
		c.Text = strings.TrimSuffix(c.Text, needsStart)
		r.Notef("The dates under %q in %s were not used, since the plan has no Start. To use them, give a Settings sheet the row Start, with a date.", c.Text, c.Ref)
		c.Text += needsStart
	}
	if c := r.Column(schema.Priority); !r.Filled(r.Column(schema.Due)) && r.Filled(c) {
		r.Notef("%q in %s has no effect: a priority weighs a job's lateness, and no job has a due date.", c.Text, c.Ref)
		if !template && !in.holdsWeights(c) {
			r.Carry(schema.Priority)
		}
	}
}

// noteStatus points out steps that one of the planner's own columns calls finished.
func (in *intake) noteStatus() {
	for _, c := range in.routes.Own() {
		if in.routes.Filled(in.routes.Column(schema.Done)) || !header.StatusWords[value.Fold(c.Text)] {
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

// readWholeJob reads what belongs to the job as a whole, and may stand on any of its rows.
func (in *intake) readWholeJob(j *job) {
	j.release, j.due, j.priority = in.agreed(j, schema.Release), in.agreed(j, schema.Due), value.Whole(1)
	if priority := in.agreed(j, schema.Priority); priority.set {
		j.priority = priority.amount
	}
}

// agreed returns the one value that a job has in a column, and reports cells that contradict it.
func (in *intake) agreed(j *job, role schema.Role) (agreed datum) {
	column := in.onJobs(role)
	var previous cells.Cell
	for _, f := range in.jobFields(j, column.column) {
		if f.Cell == previous && agreed.set {
			continue
		}
		switch d := in.read(column, f); {
		case !d.set:
		case !agreed.set:
			agreed, previous = d, f.Cell
		case column.Kind == schema.Moment && d.amount.Num <= 0 && agreed.amount.Num <= 0: // both have passed
		case d.amount != agreed.amount || !d.date.IsZero() && !agreed.date.IsZero() && !d.date.Equal(agreed.date):
			in.faults.At(f.Ref, "job %q has another %s in %s; a job has one, so keep one or make them agree", j.name, column.column.Text, agreed.source.Address())
		}
	}
	return agreed
}

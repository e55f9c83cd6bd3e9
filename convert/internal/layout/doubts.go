package layout

import (
	"slices"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
)

// doubtDuration deals with columns that could change what a step's duration is.
func (r *Routes) doubtDuration() {
	duration, quantity := r.Column(header.Duration), r.Column(header.Quantity)
	if duration == nil || duration.named {
		return
	}
	if duration.Rank(header.Duration) == header.Cycle && r.Filled(quantity) {
		r.Faults.At(duration.Ref, "%s could be for one piece or for all of %s; call it Time per piece or Duration",
			quote(duration.Text), quote(quantity.Text))
	}
	for _, c := range r.where(func(c *Column) bool {
		return c.role == "" && c.Is(header.Duration) && r.mostly(c, value.LooksLikeDuration)
	}) {
		r.Notef("The times under %s in %s were not used: durations come from %s.", quote(c.Text), c.Ref, quote(duration.Text))
	}
}

// refuseMixedParts stops an order for several parts from being read as one long route.
func (r *Routes) refuseMixedParts() {
	job := r.Column(header.Job)
	for _, part := range r.where(func(c *Column) bool { return c.role == "" && c.Is(header.Job) && c.Rank(header.Job) <= 4 }) {
		if job.named || job.Rank(header.Job) == 1 || slices.ContainsFunc(r.clashes, func(c clash) bool { return c.b == part }) {
			continue
		}
		if row, varies := r.variesWithin(part, job); varies {
			r.Faults.At(r.In(row, part).Ref, "one %s has more than one %s; if each has a route of its own, use --column job=%s, or else --column job=%s",
				quote(job.Text), quote(part.Text), quote(job.Text+"+"+part.Text), quote(job.Text))
		}
	}
}

// refuseStrayPairs reports more machines and times that follow on a row, under no header.
func (r *Routes) refuseStrayPairs(rows []int) {
	last := r.columns[len(r.columns)-1]
	if last.role != header.Duration || len(r.beside) > 0 {
		return
	}
	for _, row := range rows {
		name, time := r.At(row, last.index+1), r.At(row, last.index+2)
		if !name.Blank() && value.LooksLikeDuration(time.Cell) && slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Machine.Value == name.Value }) {
			r.Faults.At(name.Ref, "%s has no header; for a row per job, put Machine and Time above every pair", name.Quoted())
			return
		}
	}
}

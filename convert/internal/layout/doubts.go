package layout

import (
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// doubtDuration deals with columns that could change what a step's duration is.
func (r *Routes) doubtDuration() {
	duration, quantity := r.Column(schema.Duration), r.Column(schema.Quantity)
	if duration == nil || duration.named {
		return
	}
	if duration.Rank(schema.Duration) == schema.Cycle && r.Filled(quantity) {
		r.Faults.At(duration.Ref, "%s could be for one piece or for all of %s; call it Time per piece or Duration",
			quote(duration.Text), quote(quantity.Text))
	}
	for _, c := range r.where(func(c *Column) bool {
		return c.role == "" && c.Is(schema.Duration) && r.Mostly(c, value.LooksLikeDuration)
	}) {
		r.Notef("The times under %s in %s were not used: durations come from %s.", quote(c.Text), c.Ref, quote(duration.Text))
	}
}

// refuseOddUnits reports times whose header gives them a meaning that plain numbers cannot have.
func (r *Routes) refuseOddUnits() {
	isTime := func(c cells.Cell) bool { return c.Kind == cells.Time }
	for _, c := range r.columns {
		timed := c.role == schema.Duration || c.role == schema.PerPiece || c.role == schema.Setup
		if timed && !c.named && c.Is(schema.Duration, schema.PerPiece, schema.Setup) && c.HasOddUnit() && r.Filled(c) && !r.Mostly(c, isTime) {
			r.Faults.At(c.Ref, "%s is in a unit that cannot be read; give each step's time in seconds, minutes, hours or days", quote(c.Text))
		}
	}
}

// doubtOrder notes columns that seem to say in which order the steps come, and were not used.
func (r *Routes) doubtOrder() {
	for _, c := range r.Own() {
		precedence := strings.HasPrefix(value.Fold(c.Text), "predec") || strings.HasPrefix(value.Fold(c.Text), "depend")
		if c.role == "" && (precedence || c.Rank(schema.Step) == schema.Sure || c.Is(schema.Step) && r.numbersSteps(c, r.Column(schema.Job))) {
			r.Notef("%s in %s does not set the order of the steps: only one column of numbers, such as Step, does.", quote(c.Text), c.Ref)
		}
	}
}

// doubtMachines notes the columns of a matrix that hold numbers, but whose headers made them no machines.
func (r *Routes) doubtMachines() {
	var names []string
	for _, c := range r.Own() {
		if c.role == "" && c.index > r.Column(schema.Job).index && !header.IsTotal(c.Text) && r.Mostly(c, value.LooksLikeDuration) {
			names = append(names, quote(c.Text))
		}
	}
	if len(names) > 0 {
		r.Notef("Not taken for a machine: %s. To make it one, list all machines on a Machines sheet.", words.List(names))
	}
}

// refuseMixedParts stops an order for several parts from being read as one long route.
func (r *Routes) refuseMixedParts() {
	job := r.Column(schema.Job)
	for _, part := range r.where(func(c *Column) bool { return c.role == "" && c.Is(schema.Job) && c.Rank(schema.Job) <= schema.Product }) {
		if job.named || job.Rank(schema.Job) == schema.Sure || slices.ContainsFunc(r.clashes, func(c clash) bool { return c.b == part }) {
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
	if last.role != schema.Duration || len(r.beside) > 0 {
		return
	}
	machines := map[string]bool{}
	for i := range r.Entries {
		machines[r.Entries[i].Machine.Value] = true
	}
	for _, row := range rows {
		name, time := r.At(row, last.index+1), r.At(row, last.index+2)
		if !name.Blank() && machines[name.Value] && value.LooksLikeDuration(time.Cell) {
			r.Faults.At(name.Ref, "%s has no header; for a row per job, put Machine and Time above every pair", name.Quoted())
			return
		}
	}
}

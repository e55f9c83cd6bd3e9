package last

import (
	"slices"

	"noidle/internal/record"
)

// match pairs rows with steps, job by job, so that the rows may stand in any order.
func (r *Result) match() {
	if len(r.Rows)+len(r.Done) == 0 {
		return
	}
	byRoute := make(map[*Route][]*Row, len(r.Routes))
	for _, row := range slices.Concat(r.Done, r.Rows) {
		if row.Route != nil {
			byRoute[row.Route] = append(byRoute[row.Route], row)
		}
	}
	for j := range r.Routes {
		route := &r.Routes[j]
		if rows := byRoute[route]; r.Counted && !r.JobsChanged {
			r.matchCounted(route, rows)
		} else {
			r.matchPlaces(route, rows)
		}
	}
}

// matchCounted is for a sheet of format 1 that was made from the plan as it is.
func (r *Result) matchCounted(route *Route, rows []*Row) {
	for _, row := range rows {
		if row.Number <= len(route.Job.Steps) {
			step := route.At(route.Job.Steps[row.Number-1].Place)
			// The cells may have been typed over, but the plan still has what they were made from.
			row.PlannedMachine, row.Was.Machine = step.Machine, r.Plan.Machines[step.Machine].Name
			row.Was.Duration = r.Plan.Seconds(step.Duration)
			row.Was.Work, row.Was.Span = row.Was.Duration, max(row.Was.Span, row.Was.Duration)
			r.pair(row, step)
		}
	}
}

// matchPlaces follows the route through its changes. A row that the planner added names a place in the route
// as it is.
func (r *Result) matchPlaces(route *Route, rows []*Row) {
	var written, added []*Row
	for _, row := range rows {
		if row.Added && !r.Counted {
			added = append(added, row)
		} else {
			written = append(written, row)
		}
	}
	slices.SortStableFunc(written, func(a, b *Row) int { return a.Number - b.Number })
	old := slices.CompactFunc(slices.Clone(written), func(a, b *Row) bool { return a.Number == b.Number })
	steps, k := r.align(route, old), 0
	for _, row := range written {
		if row.Number != old[k].Number {
			k++
		}
		r.pair(row, steps[k])
	}
	for _, row := range added {
		r.pair(row, route.At(row.Number))
	}
}

func (r *Result) pair(row *Row, step *Step) {
	switch row.Step = step; {
	case step == nil:
	case row.sheet == r.History:
		step.Done = row
	case step.Row != nil:
		r.Faults.At(row.Ref(record.JobColumn), "%s is also in row %d; delete one of the two rows", row.Name(), step.Row.index+1)
	default:
		step.Row = row
	}
}

package templates

import (
	"slices"

	"noidle/internal/form"
	"noidle/internal/plan"
)

// FromPlan is the template filled with a plan that has no clock, as one read from text has none.
func FromPlan(p *plan.Plan) form.Book {
	machines := [][]any{{"Machine", "No idle"}}
	for _, machine := range p.Machines {
		noIdle := "no"
		if machine.NoIdle {
			noIdle = "yes"
		}
		machines = append(machines, []any{machine.Name, noIdle})
	}
	return Filled(form.Content{
		Jobs:     jobRows(p),
		Machines: machines,
		Settings: map[string]any{"Time unit": string(p.Unit)},
	})
}

// field gives a column's value for one step, or nil.
type field struct {
	header string
	value  func(job *plan.Job, i int) any
}

func jobRows(p *plan.Plan) [][]any {
	fields := jobFields(p)
	const requiredColumns = 3
	fields = append(fields[:requiredColumns], slices.DeleteFunc(fields[requiredColumns:], func(f field) bool { return !f.usedIn(p) })...)
	var headers []any
	for _, f := range fields {
		headers = append(headers, f.header)
	}
	for _, header := range p.OwnColumns {
		headers = append(headers, header)
	}
	rows := [][]any{headers}
	for j := range p.Jobs {
		job := &p.Jobs[j]
		for i, step := range job.Steps {
			row := make([]any, 0, len(headers))
			for _, f := range fields {
				row = append(row, f.value(job, i))
			}
			for _, own := range step.Own {
				row = append(row, form.Typed(own.Value))
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func jobFields(p *plan.Plan) []field {
	return []field{
		{"Job", func(job *plan.Job, _ int) any { return job.Name }},
		{"Machine", func(job *plan.Job, i int) any { return p.Machines[job.Steps[i].Machine].Name }},
		{"Duration", func(job *plan.Job, i int) any { return splitTime(p, &job.Steps[i]).duration }},
		{"Quantity", func(job *plan.Job, i int) any { return splitTime(p, &job.Steps[i]).quantity }},
		{"Time per piece", func(job *plan.Job, i int) any { return splitTime(p, &job.Steps[i]).perPiece }},
		{"Setup", func(job *plan.Job, i int) any { return splitTime(p, &job.Steps[i]).setup }},
		{"Step", func(job *plan.Job, i int) any { return form.Typed(job.Steps[i].Number) }},
		{"Release", func(job *plan.Job, i int) any {
			if i > 0 || job.Release == 0 {
				return nil
			}
			return ticksValue(p, job.Release)
		}},
		{"Due", func(job *plan.Job, i int) any {
			if i > 0 || !job.HasDue {
				return nil
			}
			return ticksValue(p, job.Due)
		}},
		{"Priority", func(job *plan.Job, i int) any {
			if i > 0 || job.Priority == p.PriorityScale {
				return nil
			}
			return float64(job.Priority) / float64(p.PriorityScale)
		}},
	}
}

func (f field) usedIn(p *plan.Plan) bool {
	for j := range p.Jobs {
		for i := range p.Jobs[j].Steps {
			if f.value(&p.Jobs[j], i) != nil {
				return true
			}
		}
	}
	return false
}

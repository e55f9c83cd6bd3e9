package templates

import (
	"math/big"
	"slices"
	"strconv"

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
	fields := slices.DeleteFunc(jobFields(p), func(f field) bool { return !f.usedIn(p) })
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
		{"Duration", func(job *plan.Job, i int) any { return timeValue(p, job.Steps[i].Duration) }},
		{"Step", func(job *plan.Job, i int) any { return form.Typed(job.Steps[i].Number) }},
		{"Release", func(job *plan.Job, i int) any {
			if i > 0 || job.Release == 0 {
				return nil
			}
			return timeValue(p, job.Release)
		}},
		{"Due", func(job *plan.Job, i int) any {
			if i > 0 || !job.HasDue {
				return nil
			}
			return timeValue(p, job.Due)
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

// timeValue is a number in the plan's unit where that is exact. Otherwise it is text in a smaller unit:
// a third of an hour is "20 min".
func timeValue(p *plan.Plan, ticks int64) any {
	if ticks%p.TicksPerUnit == 0 {
		return form.Typed(strconv.FormatInt(ticks/p.TicksPerUnit, 10))
	}
	inUnit := big.NewRat(ticks, p.TicksPerUnit)
	if digits, exact := inUnit.FloatPrec(); exact {
		return form.Typed(inUnit.FloatString(digits))
	}
	minutes := new(big.Rat).Mul(inUnit, big.NewRat(p.Unit.Seconds(p.DayLength), 60))
	if digits, exact := minutes.FloatPrec(); exact {
		return minutes.FloatString(digits) + " min"
	}
	seconds := minutes.Mul(minutes, big.NewRat(60, 1))
	digits, _ := seconds.FloatPrec()
	return seconds.FloatString(digits) + " s"
}

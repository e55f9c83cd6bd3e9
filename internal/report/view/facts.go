// Package view turns a schedule into the figures, sentences and tables of a report.
package view

import (
	"cmp"
	"math"
	"slices"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/solver"
)

// NewFacts works out what each job and machine does in a schedule.
func NewFacts(p *plan.Plan, s solver.Schedule) *report.Facts {
	f := &report.Facts{
		Plan:     p,
		Schedule: s,
		Machines: make([]report.Machine, len(p.Machines)),
		Jobs:     make([]report.Job, len(p.Jobs)),
	}
	for j := range p.Jobs {
		f.Jobs[j] = timeJob(p, j, s.Start[j])
		for i := range f.Jobs[j].Route {
			op := &f.Jobs[j].Route[i]
			machine := &f.Machines[op.Machine]
			machine.Work = append(machine.Work, op)
			machine.Busy += op.End - op.Start
		}
	}
	for m := range f.Machines {
		if machine := &f.Machines[m]; len(machine.Work) > 0 {
			slices.SortFunc(machine.Work, byStart)
			machine.Start, machine.End = machine.Work[0].Start, machine.Work[len(machine.Work)-1].End
			machine.Idle = machine.End - machine.Start - machine.Busy
		}
	}
	colorJobs(f)
	f.Format = chooseFormat(f)
	return f
}

func byStart(a, b *report.Operation) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Machine, b.Machine))
}

func timeJob(p *plan.Plan, j int, starts []int64) report.Job {
	planned := p.Jobs[j]
	job := report.Job{Route: make([]report.Operation, len(planned.Steps)), Start: starts[0]}
	for i, step := range planned.Steps {
		job.End = starts[i] + step.Duration
		job.Work += step.Duration
		job.Route[i] = report.Operation{
			Job: j, Step: i, Machine: step.Machine, Start: starts[i], End: job.End,
			Pauses: p.Clock != nil && len(p.Clock.Closures(starts[i], job.End)) > 0,
		}
	}
	if planned.HasDue {
		job.Late = max(job.End-planned.Due, 0)
	}
	return job
}

// chooseFormat shows times exactly if a few decimals do that, and never so that an operation, a gap or a
// delay looks like zero.
func chooseFormat(f *report.Facts) report.Format {
	grain, shortest := f.Plan.TicksPerUnit, int64(math.MaxInt64)
	note := func(length int64) {
		if length > 0 {
			grain, shortest = gcd(grain, length), min(shortest, length)
		}
	}
	var format report.Format
	for _, job := range f.Jobs {
		note(job.Late)
	}
	for _, machine := range f.Machines {
		end := int64(0)
		for _, op := range machine.Work {
			note(op.Start - end)
			note(op.End - op.Start)
			end = op.End
			if clock := f.Plan.Clock; clock != nil && !format.WithSeconds {
				format.WithSeconds = report.WallClock(report.Seconds(clock.EndAt(end))).Second() != 0
			}
		}
	}
	parts := f.Plan.TicksPerUnit / grain
	for decimals, power := 0, int64(1); decimals <= 4; decimals, power = decimals+1, power*10 {
		if power%parts == 0 {
			format.Decimals = decimals
			return format
		}
	}
	format.Decimals = max(2, int(math.Ceil(-math.Log10(f.InUnit(shortest)))))
	return format
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

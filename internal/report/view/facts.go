// Package view turns a schedule into the figures, sentences and tables of a report.
package view

import (
	"cmp"
	"slices"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/solver"
)

// NewFacts arranges the checker's review of a valid schedule by job and by machine.
func NewFacts(p *plan.Plan, s solver.Schedule) *report.Facts {
	f := &report.Facts{
		Plan:     p,
		Schedule: s,
		Machines: make([]report.Machine, len(p.Machines)),
		Jobs:     make([]report.Job, len(p.Jobs)),
	}
	for j := range p.Jobs {
		planned := &p.Jobs[j]
		f.Jobs[j] = report.Job{
			Name: planned.Name, Route: make([]report.Operation, len(planned.Steps)),
			Start: s.Start[j][0], End: s.Review.Finish[j], Begun: len(planned.Done) > 0,
		}
		if planned.HasDue {
			f.Jobs[j].Late = max(f.Jobs[j].End-planned.Due, 0)
		}
	}
	for m := range f.Machines {
		addMachine(f, m)
	}
	for j, job := range f.Jobs {
		for i := range job.Route {
			step := &p.Jobs[j].Steps[i]
			job.Route[i].Place, job.Route[i].Waits = step.Place, step.Wait > 0 || step.HasMaxWait
		}
	}
	gatherNames(f.Jobs)
	colorJobs(f)
	f.Format = chooseFormat(f)
	return f
}

// gatherNames puts the names side by side in memory, where a table in order of time finds them quickly.
func gatherNames(jobs []report.Job) {
	var all strings.Builder
	for j := range jobs {
		all.WriteString(jobs[j].Name)
	}
	rest := all.String()
	for j := range jobs {
		jobs[j].Name, rest = rest[:len(jobs[j].Name)], rest[len(jobs[j].Name):]
	}
}

func addMachine(f *report.Facts, m int) {
	use, clock := &f.Schedule.Review.Machines[m], f.Plan.Clock
	machine := report.Machine{Busy: use.Work, Idle: use.Idle, Use: use, Hours: f.Plan.Machines[m].Hours.Timeline()}
	machine.Work = slices.Grow(machine.Work, len(use.Loads))
	for n := range use.Loads {
		load := &use.Loads[n]
		op := report.Operation{Machine: m, Start: load.Start, End: load.End, Work: load.Work, Load: load}
		op.WhileClosed, op.ForDowntime = pausesOf(load, machine.Hours, clock)
		op.Pauses = op.WhileClosed || op.ForDowntime
		if f.Plan.Machines[m].Capacity > 0 {
			op.LoadNumber = n + 1
		}
		for _, step := range load.Steps {
			op.Job, op.Step = step.Job, step.Index
			*f.Operation(step) = op
			f.Jobs[step.Job].Work += load.Work
			machine.Work = append(machine.Work, f.Operation(step))
		}
		machine.Start, machine.End = use.Loads[0].Free, load.End
	}
	f.Machines[m] = machine
}

func byStart(a, b *report.Operation) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Job, b.Job))
}

func (v view) operationCount() (count int) {
	for _, machine := range v.Machines {
		count += len(machine.Work)
	}
	return count
}

func (v view) allOperations() []*report.Operation {
	all := make([]*report.Operation, 0, v.operationCount())
	for _, machine := range v.Machines {
		all = append(all, machine.Work...)
	}
	return all
}

// anyOperation goes job by job, as the plan lies in memory: in order of time it takes several times as long.
func (v view) anyOperation(test func(*report.Operation) bool) bool {
	for _, job := range v.Jobs {
		for i := range job.Route {
			if test(&job.Route[i]) {
				return true
			}
		}
	}
	return false
}

// Package view turns a schedule into the figures, sentences and tables of a report.
package view

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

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

// pausesOf tells what a load stops for. Downtime in closed hours stops nothing.
func pausesOf(load *solver.Load, hours *solver.Timeline, clock plan.Clock) (closed, down bool) {
	closed = clock != nil && len(clock.Closures(load.Start, load.End)) > 0
	paused := load.End - load.Start - load.Work
	if paused == 0 {
		return closed, false
	}
	for _, span := range hours.Closed(load.Start, load.End) {
		closed, paused = true, paused-(span.To-span.From)
	}
	return closed, paused > 0
}

func byStart(a, b *report.Operation) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Job, b.Job))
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
	for j, job := range f.Jobs {
		note(job.Late)
		note(job.End)
		note(job.Start - f.Plan.Jobs[j].Release)
		for i := range job.Route {
			note(f.Plan.Jobs[j].Steps[i].Wait)
		}
	}
	for _, machine := range f.Machines {
		end := int64(0)
		for _, op := range machine.Work {
			note(op.Start - end)
			note(op.End - op.Start)
			note(op.Load.Work)
			note(op.Load.Changeover)
			note(op.Load.Idle)
			end = op.End
			if clock := f.Plan.Clock; clock != nil && !format.WithSeconds {
				format.WithSeconds = hasSeconds(clock.EndAt(end)) || op.Load.Changeover > 0 && hasSeconds(clock.StartAt(op.Load.ChangeFrom))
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

func hasSeconds(t time.Time) bool { return t.Round(time.Second).Second() != 0 }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

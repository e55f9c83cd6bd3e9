// Package solver schedules job shops in which some machines must not stand idle once started.
//
// Time is a whole number of ticks from time zero. Schedules are ranked by the total idle time of the
// no-idle machines, then by weighted lateness, then by makespan. [Solve] picks the method; [Check]
// verifies any schedule and shares no code with the methods.
package solver

import (
	"errors"
	"fmt"
)

// Problem is a shop and the jobs to run in it.
type Problem struct {
	Machines []Machine
	Jobs     []Job
}

// Machine does one operation at a time.
type Machine struct {
	// NoIdle asks that the machine, which may start whenever it likes, then works without a gap.
	NoIdle bool
	// Release is the earliest time at which the machine can work.
	Release int64
}

// Job is a route of operations, done in order. A route may return to a machine, also twice in a row.
type Job struct {
	Route []Operation
	// Release is the earliest time at which the job can start.
	Release int64
	// Due counts only if HasDue is set. It is negative for a job that is overdue at time zero.
	Due    int64
	HasDue bool
	// Priority weighs the job's time past due. Zero stands for 1.
	Priority int64
}

// Operation is one uninterrupted visit to a machine.
type Operation struct {
	Machine  int   // index into Problem.Machines
	Duration int64 // at least 1
}

// Step names the operation Problem.Jobs[Job].Route[Index].
type Step struct{ Job, Index int }

// ErrTooLarge reports times or priorities so large that a schedule's totals could overflow.
var ErrTooLarge = errors.New("solver: times or priorities are too large")

// MaxTotal is the most that idle time or weighted lateness may be able to add up to. It leaves room to add and
// subtract a few totals in an int64.
const MaxTotal = 1 << 59

func (p Problem) validate() error {
	if len(p.Jobs) == 0 {
		return errors.New("solver: the problem has no jobs")
	}
	for m, machine := range p.Machines {
		if machine.Release < 0 {
			return fmt.Errorf("solver: machine %d has the negative release time %d", m, machine.Release)
		}
	}
	for j, job := range p.Jobs {
		if err := job.validate(len(p.Machines)); err != nil {
			return fmt.Errorf("solver: job %d %w", j, err)
		}
	}
	if p.largestTotal() > MaxTotal {
		return ErrTooLarge
	}
	return nil
}

func (j Job) validate(machines int) error {
	switch {
	case len(j.Route) == 0:
		return errors.New("has no operations")
	case j.Release < 0:
		return fmt.Errorf("has the negative release time %d", j.Release)
	case j.Priority < 0:
		return fmt.Errorf("has the negative priority %d", j.Priority)
	}
	for i, op := range j.Route {
		if op.Machine < 0 || op.Machine >= machines {
			return fmt.Errorf("names machine %d at step %d, but there are %d machines", op.Machine, i, machines)
		}
		if op.Duration < 1 {
			return fmt.Errorf("has duration %d at step %d; the least is 1", op.Duration, i)
		}
	}
	return nil
}

// largestTotal estimates the most that idle time or lateness can add up to, in floats so that it
// cannot overflow itself.
func (p Problem) largestTotal() float64 {
	var work, offset, terms float64
	for _, machine := range p.Machines {
		offset = max(offset, float64(machine.Release))
		terms++
	}
	for _, job := range p.Jobs {
		offset = max(offset, float64(job.Release))
		for _, op := range job.Route {
			work += float64(op.Duration)
		}
		if job.HasDue {
			offset = max(offset, float64(job.Due), -float64(job.Due))
			terms += float64(max(job.Priority, 1))
		}
	}
	return (work + 2*offset) * (terms + 1)
}

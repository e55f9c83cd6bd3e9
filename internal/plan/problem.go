package plan

import (
	"reflect"

	"noidle/solver"
)

// Problem is the plan as the solver sees it. Jobs, steps and machines keep their indexes.
func (p *Plan) Problem() solver.Problem {
	problem := solver.Problem{Machines: make([]solver.Machine, len(p.Machines)), Jobs: make([]solver.Job, len(p.Jobs)), Aim: p.Aim}
	for m, machine := range p.Machines {
		problem.Machines[m] = solver.Machine{
			NoIdle: machine.NoIdle, Release: machine.AvailableFrom, OnNow: machine.OnNow, Capacity: machine.Capacity,
			Hours: machine.Hours, WhenClosed: machine.WhenClosed, Changeovers: machine.Changeovers,
		}
	}
	for j := range p.Jobs {
		problem.Jobs[j] = p.Jobs[j].forSolver()
	}
	return problem
}

func (j *Job) forSolver() solver.Job {
	job := solver.Job{
		Route: make([]solver.Operation, len(j.Steps)), Release: j.Release, Due: j.Due, HasDue: j.HasDue,
		Priority: j.Priority, StartBy: j.StartBy, HasStartBy: j.HasStartBy,
	}
	for i := range j.Steps {
		step := &j.Steps[i]
		job.Route[i] = solver.Operation{Machine: step.Machine, Duration: step.Duration}
		if step.hasDetail() {
			if job.Details == nil {
				job.Details = make([]solver.Detail, len(j.Steps))
			}
			job.Details[i] = step.Detail
		}
	}
	return job
}

func (s *Step) hasDetail() bool { return !reflect.ValueOf(&s.Detail).Elem().IsZero() }

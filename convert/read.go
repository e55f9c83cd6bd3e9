package convert

import (
	"noidle/convert/internal/intake"
	"noidle/convert/internal/textfile"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// ReadText returns the cells of a CSV or TSV file, or of one in the standard job shop text format.
func ReadText(data []byte) (*cells.Book, error) { return textfile.Read(data) }

// ReadPlan finds the plan in a book and checks it. The error lists every faulty cell, with a fix.
func ReadPlan(book *cells.Book, hints plan.Hints) (*plan.Plan, error) {
	return intake.Read(book, hints)
}

// Problem is the plan as the solver sees it. Jobs, steps and machines keep their indexes.
func Problem(p *plan.Plan) solver.Problem {
	problem := solver.Problem{Machines: make([]solver.Machine, len(p.Machines)), Jobs: make([]solver.Job, len(p.Jobs))}
	for m, machine := range p.Machines {
		problem.Machines[m] = solver.Machine{NoIdle: machine.NoIdle, Release: machine.AvailableFrom}
	}
	for j, job := range p.Jobs {
		route := make([]solver.Operation, len(job.Steps))
		for i, step := range job.Steps {
			route[i] = solver.Operation{Machine: step.Machine, Duration: step.Duration}
		}
		problem.Jobs[j] = solver.Job{Route: route, Release: job.Release, Due: job.Due, HasDue: job.HasDue, Priority: job.Priority}
	}
	return problem
}

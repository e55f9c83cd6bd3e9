// Package reporttest makes plans and schedules for testing what is drawn from them.
package reporttest

import (
	"fmt"
	"math/rand/v2"

	"noidle/internal/plan"
	"noidle/solver"
)

// Plan has a job for each route of {machine, minutes}. Jobs are A1, A2, ... and machines M1, M2, ..., of
// which the first is no-idle.
func Plan(machines int, routes ...[][2]int64) *plan.Plan {
	p := &plan.Plan{Unit: plan.Minutes, TicksPerUnit: 1, PriorityScale: 1, Paper: plan.A4, Reading: "Jobs!A1:C9, in minutes"}
	for m := range machines {
		p.Machines = append(p.Machines, plan.Machine{Name: fmt.Sprintf("M%d", m+1), NoIdle: m == 0})
	}
	for j, route := range routes {
		job := plan.Job{Name: fmt.Sprintf("A%d", j+1), Priority: 1}
		for i, step := range route {
			job.Steps = append(job.Steps, plan.Step{Machine: int(step[0]), Duration: step[1], Place: i + 1})
		}
		p.Jobs = append(p.Jobs, job)
	}
	return p
}

// Random is a seeded plan in which each job visits each machine once, for one of the given durations.
func Random(seed uint64, jobs, machines int, durations ...int64) *plan.Plan {
	random := rand.New(rand.NewPCG(seed, 0))
	routes := make([][][2]int64, jobs)
	for j := range routes {
		for _, m := range random.Perm(machines) {
			routes[j] = append(routes[j], [2]int64{int64(m), durations[random.IntN(len(durations))]})
		}
	}
	return Plan(machines, routes...)
}

// Schedule is valid and poor, so it usually has gaps: all first steps, then all second steps, and so on,
// each as early as possible. It claims nothing.
func Schedule(p *plan.Plan) solver.Schedule {
	starts := make([][]int64, len(p.Jobs))
	ready, free := make([]int64, len(p.Jobs)), make([]int64, len(p.Machines))
	for i, more := 0, true; more; i++ {
		more = false
		for j, job := range p.Jobs {
			if i >= len(job.Steps) {
				continue
			}
			m := job.Steps[i].Machine
			start := max(ready[j], free[m], job.Release)
			ready[j] = start + job.Steps[i].Duration
			starts[j], free[m], more = append(starts[j], start), ready[j], true
		}
	}
	return Timed(p, starts, nil)
}

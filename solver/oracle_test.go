package solver_test

import (
	"math"
	"slices"

	"noidle/solver"
)

// bruteForce finds the optimum by trying every order on every machine. It shares no idea with the solver's
// timing: for each order it tries all whole start times of the no-idle machines, so times must be small.
func bruteForce(p solver.Problem) solver.Score {
	o := oracle{problem: p, next: make([]int, len(p.Jobs)), best: solver.Score{Idle: math.MaxInt64}}
	o.extend()
	return o.best
}

type oracle struct {
	problem  solver.Problem
	next     []int
	sequence []solver.Step
	best     solver.Score
}

func ranksBefore(a, b solver.Score) bool {
	return slices.Compare([]int64{a.Idle, a.Lateness, a.Makespan}, []int64{b.Idle, b.Lateness, b.Makespan}) < 0
}

func (o *oracle) op(s solver.Step) solver.Operation { return o.problem.Jobs[s.Job].Route[s.Index] }

func (o *oracle) extend() {
	complete := true
	for j, job := range o.problem.Jobs {
		if o.next[j] == len(job.Route) {
			continue
		}
		complete = false
		if step := (solver.Step{Job: j, Index: o.next[j]}); !o.repeatsAnOrder(step) {
			o.next[j]++
			o.sequence = append(o.sequence, step)
			o.extend()
			o.sequence = o.sequence[:len(o.sequence)-1]
			o.next[j]--
		}
	}
	if complete {
		opens := make([]int64, len(o.problem.Machines))
		o.tryOpenings(0, opens)
	}
}

// repeatsAnOrder reports whether the step could stand earlier, ahead of a higher job, with the same machine orders.
func (o *oracle) repeatsAnOrder(step solver.Step) bool {
	for _, earlier := range slices.Backward(o.sequence) {
		if earlier.Job == step.Job || o.op(earlier).Machine == o.op(step).Machine {
			return false
		}
		if earlier.Job > step.Job {
			return true
		}
	}
	return false
}

func (o *oracle) tryOpenings(m int, opens []int64) {
	if m == len(opens) {
		if score := o.time(opens); ranksBefore(score, o.best) {
			o.best = score
		}
		return
	}
	latest := int64(0)
	if o.problem.Machines[m].NoIdle {
		latest = o.latestOpening(m)
	}
	for opens[m] = 0; opens[m] <= latest; opens[m]++ {
		o.tryOpenings(m+1, opens)
	}
}

// latestOpening holds because some machine works at every moment after the last release.
func (o *oracle) latestOpening(m int) int64 {
	var release, otherWork int64
	for _, step := range o.sequence {
		op := o.op(step)
		release = max(release, o.problem.Jobs[step.Job].Release, o.problem.Machines[op.Machine].Release)
		if op.Machine != m {
			otherWork += op.Duration
		}
	}
	return release + otherWork
}

const oracleLimit = 8 // jobs or machines

func (o *oracle) time(opens []int64) (score solver.Score) {
	var jobEnd, machineEnd [oracleLimit]int64
	for _, step := range o.sequence {
		job, op := &o.problem.Jobs[step.Job], o.op(step)
		machine := o.problem.Machines[op.Machine]
		start := max(jobEnd[step.Job], job.Release, machineEnd[op.Machine], machine.Release, opens[op.Machine])
		if machine.NoIdle && machineEnd[op.Machine] > 0 {
			score.Idle += start - machineEnd[op.Machine]
		}
		end := start + op.Duration
		jobEnd[step.Job], machineEnd[op.Machine], score.Makespan = end, end, max(score.Makespan, end)
		if job.HasDue && step.Index == len(job.Route)-1 {
			score.Lateness += max(job.Priority, 1) * max(0, end-job.Due)
		}
	}
	return score
}

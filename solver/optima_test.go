package solver_test

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"noidle/solver"
)

// provedCase is a line of optima.jsonl: a plan and the optimum that CP-SAT proved for it.
type provedCase struct {
	Name                     string
	Jobs                     [][][2]int64
	NoIdle                   []int `json:"no_idle"`
	Release, Due, Priority   []int64
	Idle, Lateness, Makespan int64
}

func (c provedCase) problem() solver.Problem {
	p := shopOf(c.NoIdle, c.Jobs...)
	for j := range p.Jobs {
		if c.Release != nil {
			p.Jobs[j].Release = c.Release[j]
		}
		if c.Due != nil {
			p.Jobs[j].Due, p.Jobs[j].HasDue = c.Due[j], true
		}
		if c.Priority != nil {
			p.Jobs[j].Priority = c.Priority[j]
		}
	}
	return p
}

// route is pairs of machine and duration.
type route = [][2]int64

func shopOf(noIdle []int, routes ...route) solver.Problem {
	var p solver.Problem
	grow := func(machine int) {
		for len(p.Machines) <= machine {
			p.Machines = append(p.Machines, solver.Machine{})
		}
	}
	for _, steps := range routes {
		var job solver.Job
		for _, step := range steps {
			grow(int(step[0]))
			job.Route = append(job.Route, solver.Operation{Machine: int(step[0]), Duration: step[1]})
		}
		p.Jobs = append(p.Jobs, job)
	}
	for _, m := range noIdle {
		grow(m)
		p.Machines[m].NoIdle = true
	}
	return p
}

var ruleMethods = []solver.Method{solver.MethodJackson, solver.MethodHA, solver.MethodIT, solver.MethodTwoJob}

func TestProvedOptimaAreMatchedAndProved(t *testing.T) {
	data, err := os.ReadFile("testdata/optima.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var c provedCase
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, func(t *testing.T) {
			got, err := solver.Solve(t.Context(), c.problem(), solver.Options{})
			if err != nil {
				t.Fatal(err)
			}
			want := solver.Score{Idle: c.Idle, Lateness: c.Lateness, Makespan: c.Makespan}
			if got.Score != want || got.Bound != want || !got.Optimal {
				t.Errorf("score %+v, bound %+v, optimal %v; want %+v, proved", got.Score, got.Bound, got.Optimal, want)
			}
			kind, _, _ := strings.Cut(c.Name, "-")
			if slices.Contains([]string{"jackson", "unit", "twojob"}, kind) && !slices.Contains(ruleMethods, got.Method) {
				t.Errorf("method %s, want one of the paper's rules", got.Method)
			}
		})
	}
}

// Package cases reads plans with known best values, a JSON object a line, for tests and benchmarks.
package cases

import (
	"encoding/json"
	"fmt"
	"os"

	"noidle/solver"
)

// Case is a problem in hours since a midnight, and a schedule with the best values known.
type Case struct {
	Name    string
	Problem solver.Problem
	// Best has a Makespan of 0 where that is not known.
	Best    solver.Score
	Start   [][]int64
	Machine [][]int
}

type record struct {
	Name, Aim                string
	Machines                 []machine
	Jobs                     []job
	Idle, Lateness, Makespan int64
	Schedule                 [][][2]int64
}

type machine struct {
	NoIdle       bool   `json:"no_idle"`
	OnNow        bool   `json:"on_now"`
	WhenClosed   string `json:"when_closed"`
	SetUpFor     *int   `json:"set_up_for"`
	Shifts, Down [][2]int64
	Capacity     int64
	Changeover   [][]int64
}

type job struct {
	Release, Priority int64
	Due               *int64
	Family            *int
	Steps             []struct {
		On         [][2]int64
		Size, Wait int64
		MaxWait    *int64 `json:"max_wait"`
		Pinned     *int64
	}
}

// Read returns the cases in a file.
func Read(path string) ([]Case, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var all []Case
	for lines := json.NewDecoder(file); lines.More(); {
		var r record
		if err := lines.Decode(&r); err != nil {
			return nil, fmt.Errorf("%s, case %d: %w", path, len(all)+1, err)
		}
		all = append(all, r.asCase())
	}
	return all, nil
}

func (r record) asCase() Case {
	c := Case{Name: r.Name, Best: solver.Score{Idle: r.Idle, Lateness: r.Lateness, Makespan: r.Makespan}}
	if r.Aim == "due dates" {
		c.Problem.Aim = solver.AimDueDates
	}
	for _, m := range r.Machines {
		c.Problem.Machines = append(c.Problem.Machines, m.asMachine())
	}
	for _, j := range r.Jobs {
		c.Problem.Jobs = append(c.Problem.Jobs, j.asJob())
	}
	c.Start, c.Machine = make([][]int64, len(r.Schedule)), make([][]int, len(r.Schedule))
	for j, route := range r.Schedule {
		for _, step := range route {
			c.Machine[j], c.Start[j] = append(c.Machine[j], int(step[0])), append(c.Start[j], step[1])
		}
	}
	return c
}

func (m machine) asMachine() solver.Machine {
	const day = 24
	out := solver.Machine{NoIdle: m.NoIdle, OnNow: m.OnNow, Capacity: m.Capacity,
		WhenClosed: map[string]solver.WhenClosed{"finish first": solver.FinishFirst, "run on": solver.RunOn}[m.WhenClosed]}
	if m.Shifts != nil || m.Down != nil {
		out.Hours = &solver.Hours{}
	}
	if m.Shifts != nil {
		out.Hours.Period = day
		closedAt := int64(0)
		for _, shift := range append(m.Shifts, [2]int64{day, day}) {
			out.Hours.Closed, closedAt = append(out.Hours.Closed, solver.Span{From: closedAt, To: shift[0]}), shift[1]
		}
	}
	for _, down := range m.Down {
		out.Hours.Downtime = append(out.Hours.Downtime, solver.Span{From: down[0], To: down[1]})
	}
	if m.Changeover != nil {
		out.Changeovers = &solver.Changeovers{SetUpFor: family(m.SetUpFor)}
	}
	for from, times := range m.Changeover {
		for to, time := range times {
			out.Changeovers.Rules = append(out.Changeovers.Rules, solver.Changeover{From: from + 1, To: to + 1, Time: time})
		}
	}
	return out
}

func (j job) asJob() solver.Job {
	out := solver.Job{Release: j.Release, Priority: j.Priority}
	out.Due, out.HasDue = optional(j.Due)
	for _, step := range j.Steps {
		var choices []solver.Operation
		for _, on := range step.On {
			choices = append(choices, solver.Operation{Machine: int(on[0]), Duration: on[1]})
		}
		detail := solver.Detail{Alternatives: choices[1:], Family: family(j.Family), Size: step.Size, Wait: step.Wait}
		detail.MaxWait, detail.HasMaxWait = optional(step.MaxWait)
		detail.Pin, detail.Pinned = optional(step.Pinned)
		out.Route, out.Details = append(out.Route, choices[0]), append(out.Details, detail)
	}
	return out
}

func optional(n *int64) (int64, bool) {
	if n == nil {
		return 0, false
	}
	return *n, true
}

// family turns an index from 0 into the solver's, from 1.
func family(index *int) int {
	if index == nil {
		return 0
	}
	return *index + 1
}

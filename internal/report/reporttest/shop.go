package reporttest

import (
	"fmt"
	"time"

	"noidle/internal/dev/cases"
	"noidle/internal/plan"
	"noidle/solver"
)

// FromCase is a known case as a plan in hours on the elapsed clock, from a Monday, with its known schedule.
// It claims nothing.
func FromCase(c cases.Case) (*plan.Plan, solver.Schedule) {
	p := &plan.Plan{
		Unit: plan.Hours, TicksPerUnit: 1, PriorityScale: 1, SizeScale: 1, Paper: plan.A4, Title: c.Name, Aim: c.Problem.Aim,
		Reading: "Jobs!A1:C9, in hours", Families: []string{"Steel", "Brass", "Aluminium", "Copper"},
		Start: time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC), Elapsed: true,
	}
	p.Clock = hourly(p.Start)
	for m, machine := range c.Problem.Machines {
		p.Machines = append(p.Machines, plan.Machine{
			Name: fmt.Sprintf("M%d", m+1), NoIdle: machine.NoIdle, OnNow: machine.OnNow, Capacity: machine.Capacity,
			WhenClosed: machine.WhenClosed, Hours: machine.Hours, Changeovers: machine.Changeovers,
		})
		for i := 0; machine.Hours != nil && i < len(machine.Hours.Downtime); i++ {
			down := machine.Hours.Downtime[i]
			p.Downtime = append(p.Downtime, plan.Downtime{Machines: []int{m}, From: down.From, To: down.To, Reason: "Service"})
		}
	}
	for j, job := range c.Problem.Jobs {
		planned := plan.Job{Name: fmt.Sprintf("WO-%d", 24101+j), Release: job.Release, Due: job.Due, HasDue: job.HasDue, Priority: max(job.Priority, 1)}
		for i, op := range job.Route {
			planned.Steps = append(planned.Steps, plan.Step{Machine: op.Machine, Duration: op.Duration, Detail: job.Details[i], Place: i + 1})
		}
		p.Jobs = append(p.Jobs, planned)
	}
	s := solver.Schedule{Start: c.Start, Machine: c.Machine, Method: solver.MethodSearch, NoIdle: solver.NoIdleMet}
	s.Review, _ = solver.Inspect(p.Problem(), s.Start, s.Machine)
	if s.Score = s.Review.Score; s.Score.Idle > 0 {
		s.NoIdle = solver.NoIdleNotFound
	}
	return p, s
}

// hourly is a clock that ticks every hour from a start.
type hourly time.Time

func (h hourly) StartAt(tick int64) time.Time {
	return time.Time(h).Add(time.Duration(tick) * time.Hour)
}

func (h hourly) EndAt(tick int64) time.Time { return h.StartAt(tick) }

func (h hourly) Tick(at time.Time) int64 { return int64(at.Sub(time.Time(h)).Round(time.Hour).Hours()) }

func (hourly) Closures(_, _ int64) []plan.Closure { return nil }

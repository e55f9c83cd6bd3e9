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
	p := InHours(Plan(0))
	p.Title, p.Aim, p.Reading = c.Name, c.Problem.Aim, "Jobs!A1:C9, in hours"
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
	return p, Timed(p, c.Start, c.Machine)
}

// Timed is the schedule with the given starts and machines, which may be nil. It claims nothing, and panics
// if it breaks a rule.
func Timed(p *plan.Plan, start [][]int64, machine [][]int) solver.Schedule {
	review, err := solver.Inspect(p.Problem(), start, machine)
	if err != nil {
		panic(err)
	}
	s := solver.Schedule{Start: start, Machine: machine, Review: review, Score: review.Score, Method: solver.MethodSearch, NoIdle: solver.NoIdleMet}
	if s.Score.Idle > 0 {
		s.NoIdle = solver.NoIdleNotFound
	}
	return s
}

// InHours makes a plan's ticks hours on the elapsed clock, from midnight on Monday 1 March 2027.
func InHours(p *plan.Plan) *plan.Plan {
	p.Unit, p.SizeScale, p.Families = plan.Hours, 1, []string{"Steel", "Brass", "Aluminium", "Copper"}
	p.Start, p.Elapsed = time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC), true
	p.Clock = hourly(p.Start)
	return p
}

// Daily is open each day between two hours.
func Daily(opens, closes int64) *solver.Hours {
	return &solver.Hours{Closed: []solver.Span{{To: opens}, {From: closes, To: 24}}, Period: 24}
}

// AddDowntime closes one machine for a service.
func AddDowntime(p *plan.Plan, m int, from, to int64) {
	if p.Machines[m].Hours == nil {
		p.Machines[m].Hours = &solver.Hours{}
	}
	p.Machines[m].Hours.Downtime = append(p.Machines[m].Hours.Downtime, solver.Span{From: from, To: to})
	p.Downtime = append(p.Downtime, plan.Downtime{Machines: []int{m}, From: from, To: to, Reason: "Service"})
}

// hourly is a clock that ticks every hour from a start.
type hourly time.Time

func (h hourly) StartAt(tick int64) time.Time {
	return time.Time(h).Add(time.Duration(tick) * time.Hour)
}

func (h hourly) EndAt(tick int64) time.Time { return h.StartAt(tick) }

func (h hourly) Tick(at time.Time) int64 { return int64(at.Sub(time.Time(h)).Round(time.Hour).Hours()) }

func (hourly) Closures(_, _ int64) []plan.Closure { return nil }

// Package plan is what a planner's file means: named jobs and machines, in exact integer time.
package plan

import (
	"time"

	"noidle/internal/cells"
)

// Plan is a checked plan. Its times are ticks of working time since time zero. Jobs, steps and machines
// have the same indexes as in the solver's problem.
type Plan struct {
	Jobs     []Job
	Machines []Machine

	Unit Unit
	// DayLength is the working time that "a day" stands for under a calendar. Zero stands for 24 hours.
	DayLength time.Duration
	// TicksPerUnit is chosen so that every time in the plan is a whole number of ticks.
	TicksPerUnit int64
	// PriorityScale is the Job.Priority that stands for a priority of 1.
	PriorityScale int64
	// Clock is nil without a Start setting.
	Clock Clock

	Paper Paper
	// WantsPDF is set when the Settings sheet asks for the print pack.
	WantsPDF bool

	// OwnColumns are the headers of the planner's own columns, which the result carries along.
	OwnColumns []string
	// Date1904 is set when the date serial numbers in Step.Own count from 1904.
	Date1904 bool
	// Reading says, in a sentence, where the plan was found and how it was understood.
	Reading string
	// Notes tell of anything that was skipped or assumed.
	Notes []string
}

// Job is an order with the steps that remain to be done: at least one.
type Job struct {
	Name     string
	Steps    []Step
	Release  int64
	Due      int64 // negative if the job is overdue at time zero
	HasDue   bool
	DueAt    time.Time // the due date as typed, where 00:00 means the end of that day; zero unless typed as a date
	Priority int64
}

// Step is one operation of a job.
type Step struct {
	Machine  int
	Duration int64
	// Quantity and PerPiece are set where they gave the duration, and Setup where it is a part of it. They
	// are for writing the plan out again; the times are in Plan.Unit.
	Quantity, PerPiece, Setup float64
	// Number is the planner's own step number, such as 20; empty if the file has none.
	Number string
	// Own holds the cells under Plan.OwnColumns.
	Own    []cells.Cell
	Source cells.Ref
}

// Machine is a work centre. It may have no work.
type Machine struct {
	Name          string
	NoIdle        bool
	AvailableFrom int64
}

// Unit is the unit of plain numbers in the plan and in its results.
type Unit string

// The units of time.
const (
	Seconds Unit = "seconds"
	Minutes Unit = "minutes"
	Hours   Unit = "hours"
	Days    Unit = "days"
)

// Seconds is the length of the unit, given that of a day; zero stands for 24 hours.
func (u Unit) Seconds(day time.Duration) int64 {
	switch {
	case u == Seconds:
		return 1
	case u == Hours:
		return 3600
	case u == Days && day > 0:
		return int64(day / time.Second)
	case u == Days:
		return 24 * 3600
	}
	return 60
}

// Paper is a paper size.
type Paper string

// The paper sizes.
const (
	A4     Paper = "A4"
	A3     Paper = "A3"
	Letter Paper = "Letter"
)

// Clock maps ticks of working time to wall-clock time and back. Wall-clock times are held in UTC, so that
// neither the computer's zone nor daylight saving can shift them.
type Clock interface {
	// StartAt is when work that starts at the tick starts: at a closure, the next opening.
	StartAt(tick int64) time.Time
	// EndAt is when work that ends at the tick ends: at a closure, the closing time.
	EndAt(tick int64) time.Time
	// Tick is the working time from time zero to at, to the nearest tick; negative before time zero.
	Tick(at time.Time) int64
	// Closures lists the closures that lie strictly between two ticks.
	Closures(from, to int64) []Closure
}

// Closure is a stretch in which the shop is closed. It takes no working time.
type Closure struct {
	Tick     int64
	From, To time.Time
}

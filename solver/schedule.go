package solver

import (
	"fmt"
	"time"
)

// Score holds what schedules are ranked by, most important first.
type Score struct {
	Idle     int64 // total idle time of the no-idle machines
	Lateness int64 // sum over jobs of priority x time past due
	Makespan int64 // end of the last operation
}

// Schedule is a timing of every operation, with what has been proved about it.
type Schedule struct {
	// Start[j][i] is when Problem.Jobs[j].Route[i] starts.
	Start [][]int64
	Score Score
	// Bound holds lower bounds: no schedule that ranks at least as well as this one has less idle
	// time, less lateness or a smaller makespan than Bound says.
	Bound Score
	// Optimal is set only when it is proved that no schedule ranks better.
	Optimal bool
	NoIdle  NoIdle
	Method  Method
	// TwoJobCase is the first of the nine two-job cases of Hermès et al. that holds, or 0.
	TwoJobCase int
}

// NoIdle says whether the no-idle machines work without a gap.
type NoIdle string

// The values of NoIdle.
const (
	NoIdleMet        NoIdle = "met"
	NoIdleImpossible NoIdle = "impossible" // proved: every schedule has a gap
	NoIdleNotFound   NoIdle = "not_found"  // this schedule has a gap; one without may exist
	NoIdleNotAsked   NoIdle = "not_asked"  // no machine that has work is no-idle
)

// Method names how a schedule was found.
type Method string

// The values of Method.
const (
	MethodJackson    Method = "jackson"     // two machines, each visited at most once by a job
	MethodHA         Method = "ha"          // two machines, equal durations: longest remaining route first
	MethodIT         Method = "it"          // as HA, with one machine started a step later
	MethodTwoJob     Method = "two_job"     // two jobs that alternate between two machines
	MethodExact      Method = "exact"       // a complete search ruled out every better schedule
	MethodSearch     Method = "search"      // construction and local search; optimal if it meets a bound
	MethodGivenOrder Method = "given_order" // Options.Order, timed as well as it allows
)

// Options adjusts Solve. The zero value gives a fixed budget of work, and so the same schedule on any
// computer.
type Options struct {
	// TimeLimit, if positive, replaces the fixed budget with the clock.
	TimeLimit time.Duration
	Seed      uint64
	// Order, if not nil, fixes the order of work: Order[m] lists every operation of machine m.
	Order [][]Step
	// Progress, if not nil, is called now and then during a search, from Solve's own goroutine.
	Progress func(Progress)
}

// Progress describes a search that is under way.
type Progress struct {
	Best, Bound Score
	Spent       float64 // share of the budget used, from 0 to 1
}

// LoopError reports an Options.Order that contradicts the routes.
type LoopError struct {
	// Steps must each end before the next starts, and the last before the first.
	Steps []Step
}

func (e *LoopError) Error() string {
	return fmt.Sprintf("solver: the given order contradicts the routes: operations %v wait for each other", e.Steps)
}

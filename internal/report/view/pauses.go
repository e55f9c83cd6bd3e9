package view

import (
	"fmt"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/words"
	"noidle/solver"
)

// pausesOf tells what a load stops for. Downtime in closed hours stops nothing.
func pausesOf(load *solver.Load, hours *solver.Timeline, clock plan.Clock) (closed, down bool) {
	closed = clock != nil && len(clock.Closures(load.Start, load.End)) > 0
	paused := load.End - load.Start - load.Work
	if paused == 0 {
		return closed, false
	}
	for _, span := range hours.Closed(load.Start, load.End) {
		closed, paused = true, paused-(span.To-span.From)
	}
	return closed, paused > 0
}

func pausesFor(op *report.Operation) string {
	switch {
	case !op.ForDowntime:
		return "pauses while closed"
	case !op.WhileClosed:
		return "pauses for downtime"
	}
	return "pauses while closed and for downtime"
}

func (v view) pauseRemark(op *report.Operation) report.Cell {
	if !op.Pauses {
		return text("")
	}
	return alertIf(v.Plan.Machines[op.Machine].NoIdle, text(pausesFor(op)))
}

// pauseCount is empty, or a sentence with a space before it.
func (v view) pauseCount() string {
	paused, closed, down := 0, false, false
	for _, op := range v.allOperations() {
		paused, closed, down = paused+oneIf(op.Pauses), closed || op.WhileClosed, down || op.ForDowntime
	}
	cause := "while closed or for downtime"
	switch {
	case paused == 0:
		return ""
	case !down:
		cause = "while closed"
	case !closed:
		cause = "for downtime"
	}
	return fmt.Sprintf(" %s %s %s; the work lists say which.", words.Count(paused, "operation"), words.Pick(paused, "pauses", "pause"), cause)
}

// Package report is a schedule as the planner sees it: sentences, tables and the geometry of the Gantt
// chart. The workbook, PDF, CSV and JSON are all drawn from one Report, so they cannot disagree.
package report

import (
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// Report describes one schedule of one plan.
type Report struct {
	*Facts
	// Verdict says when the work ends, whether there are gaps or late jobs, and what is proved.
	Verdict []string
	// Warnings and Notes are those that follow from the schedule. The summary shows them with the plan's.
	Warnings, Notes []string
	// Sections follow the verdict in the summary.
	Sections []Section

	Operations Table
	ByJob      Table
	WorkLists  []Section
	Gantt      Gantt
	// JobGantt has a lane for each job.
	JobGantt Gantt
	// Changes compares the schedule with the one before, if there was one.
	Changes []Section
	// History lists the steps that were taken as done.
	History Table
	// Memo is kept in the workbook for the next solve.
	Memo map[string]string
}

// Has reports whether there is anything to show on a result sheet.
func (r *Report) Has(sheet cells.Result) bool {
	switch sheet {
	case cells.JobGantt:
		return len(r.JobGantt.Pages) > 0
	case cells.Changes:
		return len(r.Changes) > 0
	case cells.History:
		return r.History.Len > 0
	}
	return true
}

// WorkListMachine is the column of a work list that repeats the machine's name.
const WorkListMachine = 1

// Section is a heading with paragraphs, a table, or both.
type Section struct {
	Heading    string
	Paragraphs []string
	Table      Table
	// Alert marks a section that must not be overlooked.
	Alert bool
}

// Facts are the figures that follow from a schedule, in ticks. Jobs and machines keep the plan's indexes.
type Facts struct {
	Plan     *plan.Plan
	Schedule solver.Schedule
	Machines []Machine
	Jobs     []Job
	Format   Format
}

// Operation is a timed step of a job. Step counts from 0.
type Operation struct {
	Job, Step, Machine int
	Start, End         int64
	// Place and Work are those of the step and the load. They and Waits are kept at hand, since a table in order
	// of time would fetch them from all over a large plan's memory.
	Place int
	Work  int64
	// Waits is set if the step has a Wait after or a Max wait.
	Waits bool
	// Pauses is set if the work stops between Start and End: for closed hours, for downtime, or for both.
	Pauses, WhileClosed, ForDowntime bool
	// Load is the checker's account of the operation and any that run with it.
	Load *solver.Load
	// LoadNumber counts a batch machine's loads from 1. It is 0 on other machines.
	LoadNumber int
}

// Machine is the work of one machine. Start and End are zero if it has none.
type Machine struct {
	Work                   []*Operation // in order of time
	Start, End, Busy, Idle int64
	// Use is the checker's account of its loads, changeovers and gaps.
	Use *solver.MachineUse
	// Hours are its own, which never close on the working clock.
	Hours *solver.Timeline
}

// Job is the progress of one job.
type Job struct {
	Name                   string
	Route                  []Operation
	Start, End, Work, Late int64
	Color                  Color
	// Begun is set if some of its steps are done.
	Begun bool
}

// Color is 0xRRGGBB. Zero stands for none.
type Color uint32

// The colours that have the same meaning in every output. Those of jobs are all lighter than GapColor, so
// that gaps stand out in black and white.
const (
	GapColor        Color = 0xB00020
	AlertColor      Color = 0xB00020
	HeadingColor    Color = 0x1F3A5F
	ShadeColor      Color = 0xE9EDF2
	RuleColor       Color = 0xC4CAD3
	OutlineColor    Color = 0x404040
	QuietColor      Color = 0x555555
	AlertShade      Color = 0xFDECEA
	DayShade        Color = 0xC3D0E2
	ChangeoverShade Color = 0xFFF6DD
	White           Color = 0xFFFFFF
	Black           Color = 0x010101
)

// Operation returns a step as it is timed.
func (f *Facts) Operation(s solver.Step) *Operation { return &f.Jobs[s.Job].Route[s.Index] }

// Step returns an operation's step in the plan.
func (f *Facts) Step(op *Operation) *plan.Step { return &f.Plan.Jobs[op.Job].Steps[op.Step] }

// InUnit converts ticks to the plan's unit.
func (f *Facts) InUnit(ticks int64) float64 { return f.Plan.InUnit(ticks) }

// Weighted converts a total of priority x ticks to the plan's unit, at priority 1.
func (f *Facts) Weighted(total int64) float64 {
	return float64(total) / (float64(f.Plan.TicksPerUnit) * float64(max(f.Plan.PriorityScale, 1)))
}

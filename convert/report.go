package convert

import (
	"noidle/convert/internal/gantt"
	"noidle/convert/internal/view"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/solver"
)

// NewReport describes a valid schedule of the plan in the planner's terms.
func NewReport(p *plan.Plan, s solver.Schedule) *report.Report {
	facts := view.NewFacts(p, s)
	return &report.Report{
		Facts:      facts,
		Verdict:    view.Verdict(facts),
		Sections:   view.Summary(facts),
		Operations: view.Operations(facts),
		ByJob:      view.ByJob(facts),
		WorkLists:  view.WorkLists(facts),
		Gantt:      gantt.New(facts),
	}
}

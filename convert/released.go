package convert

import (
	"io"

	"noidle/convert/internal/edit"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/export"
	"noidle/solver"
)

// noidle itself calls none of these. They stand here because released programs do.

// ReadEdits reads the Schedule sheet as the planner left it.
func ReadEdits(book *cells.Book, p *plan.Plan) (*edit.Table, error) {
	return edit.Read(book, p)
}

// Problem is the plan as the solver sees it. Jobs, steps and machines keep their indexes.
func Problem(p *plan.Plan) solver.Problem { return p.Problem() }

// NewReport describes a valid schedule of the plan in the planner's terms.
func NewReport(p *plan.Plan, s solver.Schedule) *report.Report {
	s.Review, _ = solver.Inspect(p.Problem(), s.Start, s.Machine) // the caller may have made the schedule by hand
	return build.Report(p, s)
}

// WriteCSV writes the Schedule table as comma-separated UTF-8.
func WriteCSV(w io.Writer, r *report.Report) error { return export.CSV(w, r) }

// WriteJSON writes the schedule and what is proved about it.
func WriteJSON(w io.Writer, r *report.Report) error { return export.JSON(w, r) }

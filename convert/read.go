package convert

import (
	"noidle/convert/internal/intake"
	"noidle/convert/internal/textfile"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// ReadText returns the cells of a CSV or TSV file, or of one in the standard job shop text format.
func ReadText(data []byte) (*cells.Book, error) { return textfile.Read(data) }

// ReadPlan finds the plan in a book and checks it. The error lists every faulty cell, with a fix.
func ReadPlan(book *cells.Book, hints plan.Hints) (*plan.Plan, error) {
	return intake.Read(book, hints)
}

// Problem is the plan as the solver sees it. Jobs, steps and machines keep their indexes.
func Problem(p *plan.Plan) solver.Problem { return p.Problem() }

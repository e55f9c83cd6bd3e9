package convert

import (
	"noidle/convert/internal/header"
	"noidle/convert/internal/intake"
	"noidle/convert/internal/textfile"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// ReadText returns the cells of a CSV or TSV file, or of one in a job shop text format.
func ReadText(data []byte) (*cells.Book, error) { return textfile.Read(data) }

// ReadPlan finds the plan in a book and checks it. The error lists every faulty cell, with a fix.
func ReadPlan(book *cells.Book, hints plan.Hints) (*plan.Plan, error) {
	return intake.Read(book, hints)
}

// MarkOwnColumns renames the planner's own columns whose headers mean something to the reader. A hint can
// set such a column aside; in a workbook made from the plan, its name has to do that.
func MarkOwnColumns(p *plan.Plan) {
	for i, text := range p.OwnColumns {
		p.OwnColumns[i] = header.AsOwn(text, true)
	}
}

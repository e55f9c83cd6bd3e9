package planfile

import (
	"time"

	"noidle/internal/plan"
)

// About how long each operation takes to write.
const (
	workbookTimePerStep = 13 * time.Microsecond
	pdfTimePerStep      = 60 * time.Microsecond
)

// searchTime is what a time limit leaves for the search, after the time spent reading and with the writing
// still to come. Even a limit too short for those leaves it a tenth. Without a limit it is zero.
func searchTime(limit, spent time.Duration, p *plan.Plan, writesPDF bool) time.Duration {
	if limit <= 0 {
		return 0
	}
	perStep := workbookTimePerStep
	if writesPDF {
		perStep += pdfTimePerStep
	}
	for _, job := range p.Jobs {
		spent += time.Duration(len(job.Steps)) * perStep
	}
	return max(limit-spent, limit/10, 1)
}

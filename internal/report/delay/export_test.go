package delay

import (
	"slices"
	"testing"

	"noidle/internal/report"
)

// CheckAccounts fails unless each wait is shared out in full.
func CheckAccounts(t *testing.T, f *report.Facts) {
	t.Helper()
	a := New(f)
	for j, job := range f.Jobs {
		for i := range job.Route {
			op, sum := &job.Route[i], int64(0)
			m := a.machines[op.Machine]
			waited, ahead := m.waitOf(op)
			for _, time := range waited {
				sum += time
			}
			if want := m.usual.open.Open(Arrival(f, op), op.Start); sum != want || slices.Min(waited[:]) < 0 || waited[Queue] > 0 && len(ahead) == 0 {
				t.Errorf("%s: job %d waits %d before step %d, shared out as %v behind %d", f.Plan.Title, j, want, i, waited, len(ahead))
			}
		}
	}
}

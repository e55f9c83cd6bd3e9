package planfile

import (
	"testing"
	"time"

	"noidle/internal/plan"
)

func TestATimeLimitCoversReadingAndWriting(t *testing.T) {
	p := &plan.Plan{Jobs: []plan.Job{{Steps: make([]plan.Step, 100_000)}}}
	for name, c := range map[string]struct {
		limit, spent, want time.Duration
		pdf                bool
	}{
		"no limit":         {0, time.Second, 0, false},
		"workbook":         {10 * time.Second, time.Second, 7700 * time.Millisecond, false},
		"workbook and PDF": {10 * time.Second, time.Second, 1700 * time.Millisecond, true},
		"already spent":    {time.Second, 2 * time.Second, 100 * time.Millisecond, false},
		"stays a limit":    {time.Nanosecond, time.Second, time.Nanosecond, false},
	} {
		if got := searchTime(c.limit, c.spent, p, c.pdf); got != c.want {
			t.Errorf("%s: the search gets %v, want %v", name, got, c.want)
		}
	}
}

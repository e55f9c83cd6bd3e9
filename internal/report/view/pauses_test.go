package view_test

import (
	"strings"
	"testing"

	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
)

func TestAPauseNamesItsCause(t *testing.T) {
	// The machine is open from 06:00 to 14:00, and the step starts at 06:00.
	for _, c := range []struct {
		hours, downFrom int64
		remark, summary string
	}{
		{4, 8, "pauses for downtime", "1 operation pauses for downtime;"},
		{9, 8, "pauses while closed and for downtime", "1 operation pauses while closed or for downtime;"},
		{9, 20, "pauses while closed", "1 operation pauses while closed;"},
	} {
		p := reporttest.InHours(reporttest.Plan(1, [][2]int64{{0, c.hours}}))
		p.Machines[0].Hours = reporttest.Daily(6, 14)
		reporttest.AddDowntime(p, 0, c.downFrom, c.downFrom+1)
		r := build.Report(p, reporttest.Timed(p, [][]int64{{6}}, nil))
		wantInSummary(t, r, c.summary)
		for _, row := range []string{rowsOf(r, r.Operations)[0], rowsOf(r, r.WorkLists[0].Table)[1]} {
			if !strings.HasSuffix(row, "|"+c.remark) {
				t.Errorf("the row is %q, want it to end with %q", row, c.remark)
			}
		}
	}
}

func TestAMachineThatIsOnIsNotSwitchedOn(t *testing.T) {
	p := reporttest.Plan(3, [][2]int64{{0, 10}}, [][2]int64{{1, 20}}, [][2]int64{{2, 30}})
	p.Machines[0].OnNow, p.Jobs[1].Steps[0].Running = true, true
	wantInSummary(t, build.Report(p, reporttest.Timed(p, [][]int64{{0}, {0}, {0}}, nil)), "M1|on now|10|", "M2|on now|20|", "M3|0|30|")
}

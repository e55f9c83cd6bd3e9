package view_test

import (
	"slices"
	"strings"
	"testing"

	"noidle/internal/dev/cases"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
	"noidle/solver"
)

// furnaceReport has a furnace, M1, that is open from 06:00 to 14:00 and runs on.
func furnaceReport() *report.Report {
	p := reporttest.InHours(reporttest.Plan(3, route{{0, 7}}, route{{0, 10}, {1, 1}}, route{{0, 10}}, route{{0, 1}}))
	p.Machines[0].Capacity, p.Machines[0].Hours, p.Machines[0].WhenClosed = 10, reporttest.Daily(6, 14), solver.RunOn
	p.Machines[0].Changeovers = &solver.Changeovers{Rules: []solver.Changeover{{Time: 1}}}
	reporttest.AddDowntime(p, 0, 30, 32)
	reporttest.AddDowntime(p, 0, 90, 92) // after all its work
	for j, detail := range []solver.Detail{
		{Family: 1, Size: 5, Running: true}, {Family: 1, Size: 5, Wait: 2}, {Family: 1, Size: 3}, {Family: 2, Size: 15, Pinned: true, Pin: 34},
	} {
		p.Jobs[j].Steps[0].Detail = detail
	}
	p.Jobs[0].Done = []plan.Step{{Machine: 1, Place: 1}, {Machine: 2, Place: 2}}
	p.Jobs[2].Done = []plan.Step{{Machine: 1, Place: 1, Detail: solver.Detail{Alternatives: []solver.Operation{{Machine: 2}}}}}
	p.Jobs[0].Steps[0].Place, p.Jobs[2].Steps[0].Place, p.Jobs[2].Priority = 3, 2, 3
	due(p, 2, 12)
	p.Understood, p.Notes, p.Warnings = []string{"Open 06:00 to 14:00."}, []string{"A note."}, []string{"A warning."}
	return build.Report(p, reporttest.Timed(p, [][]int64{{0}, {7, 19}, {7}, {34}}, nil))
}

func TestWorkListOfAFurnace(t *testing.T) {
	r := furnaceReport()
	want := []string{
		"Monday 1 March 2027",
		"|M1|Load 1||Mon 00:00|Mon 07:00|7|Steel, 1 job, 50% full (5 of 10), runs on while closed",
		"|M1|A1|3|Mon 00:00|Mon 07:00|7||M3|(finished)|Steel|running",
		"|M1|Load 2||Mon 07:00|Mon 17:00|10|Steel, 2 jobs, 80% full (8 of 10), runs on while closed",
		"|M1|A2|1|Mon 07:00|Mon 17:00|10||(first step)|M2, after 2 h|Steel",
		"|M1|A3|2|Mon 07:00|Mon 17:00|10|Mon 1 Mar 12:00|M2 or M3|(finished)|Steel|high priority, late, then idle for 1 h",
		"Tuesday 2 March 2027",
		"|M1|Downtime||Tue 06:00|Tue 08:00||Service",
		"|M1|Changeover||Tue 09:00|Tue 10:00|1|from Steel to Brass",
		"|M1|Load 3||Tue 10:00|Tue 12:00|2|Brass, 1 job, as 2 loads in a row (15, at most 10 each)",
		"|M1|A4|1|Tue 10:00|Tue 12:00|2||(first step)|(finished)|Brass|pinned",
	}
	if got := rowsOf(r, r.WorkLists[0].Table); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestWorkListsCallOnlyUrgentWorkUrgent(t *testing.T) {
	for halves, want := range map[int64]string{1: "(finished)", 2: "(finished)", 3: "high priority", 19: "high priority", 20: "urgent", 50: "urgent"} {
		p := reporttest.Plan(1, route{{0, 5}})
		p.PriorityScale, p.Jobs[0].Priority = 2, halves
		r := reportOn(p)
		if got := rowsOf(r, r.WorkLists[0].Table)[0]; !strings.HasSuffix(got, "|"+want) {
			t.Errorf("at a priority of %d/2 the row is %s, want it to end in %s", halves, got, want)
		}
	}
}

func TestSummaryOfAFurnace(t *testing.T) {
	// It stands empty from 17:00 until the service ends at 08:00. Four loads hold 28 of 40.
	wantInSummary(t, furnaceReport(), "M1|on now|Tue 2 Mar 12:00|19|1|1|90%|yes", "M1 stands empty for 15 h at night", "M1|4|4|10|70%",
		"M1|Tue 2 Mar 08:00|Tue 2 Mar 09:00|1|A4|(first step)", "Warnings\nA warning.", "Open 06:00 to 14:00.",
		"Notes\nA note.\nToo large for one load, and so run as several in a row: A4 (2 loads of M1).")
}

func TestEveryRowOfKnownShopsIsWhole(t *testing.T) {
	all, err := cases.Read("../../../solver/testdata/shops.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		r := build.Report(reporttest.FromCase(c))
		steps := 0
		for _, section := range slices.Concat(r.WorkLists, r.Sections, []report.Section{{Table: r.ByJob}}) {
			for row := range section.Table.Rows {
				if len(row) != len(section.Table.Columns) {
					t.Fatalf("%s: %v under %v", c.Name, row, section.Table.Columns)
				}
				if section.Table.Columns[0].Title == "Done" && row[3].Kind != report.Text {
					steps++
				}
			}
		}
		if steps != r.Operations.Len {
			t.Errorf("%s: %d rows of the work lists have a Step, want %d", c.Name, steps, r.Operations.Len)
		}
	}
}

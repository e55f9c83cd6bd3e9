package view_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
	"noidle/solver"
)

// gappedPlan ends at 70. M1 does A1 from 0 to 30 and waits until A2 leaves M2 at 50.
func gappedPlan() *plan.Plan {
	return reporttest.Plan(2, [][2]int64{{0, 30}, {1, 20}}, [][2]int64{{1, 50}, {0, 10}})
}

func reportOn(p *plan.Plan) *report.Report { return build.Report(p, reporttest.Schedule(p)) }

func TestVerdictClaimsOnlyWhatIsProved(t *testing.T) {
	const gap = "M1 stands idle for 20 minutes in all. "
	const least = gap + "This is unavoidable: no schedule has less idle time on the no-idle machines."
	const sooner = "This schedule is not proved best. The work could end at most 10 minutes (14.3%) sooner without causing more idle time."
	for _, c := range []struct {
		noIdle      solver.NoIdle
		method      solver.Method
		bound       solver.Score
		optimal     bool
		idle, proof string
	}{
		{solver.NoIdleNotFound, solver.MethodSearch, solver.Score{Makespan: 60}, false,
			gap + "No schedule without a gap was found, but one may exist.", sooner},
		{solver.NoIdleNotFound, solver.MethodGivenOrder, solver.Score{Makespan: 60}, false,
			gap + "Another order of work may avoid this.", sooner},
		{solver.NoIdleImpossible, solver.MethodSearch, solver.Score{Idle: 5, Makespan: 70}, false,
			gap + "Every schedule has at least 5 minutes of idle time on the no-idle machines.",
			"This schedule is not proved best. No schedule ends sooner without causing more idle time."},
		{solver.NoIdleImpossible, solver.MethodSearch, solver.Score{Idle: 20, Makespan: 60}, false, least, sooner},
		{solver.NoIdleImpossible, solver.MethodExact, solver.Score{Idle: 20, Makespan: 70}, true, least,
			"This schedule is proved best. No schedule ends sooner without causing more idle time."},
	} {
		s := reporttest.Schedule(gappedPlan())
		s.NoIdle, s.Method, s.Bound, s.Optimal = c.noIdle, c.method, c.bound, c.optimal
		r := build.Report(gappedPlan(), s)
		if want := []string{"All work ends after 70 minutes.", c.idle, c.proof}; !slices.Equal(r.Verdict, want) {
			t.Errorf("the verdict is %q, want %q", r.Verdict, want)
		}
		claimed := slices.ContainsFunc(r.Sections, func(s report.Section) bool {
			return strings.Contains(strings.Join(s.Paragraphs, " "), "unavoidable")
		})
		if claimed != (c.idle == least) {
			t.Errorf("%+v: the summary calls the gap unavoidable: %v", c, claimed)
		}
	}
}

func TestLateJobsAndClockInTheVerdict(t *testing.T) {
	p := reporttest.Plan(1, [][2]int64{{0, 400}}, [][2]int64{{0, 560}})
	p.Clock = reporttest.Shift{Opens: time.Date(2027, 3, 1, 6, 0, 0, 0, time.UTC), Minutes: 480}
	p.Jobs[1].HasDue, p.Jobs[1].Due, p.Jobs[1].DueAt, p.Jobs[1].Priority = true, 480, time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC), 2
	s := reporttest.Schedule(p)
	s.Bound = solver.Score{Lateness: 160, Makespan: 960}
	r := build.Report(p, s)
	want := []string{
		"All work ends on Tue 2 Mar 2027 14:00, after 960 minutes (16 h) of working time.",
		"M1 runs without a gap while the shop is open.",
		"1 job is late, by 480 minutes (8 h) of working time: A2.",
		"This schedule is not proved best. The total lateness (weighted by priority) of 960 minutes could fall by at most " +
			"800 minutes without causing a gap. No schedule ends sooner without causing a gap or more lateness.",
	}
	if !slices.Equal(r.Verdict, want) {
		t.Errorf("the verdict is %q, want %q", r.Verdict, want)
	}
	var shown []string
	for _, cell := range r.ByJob.AppendRow(nil, 1) {
		shown = append(shown, r.Format.Show(cell))
	}
	if got, want := strings.Join(shown, "|"), "A2|Mon 1 Mar 2027 12:40|Tue 2 Mar 2027 14:00|560|0|Mon 1 Mar 2027|480|late|2"; got != want {
		t.Errorf("By job shows %s, want %s", got, want)
	}
}

func TestShortTimesAreNotShownAsZero(t *testing.T) {
	for _, c := range []struct {
		ticksPerUnit, duration int64
		want                   string
	}{{4, 8, "2"}, {4, 5, "1.25"}, {3, 1, "0.33"}, {3600, 1, "0.0003"}, {1e9, 1, "0.000000001"}} {
		p := reporttest.Plan(1, [][2]int64{{0, c.duration}})
		p.TicksPerUnit = c.ticksPerUnit
		r := reportOn(p)
		if got := r.Format.Show(r.Operations.AppendRow(nil, 0)[5]); got != c.want || !strings.Contains(r.Verdict[0], " "+c.want+" ") {
			t.Errorf("%d/%d shows as %s and in %q, want %s", c.duration, c.ticksPerUnit, got, r.Verdict[0], c.want)
		}
	}
}

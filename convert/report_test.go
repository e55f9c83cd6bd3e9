package convert_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"noidle/convert"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/reporttest"
	"noidle/solver"
)

// gappedPlan ends at 70. M1 does A1 from 0 to 30 and waits until A2 leaves M2 at 50.
func gappedPlan() *plan.Plan {
	return reporttest.Plan(2, [][2]int64{{0, 30}, {1, 20}}, [][2]int64{{1, 50}, {0, 10}})
}

func reportOn(p *plan.Plan) *report.Report { return convert.NewReport(p, reporttest.Schedule(p)) }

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
		r := convert.NewReport(gappedPlan(), s)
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
	r := convert.NewReport(p, s)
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

func TestWriteJSON(t *testing.T) {
	p := reporttest.Plan(2, [][2]int64{{1, 480}, {0, 30}})
	p.Unit, p.TicksPerUnit, p.PriorityScale = plan.Hours, 60, 2
	p.Jobs[0].HasDue, p.Jobs[0].Due, p.Jobs[0].Priority = true, 450, 3 // an hour late, at priority 1.5
	p.Clock = reporttest.Shift{Opens: time.Date(2027, 3, 1, 6, 0, 0, 0, time.UTC), Minutes: 480}
	s := reporttest.Schedule(p)
	s.Bound.Makespan = 495
	var out bytes.Buffer
	if err := convert.WriteJSON(&out, convert.NewReport(p, s)); err != nil {
		t.Fatal(err)
	}
	const expected = `{"format": 1, "status": "feasible", "no_idle": "met", "method": "search", "unit": "hours",
		"makespan": 8.5, "idle": 0, "lateness": 1.5, "lower_bound": 8.25,
		"machines": [{"name": "M1", "no_idle": true, "start": 8, "end": 8.5, "busy": 0.5, "idle": 0},
			{"name": "M2", "no_idle": false, "start": 0, "end": 8, "busy": 8, "idle": 0}],
		"operations": [
			{"job": "A1", "step": 1, "machine": "M2", "start": 0, "end": 8, "start_at": "2027-03-01T06:00:00", "end_at": "2027-03-01T14:00:00"},
			{"job": "A1", "step": 2, "machine": "M1", "start": 8, "end": 8.5, "start_at": "2027-03-02T06:00:00", "end_at": "2027-03-02T06:30:00"}]}`
	var got, want any
	if json.Unmarshal(out.Bytes(), &got) != nil || json.Unmarshal([]byte(expected), &want) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %s, want %s", &out, expected)
	}
}

func csvOf(t *testing.T, p *plan.Plan) string {
	t.Helper()
	var out strings.Builder
	if err := convert.WriteCSV(&out, reportOn(p)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWriteCSVCarriesOwnColumns(t *testing.T) {
	p := reporttest.Plan(1, [][2]int64{{0, 5}})
	p.TicksPerUnit, p.OwnColumns = 2, []string{"Customer", "start", "Ordered", "Takes", "Lot"}
	p.Jobs[0].Steps[0].Number = "20"
	p.Jobs[0].Steps[0].Own = []cells.Cell{
		{Value: "Müller, Köln"}, {Value: "-1.5", Kind: cells.Number}, {Value: "46447", Kind: cells.Date},
		{Value: "1.0625", Kind: cells.Time}, {Value: "007", Kind: cells.Number},
	}
	want := "\uFEFFJob,Step,Machine,Start,End,Duration,Route step,Customer,Your start,Ordered,Takes,Lot\r\n" +
		"A1,1,M1,0,2.5,2.5,20,\"Müller, Köln\",-1.5,2027-03-01,25:30,\"\t007\"\r\n"
	if got := csvOf(t, p); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCSVKeepsTextAsText(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "@x": "'@x", "+1": "'+1", "-A1": "'-A1", "\t=1": "' =1", "a\x00b": "a b",
		"007": "\t007", "3-4": "\t3-4", "1E5": "\t1E5", "MAR1": "\tMAR1", "1234567890123456": "\t1234567890123456", "true": "\ttrue",
		"4711": "4711", "4101 Gears": "4101 Gears", "&P <b>": "&P <b>", `5" pipe`: `5" pipe`, "Marker 1": "Marker 1",
	} {
		p := reporttest.Plan(1, [][2]int64{{0, 5}})
		p.Jobs[0].Name = name
		records, err := csv.NewReader(strings.NewReader(csvOf(t, p))).ReadAll()
		if err != nil || records[1][0] != want {
			t.Errorf("%q is written as %q (%v), want %q", name, records, err, want)
		}
	}
}

package gantt

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/reporttest"
	"noidle/internal/report/view"
	"noidle/solver"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the flag exists; the command line may still change it
	os.Exit(m.Run())
}

func chartOf(p *plan.Plan) (*report.Facts, report.Gantt) {
	f := view.NewFacts(p, reporttest.Schedule(p))
	return f, New(f)
}

func anyPlan(t *rapid.T) *plan.Plan {
	durations := rapid.SliceOfN(rapid.SampledFrom([]int64{1, 2, 7, 30, 45, 200, 480, 2880, 100_000}), 1, 4).Draw(t, "durations")
	p := reporttest.Random(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 50).Draw(t, "jobs"), rapid.IntRange(1, 5).Draw(t, "machines"), durations...)
	p.Jobs[0].Release = rapid.SampledFrom([]int64{0, 0, 3, 5000}).Draw(t, "release")
	if minutes := rapid.SampledFrom([]int64{0, 0, 45, 480, 965, 1440}).Draw(t, "shift"); minutes > 0 {
		opens := time.Duration(rapid.IntRange(0, 1439).Draw(t, "opens")) * time.Minute
		p.Clock = reporttest.Shift{Opens: time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC).Add(opens), Minutes: minutes}
	} else {
		p.TicksPerUnit = rapid.SampledFrom([]int64{1, 3, 60, 1000}).Draw(t, "ticks")
	}
	return p
}

// drawn is where an operation's bars start and end, counting columns through all bands.
type drawn struct{ from, to int }

func TestNothingVanishesAndOrderHolds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, g := chartOf(anyPlan(t))
		if g.Overview {
			t.Fatal("a small plan got an overview")
		}
		seen, gaps := map[string]drawn{}, map[int]bool{}
		for b, band := range g.Bands {
			checkBand(t, band)
			for _, bars := range band.Bars {
				for _, bar := range bars {
					from, to := b*report.GridColumns+bar.From.Column, b*report.GridColumns+bar.To.Column
					name := strings.TrimSuffix(bar.Spellings[0], pauseSign)
					if earlier, ok := seen[name]; ok {
						from = earlier.from
					}
					if seen[name] = (drawn{from, to}); bar.Kind == report.Gap {
						gaps[to], gaps[(b+1)*report.GridColumns] = true, gaps[(b+1)*report.GridColumns] || bar.To == band.End
					}
				}
			}
		}
		at := func(op *report.Operation) drawn { return seen[fmt.Sprintf("A%d/%d", op.Job+1, op.Step+1)] }
		for _, job := range f.Jobs {
			for i := range job.Route {
				if d := at(&job.Route[i]); d.to == 0 || i > 0 && d.from < at(&job.Route[i-1]).to {
					t.Fatalf("%+v is missing, or drawn before the step it follows", job.Route[i])
				}
			}
		}
		for m, machine := range f.Machines {
			for i := 1; i < len(machine.Work); i++ {
				a, b := machine.Work[i-1], machine.Work[i]
				if a.End < b.Start && (at(a).to == at(b).from || m == 0 && !gaps[at(b).from]) {
					t.Fatalf("the gap before %+v is not drawn", b)
				}
				if f.Jobs[a.Job].Color == f.Jobs[b.Job].Color {
					t.Fatalf("%+v has the colour of its neighbour", b)
				}
			}
		}
	})
}

func checkBand(t *rapid.T, band report.Band) {
	if band.End.Column > report.GridColumns || band.End.Exact > report.GridColumns+1e-6 {
		t.Fatalf("a band ends at %v", band.End)
	}
	for _, marks := range [][]report.Mark{band.Marks, band.Periods} {
		for i, mark := range marks {
			if mark.To.Column <= mark.From.Column || i > 0 && (mark.From.Column < marks[i-1].To.Column || mark.Value <= marks[i-1].Value) {
				t.Fatalf("marks overlap or run backwards: %+v", marks)
			}
		}
	}
	for _, bars := range band.Bars {
		end := 0
		for _, bar := range bars {
			if bar.From.Column < end || bar.To.Column <= bar.From.Column || bar.Kind == report.Work && bar.Label == "" {
				t.Fatalf("%+v overlaps another bar, is empty or has no label", bar)
			}
			end = bar.To.Column
		}
	}
}

func TestBandsShareOneScale(t *testing.T) {
	f, g := chartOf(reporttest.Random(1, 40, 4, 10, 25, 60, 95))
	total := 0.0
	for _, band := range g.Bands {
		total += band.End.Exact
	}
	scale := total / float64(f.Schedule.Score.Makespan)
	for m, machine := range f.Machines {
		width := 0.0
		for _, band := range g.Bands {
			for _, bar := range band.Bars[m] {
				if math.Abs(bar.To.Exact-float64(bar.To.Column)) > maxShift+0.5 {
					t.Errorf("%+v is far from its place", bar)
				}
				if bar.Kind == report.Work {
					width += bar.To.Exact - bar.From.Exact
				}
			}
		}
		if want := scale * float64(machine.Busy); len(g.Bands) < 2 || math.Abs(width-want) > 1e-6 {
			t.Errorf("in %d bands machine %d is busy for %v columns, want %v", len(g.Bands), m, width, want)
		}
	}
}

func labelsOf(marks []report.Mark) string {
	var labels []string
	for _, mark := range marks {
		labels = append(labels, mark.Format.Spell(mark.Value))
	}
	return strings.Join(labels, " ")
}

func TestAxisIsRound(t *testing.T) {
	for _, c := range []struct {
		ticks, perUnit int64
		want           string
	}{
		{6, 1, "0 1 2 3 4 5"}, {95, 1, "0 10 20 30 40 50 60 70 80 90"}, {7, 10, "0 0.1 0.2 0.3 0.4 0.5 0.6"},
		{600, 1, "0 60 120 180 240 300 360 420 480 540"},
	} {
		p := reporttest.Plan(1, [][2]int64{{0, c.ticks}})
		p.TicksPerUnit = c.perUnit
		if _, g := chartOf(p); labelsOf(g.Bands[0].Marks) != c.want {
			t.Errorf("the axis of %d/%d is %s, want %s", c.ticks, c.perUnit, labelsOf(g.Bands[0].Marks), c.want)
		}
	}
}

func TestAxisLeavesClosedTimeOut(t *testing.T) {
	p := reporttest.Plan(1, [][2]int64{{0, 600}})
	p.Clock = reporttest.Shift{Opens: time.Date(2027, 3, 1, 6, 0, 0, 0, time.UTC), Minutes: 360}
	p.Jobs[0].HasDue = true
	_, g := chartOf(p)
	band := g.Bands[0]
	if got, want := labelsOf(band.Periods)+" "+labelsOf(band.Marks), "Monday 1 March 2027 Tuesday 2 March 2027 "+
		"06:00 07:00 08:00 09:00 10:00 11:00 06:00 07:00 08:00 09:00"; got != want {
		t.Errorf("the axis is %s, want %s", got, want)
	}
	if len(band.Closures) != 1 || band.Closures[0].Column != report.GridColumns*360/600 {
		t.Errorf("closures are at %v", band.Closures)
	}
	if bar := band.Bars[0][0]; bar.Label != "▲A1/1*" || !bar.Late || len(g.Key) != 3 {
		t.Errorf("the late, paused bar is %+v, with the key %+v", bar, g.Key)
	}
}

func TestOverviewShowsTheShortestOperationAndGap(t *testing.T) {
	routes := slices.Repeat([][][2]int64{{{0, 1000}}}, maxOperations)
	p := reporttest.Plan(2, append(routes, [][2]int64{{1, 1}}, [][2]int64{{0, 1000}})...)
	p.Jobs[maxOperations+1].Release = maxOperations*1000 + 1
	_, g := chartOf(p)
	if !g.Overview || len(g.Bands) != 1 {
		t.Fatalf("overview is %v, with %d bands", g.Overview, len(g.Bands))
	}
	oven, other := g.Bands[0].Bars[0], g.Bands[0].Bars[1]
	if len(oven) != 2 || oven[0].Color != fullLoad || oven[1].Kind != report.Gap || len(other) != 1 || other[0].Color != lightLoad {
		t.Errorf("the lanes are %+v and %+v", oven, other)
	}
}

func TestBriefNamesAreShortAndDistinct(t *testing.T) {
	names := []string{"4101 Gear wheels", "Order 77 for Smith", "Order 78 for Smith", "Crankshaftbearings", "#6", "long-name-1-of-many", "long-name-2-of-many"}
	want := []string{"4101", "77", "78", "Crank…gs", "#6", "#13", "#7"}
	if got := briefNames(names); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNeighboursDifferWhenThePaletteRunsOut(t *testing.T) {
	var routes [][][2]int64
	long := [][2]int64{}
	for range 60 {
		routes, long = append(routes, [][2]int64{{0, 1}}), append(long, [2]int64{0, 1})
	}
	p := reporttest.Plan(1, append(routes, long)...)
	s := reporttest.Schedule(p)
	for j := range routes { // the last job runs between each two of the others
		s.Start[j][0], s.Start[len(routes)][j] = int64(2*j), int64(2*j+1)
	}
	s.Review, _ = solver.Inspect(p.Problem(), s.Start, nil)
	jobs := view.NewFacts(p, s).Jobs
	if slices.ContainsFunc(jobs[:len(routes)], func(job report.Job) bool { return job.Color == jobs[len(routes)].Color }) {
		t.Error("the last job has the colour of a neighbour")
	}
}

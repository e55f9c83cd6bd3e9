package gantt

import (
	"flag"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/reporttest"
	"noidle/internal/report/view"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the flag exists; the command line may still change it
	os.Exit(m.Run())
}

func chartOf(p *plan.Plan) (*report.Facts, report.Gantt) {
	f := view.NewFacts(p, reporttest.Schedule(p))
	g, _ := New(f)
	return f, g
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
	if len(band.Closures) != 1 || band.Closures[0].Column != g.Columns*360/600 {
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

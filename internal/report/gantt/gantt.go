// Package gantt works out the geometry of a Gantt chart: its scale, bands, axis, bars and labels.
package gantt

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"noidle/internal/report"
)

const (
	// Past these a chart would fill dozens of pages, and an overview is drawn.
	maxOperations = 4000
	maxRows       = 500
	// maxTicks is the longest schedule whose ticks a float tells apart.
	maxTicks = 1 << 50

	// These estimate what a page holds, in points.
	axisHeight    = 42
	laneSpace     = 3
	legendRow     = 20
	maxLaneHeight = 60
)

type chart struct {
	*timeline
	facts         *report.Facts
	machines      []int // those that have work
	names, briefs []string
	laneHeight    float64
}

// New lays out the chart of a schedule.
func New(f *report.Facts) report.Gantt {
	c := &chart{timeline: newTimeline(f), facts: f}
	g := report.Gantt{}
	operations, busiest := 0, 0
	for m, machine := range f.Machines {
		if n := len(machine.Work); n > 0 {
			c.machines = append(c.machines, m)
			g.Lanes = append(g.Lanes, report.Lane{Name: report.OneLine(f.Plan.Machines[m].Name), NoIdle: f.Plan.Machines[m].NoIdle})
			operations, busiest = operations+n, max(busiest, n)
		}
	}
	var l *layout
	if operations <= maxOperations && c.end <= maxTicks {
		for _, job := range f.Plan.Jobs {
			c.names = append(c.names, report.OneLine(job.Name))
		}
		c.briefs = briefNames(c.names)
		c.laneHeight = c.leastLaneHeight()
		l = c.bestLayout(busiest)
	}
	if g.Overview = l == nil; g.Overview {
		l, c.laneHeight = c.overview(), overviewLaneHeight
		g.Notes = []string{fmt.Sprintf("This plan is too large to draw bar by bar, so this overview shows when each machine "+
			"is busy or idle. Its %d operations are in the work lists.", operations)}
	}
	g.Bands, g.BandsPerPage = l.bands, min(c.bandsPerPage(), len(l.bands))
	c.explain(&g, l)
	if !g.Overview {
		c.fillPage(&g)
		c.enlargeLabels(l)
	}
	g.LaneHeight = c.laneHeight
	return g
}

// pageHeight is the room for bands on a page that the chart fills from side to side.
func (c *chart) pageHeight() float64 {
	const width, margins, title = report.GridColumns*report.ColumnWidth + 60, 72, 100
	short, long := c.facts.PaperSize()
	return (short-margins)*min(max(width/(long-margins), 1), 1.3) - title
}

func (c *chart) bandsPerPage() int {
	return max(1, int(c.pageHeight()/(float64(len(c.machines))*(c.laneHeight+laneSpace)+axisHeight)))
}

// fillPage makes the lanes higher where a page has room to spare, after the legend if that fits on it too.
func (c *chart) fillPage(g *report.Gantt) {
	room := c.pageHeight()
	if len(g.Bands) == g.BandsPerPage && len(g.Legend) > 0 {
		widest := 0.0
		for _, entry := range g.Legend {
			widest = max(widest, report.TextWidth(entry.Sample.Label+entry.Meaning)*10+20)
		}
		perRow := max(2, int(report.GridColumns*report.ColumnWidth/widest))
		room -= legendRow * (1.5 + float64(len(g.Legend)/perRow))
	}
	height := (room/float64(g.BandsPerPage)-axisHeight)/float64(len(c.machines)) - laneSpace
	c.laneHeight = max(c.laneHeight, min(math.Floor(height/1.5)*1.5, maxLaneHeight))
}

// bestLayout takes more bands only while they read clearly better, up to a number that suits the plan's size.
func (c *chart) bestLayout(busiest int) *layout {
	perPage := c.bandsPerPage()
	enough := max(perPage, min(busiest/10+1, 3*perPage), busiest/30+1)
	var best *layout
	for n := 1; n <= enough || best == nil && n <= 2*enough; n += 1 + n/6 {
		if l := c.layOut(n, false); l != nil && (best == nil || l.score() > best.score()+0.1) {
			best = l
		}
		if best != nil && best.score() >= 0.8 {
			break
		}
	}
	if best != nil {
		return best
	}
	if l := c.layOut(perPage, true); l != nil && len(l.bands) <= perPage+2 {
		return l
	}
	return c.layOut(enough, true)
}

// explain adds the notes, the key and the legend.
func (c *chart) explain(g *report.Gantt, l *layout) {
	if !c.hasClock() {
		g.Notes = append(g.Notes, fmt.Sprintf("Time is in %s from the start.", c.facts.Plan.Unit))
	}
	if len(c.spells) > 1 {
		g.Notes = append(g.Notes, "Time when the shop is closed is left out.")
	}
	if l.someHidden {
		g.Notes = append(g.Notes, "There are too many closures to mark them all.")
	}
	if slices.ContainsFunc(l.bands, func(b report.Band) bool { return b.Zoomed }) {
		g.Notes = append(g.Notes, "Crowded bands are zoomed in, and say so.")
	}
	switch {
	case l.stretched:
		g.GridNotes = []string{"The axis is stretched where short operations crowd together, so that all of them show."}
	case l.widened > 0:
		g.GridNotes = []string{"Very short operations and gaps are widened so that they show."}
	}
	g.Key = c.key(g)
	if g.Overview {
		if slices.ContainsFunc(c.facts.Jobs, isLate) {
			g.Notes = append(g.Notes, "The summary names the late jobs.")
		}
		return
	}
	g.Notes = append(g.Notes, "Bars read job/step.")
	g.Legend = c.legend()
}

// legend writes the names on the colours if they are short and show where the brief names come from.
func (c *chart) legend() []report.LegendEntry {
	inside := true
	for j, name := range c.names {
		inside = inside && (name == c.briefs[j] || !strings.HasPrefix(c.briefs[j], "#")) && report.TextWidth(name) <= 3*briefWidth
	}
	entries := make([]report.LegendEntry, len(c.names))
	for j, job := range c.facts.Jobs {
		entry := &entries[j]
		entry.Sample = report.Bar{Color: job.Color, Late: isLate(job), Label: c.names[j]}
		if !inside && c.briefs[j] != c.names[j] {
			entry.Sample.Label, entry.Meaning = c.briefs[j], c.names[j]
		}
		if entry.Sample.Late {
			entry.Sample.Label = lateSign + entry.Sample.Label
		}
	}
	return entries
}

func isLate(job report.Job) bool { return job.Late > 0 }

// key explains the symbols that the chart uses.
func (c *chart) key(g *report.Gantt) []report.LegendEntry {
	var key []report.LegendEntry
	add := func(used bool, sample report.Bar, meaning string) {
		if used {
			key = append(key, report.LegendEntry{Sample: sample, Meaning: meaning})
		}
	}
	pauses := func(job report.Job) bool {
		return slices.ContainsFunc(job.Route, func(op report.Operation) bool { return op.Pauses })
	}
	add(g.Overview, report.Bar{Kind: report.Load, Color: fullLoad}, "busy throughout")
	add(g.Overview, report.Bar{Kind: report.Load, Color: heavyLoad}, "mostly busy")
	add(g.Overview, report.Bar{Kind: report.Load, Color: lightLoad}, "mostly idle")
	add(c.facts.Schedule.Score.Idle > 0, report.Bar{Kind: report.Gap, Color: report.GapColor, Label: gapLabel}, "gap on a no-idle machine")
	add(!g.Overview && slices.ContainsFunc(c.facts.Jobs, isLate), report.Bar{Color: report.White, Late: true, Label: lateSign}, "late job")
	add(slices.ContainsFunc(g.Bands, func(b report.Band) bool { return len(b.Closures) > 0 }), report.Bar{Kind: report.Closure}, "shop closed")
	add(!g.Overview && slices.ContainsFunc(c.facts.Jobs, pauses), report.Bar{Color: report.White, Label: pauseSign}, "pauses while the shop is closed")
	return key
}

package gantt

import (
	"slices"

	"noidle/internal/plan"
	"noidle/internal/report"
)

const (
	// Past these a chart would fill dozens of pages, and an overview is drawn.
	maxOperations = 4000
	maxPieces     = 5 * maxOperations
	maxRows       = 500
	// maxTicks is the longest schedule whose ticks a float tells apart.
	maxTicks = 1 << 50
	// wallOperations is the most that are pressed onto one A3 page.
	wallOperations = 300

	machineNameSize = 11
	maxNameWidth    = 130
)

// machineChart has a lane for each machine.
type machineChart struct {
	*chart
	lanes         []row
	timed         [][]piece // by lane
	names, briefs []string  // by job
}

func (s *shop) machineChart() report.Gantt {
	columns := gridColumns(s.Plan.Paper)
	c := &machineChart{chart: &chart{shop: s, timeline: newTimeline(s, s.lastEnd, columns), g: report.Gantt{Columns: columns}}}
	operations, pieces, busiest := 0, 0, 0
	for _, m := range s.machines {
		machine := &s.Plan.Machines[m]
		c.lanes = append(c.lanes, row{Lane: report.Lane{Name: report.OneLine(machine.Name), NoIdle: machine.NoIdle}, tall: machine.Capacity > 0})
		operations, pieces = operations+len(s.Machines[m].Work), pieces+len(s.stretches[m])
		busiest = max(busiest, len(s.stretches[m]))
	}
	c.setLanes(c.lanes, machineNameSize, maxNameWidth)
	var l *layout
	if operations <= maxOperations && pieces <= maxPieces && c.end <= maxTicks {
		for _, m := range s.machines {
			c.timed = append(c.timed, c.pieces(s.stretches[m]))
		}
		for _, job := range s.Plan.Jobs {
			c.names = append(c.names, report.OneLine(job.Name))
		}
		c.briefs, c.legend = briefNames(c.names), c.jobLegend
		l = c.bestLayout(busiest, s.Plan.Paper == plan.A3 && operations <= wallOperations)
	}
	if l == nil {
		return c.overview(operations)
	}
	c.explain(l)
	for _, p := range l.pages {
		c.fill(p, maxLaneHeight)
	}
	enlargeLabels(l)
	return c.finish(l.pages)
}

// explain sets the notes, and so the room that is left on a page.
func (c *machineChart) explain(l *layout) {
	notes := []string{"Bars read job/step."}
	if l.rescaled {
		notes = append(notes, "Bands that hold less time have a larger scale.")
	}
	if l.zoomed {
		notes = append(notes, "Crowded bands are zoomed in, and say so.")
	}
	switch c.g.GridNotes = nil; {
	case l.stretched:
		c.g.GridNotes = []string{"The axis is stretched where short bars crowd together, so that all of them show."}
	case l.widened > 0:
		c.g.GridNotes = []string{"Very short bars are widened so that they show."}
	}
	c.setNotes(l.someHidden, notes...)
}

// layOut wraps the schedule into about n bands. It fails if that scale is too small, unless elastic is set:
// then crowded bands are stretched, or zoomed in on.
func (c *machineChart) layOut(n int, elastic bool) *layout {
	l := &layout{}
	span := c.bandSpan(n)
	for from := 0.0; from < c.end; {
		if (len(l.bands)+1)*len(c.lanes) > maxRows {
			return nil
		}
		to := c.cut(from, span)
		usual := c.spanOfDays(from, to, span)
		own := usual
		for !c.addBand(l, from, to, c.scale(own), elastic) {
			if own = c.roundSpan(min(own, to-from) / 2); !elastic || from+own >= to {
				return nil
			}
			to = c.cut(from, own)
		}
		l.bands[len(l.bands)-1].axis.Zoomed, l.zoomed = own != usual, l.zoomed || own != usual
		l.rescaled = l.rescaled || usual != span
		from = to
	}
	c.explain(l)
	l.pages = c.paginate(l.bands)
	return l
}

// spanOfDays lets a band of short days fill the page's width. Days differ much in length where an oven runs on
// through some of the nights.
func (c *machineChart) spanOfDays(from, to, span float64) float64 {
	const leastGain, mostGain = 1.15, 1.5
	if !c.Plan.Elapsed || to != c.morningBy(to) || (to-from)*leastGain > span {
		return span
	}
	return max(to-from, span/mostGain)
}

func (c *machineChart) addBand(l *layout, from, to, scale float64, elastic bool) bool {
	pieces, needs := make([][]piece, len(c.lanes)), []need{{from, to, 1}}
	for lane := range c.lanes {
		pieces[lane] = within(c.timed[lane], from, to)
		for i, p := range pieces[lane] {
			if p.kind != free || i > 0 && i < len(pieces[lane])-1 {
				needs = append(needs, need{p.from, p.to, leastColumns[p.kind]})
			}
		}
	}
	ruler := c.ruler(from, to, scale)
	g := newGrid(c.columns, needs, ruler.moments())
	if !g.fitToScale(scale) {
		if !elastic || !g.fitStretched(scale) {
			return false
		}
		l.stretched = true
	}
	place := func(tick float64) report.Place {
		return report.Place{Exact: (tick - from) * scale, Column: g.columns[g.index(tick)]}
	}
	b := band{axis: ruler.place(place, c.columns), rows: slices.Clone(c.lanes)}
	for lane := range b.rows {
		for _, p := range pieces[lane] {
			if p.kind != free {
				b.rows[lane].bars = append(b.rows[lane].bars, c.bar(c.machines[lane], p, place))
			}
		}
		b.rows[lane].makeRoom()
		l.count(b.rows[lane].bars)
	}
	l.bands, l.someHidden = append(l.bands, b), l.someHidden || ruler.someHidden
	return true
}

func (l *layout) count(bars []bar) {
	for _, b := range bars {
		if b.kind != report.Closed && b.To.Exact-b.From.Exact < float64(leastColumns[b.kind])-0.5 {
			l.widened++
		}
		if b.kind == report.Work {
			if l.bars++; !b.Upright && b.saysAll() {
				l.flat++
			}
		}
	}
}

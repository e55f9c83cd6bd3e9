package pdf

import (
	"math"
	"slices"

	"noidle/internal/report"
)

// Measures of the chart, in points.
const (
	axisRow      = 12.0
	laneSpace    = 3.0
	bandSpace    = 9.0
	leastLane    = 25.0
	legendRow    = 13.0
	maxNameWidth = 105.0
	maxNameLines = 6
	// thinnestBar is the least that still prints.
	thinnestBar = 0.9
)

var (
	lateLine    = stroke{2.4, report.AlertColor}
	closureLine = stroke{1.8, report.HeadingColor}
)

// chart draws every edge at its exact time.
type chart struct {
	*canvas
	g *report.Gantt
	// left is where time starts, and column the width of a column of the report's grid.
	left, column float64
	// zoom scales the report's labels and lanes to the page.
	zoom float64
}

func (c *canvas) gantt() {
	c.startPart("Gantt", "Gantt", true)
	ch := &chart{canvas: c, g: &c.r.Gantt, left: 42}
	for _, lane := range ch.g.Lanes {
		ch.left = max(ch.left, min(ch.namePen().width(lane.Name)+8, maxNameWidth))
	}
	ch.column = (c.room() - ch.left) / report.GridColumns
	ch.left += margin
	ch.zoom = max(ch.column/report.ColumnWidth, 0.78)

	c.paragraph(c.heading(12), c.r.Verdict[0], 0)
	c.paragraph(c.quiet(8), ch.g.Explanation(nil), 0)
	ch.legend(ch.g.Key, "")
	reserved := 0.0
	if len(ch.g.Bands) == ch.g.BandsPerPage {
		reserved = ch.legendHeight()
	}
	for i := range ch.g.Bands {
		place := i % ch.g.BandsPerPage
		if i > 0 && place == 0 {
			c.newPage()
		}
		ch.band(&ch.g.Bands[i], (c.bottom()-reserved-c.y)/float64(ch.g.BandsPerPage-place), place == 0)
	}
	c.y += bandSpace
	ch.legend(ch.g.Legend, "Jobs")
}

// legendHeight is what the legend takes, or zero if it needs a page of its own anyway.
func (c *chart) legendHeight() float64 {
	rehearsal, page := *c, *c.canvas
	page.out, rehearsal.canvas = nil, &page
	if rehearsal.legend(c.g.Legend, ""); page.pages > c.pages || page.y-c.y > c.height/3 {
		return 0
	}
	return page.y - c.y + bandSpace
}

func (c *chart) namePen() pen { return pen{c.bold, 9, report.Black} }

func (c *chart) x(p report.Place) float64 { return c.left + p.Exact*c.column }

// lane is one machine's part of a band, ready to draw.
type lane struct {
	name   []string
	noIdle bool
	bars   []report.Bar
	labels []label
	// strip is the room above the bars for labels that do not fit inside them.
	strip, height float64
}

func (l lane) total() float64 { return l.strip + l.height + laneSpace }

func (c *chart) planLane(machine report.Lane, bars []report.Bar, height float64) lane {
	p := c.namePen()
	l := lane{name: p.wrap(machine.Name, c.left-margin-4), noIdle: machine.NoIdle, bars: bars}
	if len(l.name) > maxNameLines {
		l.name = append(l.name[:maxNameLines-1], "…")
	}
	l.height = max(height, float64(l.nameLines())*p.size*labelLeading)
	l.labels, l.strip = c.placeLabels(bars, l.height)
	return l
}

func (l lane) nameLines() int {
	if l.noIdle {
		return len(l.name) + 1
	}
	return len(l.name)
}

// band lowers its lanes to fit its share of the page. If it still runs over, each page gets the axis.
func (c *chart) band(b *report.Band, share float64, first bool) {
	lanes := make([]lane, len(b.Bars))
	whole := math.Inf(1)
	for height := c.g.LaneHeight * c.zoom * 1.1; whole > share && (height >= leastLane || math.IsInf(whole, 1)); height-- {
		whole = bandSpace + axisRow*float64(1+min(len(b.Periods), 1)) + laneSpace
		for i, bars := range b.Bars {
			lanes[i] = c.planLane(c.g.Lanes[i], bars, height)
			whole += lanes[i].total()
		}
	}
	if !first && !c.fits(whole) {
		c.newPage()
	}
	c.axis(b)
	for _, l := range lanes {
		if !c.fits(l.total()) {
			c.newPage()
			c.axis(b)
		}
		c.gridLines(b, l.total())
		c.lane(l)
		c.y += l.total()
	}
}

func (c *chart) axis(b *report.Band) {
	c.y += bandSpace
	if len(b.Periods) > 0 {
		c.marks(b, b.Periods, pen{c.bold, 7.5, report.Black})
	}
	c.text(c.quiet(7.5), margin, c.y+axisRow/2, c.r.AxisCaption(b))
	c.marks(b, b.Marks, c.plain(7.5))
	c.gridLines(b, laneSpace)
	c.y += laneSpace
}

func (c *chart) marks(b *report.Band, marks []report.Mark, p pen) {
	c.fill(c.left, c.y, c.x(b.End)-c.left, axisRow+0.2, report.ShadeColor)
	for _, mark := range marks {
		c.line(c.x(mark.From), c.y, c.x(mark.From), c.y+axisRow, outline)
		text, fitted := mark.Format.Spell(mark.Value), p
		if fitted.size *= min(1, (c.x(mark.To)-c.x(mark.From)-3)/p.width(text)); fitted.size >= 5 {
			c.text(fitted, c.x(mark.From)+2.2, c.y+axisRow/2, text)
		}
	}
	for _, closure := range b.Closures {
		if closure == b.End || slices.ContainsFunc(marks, func(m report.Mark) bool { return m.From == closure }) {
			c.line(c.x(closure), c.y, c.x(closure), c.y+axisRow, closureLine)
		}
	}
	c.y += axisRow
}

func (c *chart) gridLines(b *report.Band, height float64) {
	draw := func(at report.Place, s stroke) { c.line(c.x(at), c.y, c.x(at), c.y+height, s) }
	draw(b.End, rule)
	for _, mark := range b.Marks {
		draw(mark.From, rule)
	}
	for _, closure := range b.Closures {
		draw(closure, closureLine)
	}
}

func (c *chart) lane(l lane) {
	top, p := c.y+l.strip, c.namePen()
	y := top + l.height/2 - float64(l.nameLines()-1)/2*p.size*labelLeading
	for _, line := range l.name {
		c.text(p, margin, y, line)
		y += p.size * labelLeading
	}
	if l.noIdle {
		c.text(c.quiet(8), margin, y, report.NoIdleTag)
	}
	// The thinnest bars go on top, since they are drawn wider than they are.
	for _, thin := range []bool{false, true} {
		for _, bar := range l.bars {
			if width := c.x(bar.To) - c.x(bar.From); thin == (width < 2*thinnestBar) {
				grow := max(thinnestBar-width, 0)
				c.bar(bar, c.x(bar.From)-grow/2, top, width+grow, l.height)
			}
		}
	}
	for _, label := range l.labels {
		c.label(label, top, l.height)
	}
}

func (c *chart) bar(bar report.Bar, x, y, width, height float64) {
	c.fill(x, y, width, height, bar.Color)
	switch {
	case bar.Kind == report.Closure:
		c.line(x+width, y, x+width, y+height, closureLine)
	case bar.Kind == report.Work && width < 4:
		c.frame(x, y, width, height, stroke{0.2, outline.color})
	case bar.Kind == report.Work:
		c.frame(x, y, width, height, outline)
	}
	if bar.Late {
		c.line(x, y+height-lateLine.width/4, x+width, y+height-lateLine.width/4, lateLine)
	}
}

// legend lays samples and their meanings out in even columns.
func (c *chart) legend(entries []report.LegendEntry, caption string) {
	p, room := c.plain(8), c.width-margin-c.left
	sample, meaning := 22.0, 0.0
	for _, entry := range entries {
		sample = max(sample, c.barPen(entry.Sample).width(entry.Sample.Label)+8)
		if entry.Meaning != "" {
			meaning = max(meaning, min(p.width(entry.Meaning)+12, room/2-sample-4))
		}
	}
	pitch := sample + meaning + 3
	for row := range slices.Chunk(entries, max(int(room/pitch), 1)) {
		height, meanings := legendRow, make([][]string, len(row))
		for i, entry := range row {
			meanings[i] = p.wrap(report.Shorten(entry.Meaning, 3*room, p.width), meaning-11)
			height = max(height, float64(len(meanings[i]))*p.line())
		}
		if !c.fits(height) {
			c.newPage()
		}
		c.text(c.namePen(), margin, c.y+legendRow/2, caption)
		for i, entry := range row {
			x := c.left + float64(i)*pitch
			c.bar(entry.Sample, x, c.y, sample, legendRow)
			c.centred(c.barPen(entry.Sample), x+sample/2, c.y+legendRow/2, []string{entry.Sample.Label}, false)
			for n, line := range meanings[i] {
				c.text(p, x+sample+4, c.y+legendRow/2+float64(n)*p.line(), line)
			}
		}
		c.y, caption = c.y+height+3, ""
	}
}

package gantt

import (
	"sort"

	"noidle/internal/report"
)

// The least widths, in columns. An operation has room for an upright label.
const (
	workColumns = int(report.LabelLine / report.ColumnWidth)
	gapColumns  = 2
)

// piece is the part of an operation, or of the wait before it, that lies in a band.
type piece struct {
	need
	op   *report.Operation
	wait bool
	// whole is the length before it was cut to the band.
	whole int64
}

// layout is the chart at one scale.
type layout struct {
	bands                 []report.Band
	bars, flat, widened   int
	stretched, someHidden bool
}

// score is higher the more labels lie flat and the fewer bars had to be widened; 1 at best.
func (l *layout) score() float64 { return float64(l.flat-2*l.widened) / float64(l.bars) }

// layOut wraps the schedule into about n bands. It fails if that scale is too small, unless elastic is set:
// then crowded bands are stretched, or zoomed in on.
func (c *chart) layOut(n int, elastic bool) *layout {
	l := &layout{}
	span := c.roundSpan(c.end / float64(n))
	for from := 0.0; from < c.end; {
		if (len(l.bands)+1)*len(c.machines) > maxRows {
			return nil
		}
		to, own := c.cut(from, span), span
		for !c.addBand(l, from, to, c.scale(own), elastic) {
			if own = c.roundSpan(min(own, to-from) / 2); !elastic || from+own >= to {
				return nil
			}
			to = c.cut(from, own)
		}
		l.bands[len(l.bands)-1].Zoomed = own != span
		from = to
	}
	return l
}

func (c *chart) addBand(l *layout, from, to, scale float64, elastic bool) bool {
	pieces := make([][]piece, len(c.machines))
	var needs []need
	for lane, m := range c.machines {
		pieces[lane] = c.pieces(m, from, to)
		for _, p := range pieces[lane] {
			needs = append(needs, p.need)
		}
	}
	marks, periods := c.marks(from, to, scale), c.periods(from, to, scale)
	closures, all := c.shownClosures(from, to)
	moments := append([]float64{from, to}, closures...)
	for _, m := range append(periods[:len(periods):len(periods)], marks...) {
		moments = append(moments, m.tick)
	}
	g := newGrid(append(needs, need{from, to, 1}), moments)
	if !g.fitToScale(scale) {
		if !elastic || !g.fitStretched(scale) {
			return false
		}
		l.stretched = true
	}
	place := func(tick float64) report.Place {
		return report.Place{Exact: (tick - from) * scale, Column: g.columns[g.index(tick)]}
	}
	band := newBand(to, marks, periods, closures, place)
	for lane, m := range c.machines {
		band.Bars = append(band.Bars, c.bars(l, m, pieces[lane], place))
	}
	l.bands, l.someHidden = append(l.bands, band), l.someHidden || !all
	return true
}

func newBand(to float64, marks, periods []mark, closures []float64, place func(float64) report.Place) report.Band {
	band := report.Band{End: place(to)}
	band.Marks, band.Periods = placeMarks(marks, band.End, place), placeMarks(periods, band.End, place)
	for _, tick := range closures {
		band.Closures = append(band.Closures, place(tick))
	}
	return band
}

// pieces cuts a machine's operations and waits to a band.
func (c *chart) pieces(m int, from, to float64) []piece {
	work := c.facts.Machines[m].Work
	var pieces []piece
	add := func(op *report.Operation, start, end int64, wait bool, columns int) {
		p := piece{need{max(float64(start), from), min(float64(end), to), columns}, op, wait, end - start}
		if p.to > p.from {
			pieces = append(pieces, p)
		}
	}
	waitColumns := 1
	if c.facts.Plan.Machines[m].NoIdle {
		waitColumns = gapColumns
	}
	for i := sort.Search(len(work), func(i int) bool { return float64(work[i].End) > from }); i < len(work); i++ {
		if i > 0 {
			add(work[i], work[i-1].End, work[i].Start, true, waitColumns)
		}
		if float64(work[i].Start) >= to {
			break
		}
		add(work[i], work[i].Start, work[i].End, false, workColumns)
	}
	return pieces
}

func (c *chart) bars(l *layout, m int, pieces []piece, place func(float64) report.Place) []report.Bar {
	var bars []report.Bar
	for _, p := range pieces {
		bar := report.Bar{From: place(p.from), To: place(p.to)}
		if bar.To.Exact-bar.From.Exact < float64(p.columns)-0.5 {
			l.widened++
		}
		switch {
		case !p.wait:
			job := c.facts.Jobs[p.op.Job]
			bar.Color, bar.Late, bar.Spellings = job.Color, isLate(job), c.spellings(p.op)
			if l.bars++; c.fitLabel(&bar, report.LabelSize) && !bar.Upright {
				l.flat++
			}
		case c.facts.Plan.Machines[m].NoIdle:
			bar.Kind, bar.Color, bar.Spellings = report.Gap, report.GapColor, c.gapSpellings(p.whole)
		default:
			continue
		}
		bars = append(bars, bar)
	}
	return bars
}

package gantt

import (
	"math"

	"noidle/internal/report"
)

const overviewLaneHeight = 30

// The shades of an overview.
const (
	fullLoad  report.Color = 0x6F9BC9
	heavyLoad report.Color = 0xA9C5E3
	lightLoad report.Color = 0xDDE8F4
)

// overview is one band that shows, column by column, how busy each machine is.
func (c *chart) overview() *layout {
	scale := report.GridColumns / c.end
	place := func(tick float64) report.Place {
		return report.Place{Exact: tick * scale, Column: int(math.Round(tick * scale))}
	}
	closures, all := c.shownClosures(0, c.end)
	band := newBand(c.end, c.marks(0, c.end, scale), c.periods(0, c.end, scale), closures, place)
	for _, m := range c.machines {
		band.Bars = append(band.Bars, joinColumns(c.shades(m, scale)))
	}
	return &layout{bands: []report.Band{band}, someHidden: !all}
}

// shades colours each column. One that holds any work is not blank, and any gap makes it a gap.
func (c *chart) shades(m int, scale float64) []report.Color {
	var busy, waiting [report.GridColumns]float64
	spread := func(shares *[report.GridColumns]float64, start, end int64) {
		from, to := float64(start)*scale, float64(end)*scale
		first := min(int(from+1e-9), report.GridColumns-1)
		for column := first; start < end && (column == first || float64(column) < to-1e-9) && column < report.GridColumns; column++ {
			shares[column] += max(min(to, float64(column+1))-max(from, float64(column)), 1e-12)
		}
	}
	work := c.facts.Machines[m].Work
	for i, op := range work {
		spread(&busy, op.Start, op.End)
		if i > 0 {
			spread(&waiting, work[i-1].End, op.Start)
		}
	}
	shades := make([]report.Color, report.GridColumns)
	for column, share := range busy {
		switch {
		case waiting[column] > 0 && c.facts.Plan.Machines[m].NoIdle:
			shades[column] = report.GapColor
		case waiting[column] == 0 && share > 1-1e-6:
			shades[column] = fullLoad
		case share >= 0.5:
			shades[column] = heavyLoad
		case share > 0:
			shades[column] = lightLoad
		}
	}
	return shades
}

func joinColumns(shades []report.Color) []report.Bar {
	var bars []report.Bar
	for from, to := 0, 0; from < len(shades); from = to {
		for to < len(shades) && shades[to] == shades[from] {
			to++
		}
		bar := report.Bar{
			From: report.Place{Exact: float64(from), Column: from}, To: report.Place{Exact: float64(to), Column: to},
			Kind: report.Load, Color: shades[from],
		}
		if bar.Color == report.GapColor {
			bar.Kind = report.Gap
		}
		if bar.Color != 0 {
			bars = append(bars, bar)
		}
	}
	return bars
}

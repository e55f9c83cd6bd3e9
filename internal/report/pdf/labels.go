package pdf

import (
	"math"
	"slices"
	"strings"

	"noidle/internal/report"
)

const (
	// labelLeading is the distance between the lines of a label, in multiples of the font size.
	labelLeading = 1.15
	// leader is the height of the line from a bar up to its label, and maxReach how far to one side a flat
	// label may stand, in points.
	leader   = 5.0
	maxReach = 45.0
)

// label is a bar's text, inside the bar or above it.
type label struct {
	pen            pen
	lines          []string
	upright, above bool
	// x is the middle of the text, and anchor that of the bar.
	x, anchor float64
}

func (c *chart) barPen(bar report.Bar) pen {
	size := max(bar.Size, report.LabelSize) * c.zoom
	if bar.Kind == report.Gap {
		return pen{c.bold, size, report.White}
	}
	return c.plain(size)
}

// placeLabels returns the labels of a lane, and the height of the strip that those above the bars need.
func (c *chart) placeLabels(bars []report.Bar, height float64) ([]label, float64) {
	if c.g.Overview {
		return nil, 0
	}
	var inside, above []label
	for _, bar := range bars {
		middle := (c.x(bar.From) + c.x(bar.To)) / 2
		l, ok := c.labelInside(bar, height)
		if l.x, l.anchor = middle, middle; ok {
			inside = append(inside, l)
			continue
		}
		if bar.Kind == report.Gap && c.x(bar.To)-c.x(bar.From) > 2 {
			continue // it is plain to see
		}
		l.pen, l.lines, l.above = c.plain(0.9*report.LabelSize*c.zoom), bar.Spellings[1:2], true
		if bar.Kind == report.Gap {
			l.pen.color = report.AlertColor
		}
		above = append(above, l)
	}
	strip := c.spreadAbove(above)
	return append(inside, above...), strip
}

// labelInside takes the first form of the label that fits, in slightly smaller type if need be.
func (c *chart) labelInside(bar report.Bar, height float64) (label, bool) {
	p := c.barPen(bar)
	largest, smallest := p.size, 0.84*report.LabelSize*c.zoom
	for _, form := range report.LabelForms {
		text, along, across := bar.Spellings[form.Spelling], c.x(bar.To)-c.x(bar.From), height
		if form.Upright {
			along, across = across, along
		}
		tooWide := func(word string) bool { return p.width(word) > along-3 }
		for p.size = largest; p.size >= max(smallest, 0.8*largest); p.size -= 0.5 {
			if slices.ContainsFunc(strings.Fields(text), tooWide) {
				continue
			}
			if lines := p.wrap(text, along-3); float64(len(lines))*p.size*labelLeading <= across {
				return label{pen: p, lines: lines, upright: form.Upright}, true
			}
		}
	}
	if bar.Size > report.LabelSize {
		bar.Size = report.LabelSize
		return c.labelInside(bar, height)
	}
	return label{}, false
}

// spreadAbove moves labels apart, turning them upright if they would stand too far from their bars.
func (c *chart) spreadAbove(labels []label) (strip float64) {
	if len(labels) == 0 {
		return 0
	}
	if c.spread(labels, func(l label) float64 { return l.pen.width(l.lines[0]) + 4 }) <= maxReach {
		return labels[0].pen.size + leader
	}
	c.spread(labels, func(l label) float64 { return l.pen.size * labelLeading })
	for i := range labels {
		labels[i].upright = true
		strip = max(strip, labels[i].pen.width(labels[i].lines[0])+2*leader+1)
	}
	return strip
}

// spread puts labels side by side within the chart, as near their bars as it can, and returns the greatest
// distance. It takes the mean of pushing them apart to the right and to the left.
func (c *chart) spread(labels []label, width func(label) float64) (reach float64) {
	push := func(at []float64, direction int, edge float64) []float64 {
		at = slices.Clone(at)
		sign := float64(direction)
		for n := range at {
			i := n
			if direction < 0 {
				i = len(at) - 1 - n
			}
			at[i] = sign * max(sign*at[i], sign*edge+width(labels[i])/2)
			edge = at[i] + sign*width(labels[i])/2
		}
		return at
	}
	at := make([]float64, len(labels))
	for i, l := range labels {
		at[i] = l.anchor
	}
	right, left := push(at, 1, math.Inf(-1)), push(at, -1, math.Inf(1))
	for i := range at {
		at[i] = (left[i] + right[i]) / 2
	}
	for i, x := range push(push(at, 1, c.left), -1, c.width-margin) {
		labels[i].x, reach = x, max(reach, math.Abs(x-labels[i].anchor))
	}
	return reach
}

func (c *chart) label(l label, top, height float64) {
	if !l.above {
		c.centred(l.pen, l.x, top+height/2, l.lines, l.upright)
		return
	}
	rise, extent := leader, l.pen.size
	if l.upright {
		rise, extent = 2*leader, l.pen.width(l.lines[0])+1
	}
	c.line(l.anchor, top, l.x, top-rise+0.5, stroke{0.3, report.OutlineColor})
	c.centred(l.pen, l.x, top-rise-extent/2, l.lines, l.upright)
}

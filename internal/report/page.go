package report

import (
	"math"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/wallclock"
)

// PaperSize is the short and the long side of the plan's paper, in points.
func (f *Facts) PaperSize() (short, long float64) {
	switch f.Plan.Paper {
	case plan.A3:
		return 842, 1191
	case plan.Letter:
		return 612, 792
	}
	return 595, 842
}

// titleWidth leaves room beside a title for the sheet's name and the start, in multiples of the font size.
const titleWidth = 32

// Title heads each printed page.
func (f *Facts) Title() string {
	return Shorten(strings.TrimSpace(OneLine(f.Plan.Title)), titleWidth, TextWidth)
}

// StartRemark tells one day's print from the next. It is empty for a plan without a Start.
func (f *Facts) StartRemark() string {
	if f.Plan.Start.IsZero() {
		return ""
	}
	return "Start: " + f.Format.Show(Cell{Kind: Instant, Number: wallclock.Seconds(f.Plan.Start)})
}

// UnitRemark says, on each printed page, what its plain numbers mean.
func (f *Facts) UnitRemark() string {
	switch {
	case f.Plan.Clock == nil:
		return "Times in " + string(f.Plan.Unit) + " from the start"
	case f.Plan.Elapsed:
		return "Durations in " + string(f.Plan.Unit)
	}
	return "Durations in " + string(f.Plan.Unit) + " of working time"
}

// Strip is a row or a paragraph that is printed whole. Its heights are in points.
type Strip struct {
	Usual, Least float64
	// Leads keeps it on the page of the next.
	Leads bool
	// Repeats is the height of what a page must first repeat if this strip starts it, such as a table's titles.
	Repeats float64
	// Draw is told whether the strip starts a further page.
	Draw func(height float64, newPage bool)
}

// Paginate draws strips at their usual heights, unless lower ones save a page. first is the room that is left
// on the first page, and later that of each other.
func Paginate(strips []Strip, first, later float64) {
	const tries = 12
	squeeze, breaks := 0.0, pageBreaks(strips, first, later, 0)
	for n := 1.0; n <= tries && len(breaks) > 0; n++ {
		if fewer := pageBreaks(strips, first, later, n/tries); len(fewer) < len(breaks) {
			squeeze, breaks = n/tries, fewer
			break
		}
	}
	for i, strip := range strips {
		newPage := len(breaks) > 0 && breaks[0] == i
		if strip.Draw(strip.height(squeeze), newPage); newPage {
			breaks = breaks[1:]
		}
	}
}

// Pages is how many pages Paginate would fill at the fewest.
func Pages(strips []Strip, first, later float64) int {
	return 1 + len(pageBreaks(strips, first, later, 1))
}

// height goes from the usual at 0 to the least at 1, in the quarter points that a worksheet keeps.
func (s Strip) height(squeeze float64) float64 {
	return s.Usual - math.Floor(4*squeeze*(s.Usual-s.Least))/4
}

// pageBreaks lists the strips that start a further page.
func pageBreaks(strips []Strip, room, later, squeeze float64) (breaks []int) {
	// group is the first of the strips that lead up to the current one.
	top, group, groupHeight := 0, 0, 0.0
	for i, strip := range strips {
		height := strip.height(squeeze)
		if height > room && i > top {
			if group == top || groupHeight+height > later/2 { // too much to carry over
				group, groupHeight = i, 0
			}
			top, room = group, later-strips[group].Repeats-groupHeight
			breaks = append(breaks, top)
		}
		room, groupHeight = room-height, groupHeight+height
		if !strip.Leads {
			group, groupHeight = i+1, 0
		}
	}
	return breaks
}

package report

import (
	"slices"
	"strconv"
	"strings"
)

// The measures that labels are fitted to, in points before any scaling to the paper.
const (
	GridColumns = 240
	ColumnWidth = 3.75
	LabelSize   = 9     // the least
	LabelLine   = 11.25 // the height of a line of label text, and so the width of an upright one
)

// Gantt is a chart wrapped into bands. Everything in it has an exact place, for drawing, and a place on a
// grid of columns, for a worksheet.
type Gantt struct {
	// Notes explain the axis and whatever is not drawn to scale; GridNotes apply to the grid only.
	Notes, GridNotes []string
	// Overview is set if the bars show how busy a machine is, not single operations.
	Overview   bool
	LaneHeight float64
	// BandsPerPage is the number that LaneHeight was chosen for.
	BandsPerPage int
	Lanes        []Lane
	Bands        []Band
	// Key explains the symbols, and Legend the colours of the jobs.
	Key, Legend []LegendEntry
}

// Lane names a machine that has work.
type Lane struct {
	Name   string
	NoIdle bool
}

// Place is a moment's distance from the left of its band, in columns.
type Place struct {
	Exact  float64
	Column int
}

// Band is one stretch of time, across all lanes.
type Band struct {
	End Place
	// Zoomed is set on a band that has a larger scale than the rest.
	Zoomed bool
	// Periods are the days or months above the marks; there are none without a clock.
	Periods  []Mark
	Marks    []Mark
	Closures []Place
	Bars     [][]Bar // by lane, from left to right
}

// Mark is a labelled stretch of the axis. Its label belongs to its left edge.
type Mark struct {
	From, To Place
	// Value is a number in the plan's unit, or wall-clock seconds.
	Value  float64
	Format MarkFormat
}

// MarkFormat is a way to spell a mark.
type MarkFormat struct {
	// Layout is for package time and Code is its match in a worksheet. Both are empty for a plain number.
	Layout, Code string
	// Blank is set where there is no room for a label.
	Blank bool
}

// Spell gives the label of a mark.
func (f MarkFormat) Spell(value float64) string {
	switch {
	case f.Blank:
		return ""
	case f.Layout == "":
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return WallClock(value).Format(f.Layout)
}

// BarKind says what a bar stands for.
type BarKind uint8

// The kinds of bar.
const (
	Work    BarKind = iota
	Gap             // on a no-idle machine
	Load            // a stretch of an overview
	Closure         // only in the key
)

// Bar is the part of an operation or gap that lies in one band.
type Bar struct {
	From, To Place
	Kind     BarKind
	Color    Color
	Late     bool
	// Label fits the bar's columns at Size, turned if Upright is set. It is empty on a narrow gap and
	// in an overview.
	Label   string
	Size    float64
	Upright bool
	// Spellings are the label in full, with a brief name, and without the step as well.
	Spellings []string
}

// LabelForms lists the ways to label a bar, the best first.
var LabelForms = []struct {
	Spelling int
	Upright  bool
}{{0, false}, {1, false}, {1, true}, {2, false}, {2, true}}

// LegendEntry is a sample bar and what it means.
type LegendEntry struct {
	Sample  Bar
	Meaning string
}

// NoIdleTag follows the name of a no-idle lane.
const NoIdleTag = "(no idle)"

// Explanation joins the chart's notes and any further ones.
func (g *Gantt) Explanation(more []string) string {
	return strings.Join(slices.Concat(g.Notes, more), " ")
}

// AxisCaption stands to the left of a band's axis.
func (f *Facts) AxisCaption(b *Band) string {
	switch {
	case b.Zoomed:
		return "zoomed in"
	case f.Plan.Clock == nil:
		return string(f.Plan.Unit)
	}
	return ""
}

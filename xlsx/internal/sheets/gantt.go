package sheets

import (
	"math"
	"slices"

	"noidle/internal/report"
	"noidle/xlsx/internal/ooxml"
)

// Heights and widths, in points.
const (
	axisRow      = 13.5
	laneSpace    = 3
	bandSpace    = 10.5
	legendRow    = 15
	maxNameWidth = 130
)

var (
	outline      = ooxml.Line{Style: "thin", Color: uint32(report.OutlineColor)}
	lateLine     = ooxml.Line{Style: "thick", Color: uint32(report.AlertColor)}
	closureLine  = ooxml.Line{Style: "thick", Color: uint32(report.HeadingColor)}
	meaningStyle = ooxml.Style{Size: 10, Across: "left", Down: "center", Indent: true, Wrap: true}
	nameStyle    = ooxml.Style{Bold: true, Down: "center", Wrap: true}
)

// ganttSheet has the machines' names in its first column. Column c of the chart's grid is column c+1.
type ganttSheet struct {
	*sheet
	g *report.Gantt
	// used is the height filled on the current page, and top that of the rows that every page repeats.
	used, top float64
}

// Gantt draws the chart on a grid of narrow columns, followed by its legend.
func Gantt(out *ooxml.Sheet, r *report.Report) { drawChart(out, r, &r.Gantt) }

// JobGantt draws the chart that has a lane for each job.
func JobGantt(out *ooxml.Sheet, r *report.Report) { drawChart(out, r, &r.JobGantt) }

func drawChart(out *ooxml.Sheet, r *report.Report, chart *report.Gantt) {
	s := &ganttSheet{sheet: newSheet(out, r), g: chart}
	s.begin(ooxml.Setup{Widths: s.columnWidths(), HeaderRows: 1, Landscape: true})
	// Programs differ in how wide they make columns, and so in how much they scale the page.
	s.pageHeight *= 0.99

	title := titleStyle
	title.Size = 16
	s.top = s.paragraph(r.Verdict[0], title, 6)
	s.used = s.top + s.paragraph(s.g.Explanation(s.g.GridNotes), ooxml.Style{Size: 10, Color: uint32(report.QuietColor), Down: "top"}, 3)
	s.legend(s.g.Key, "")
	for i := range s.g.Bands {
		s.band(&s.g.Bands[i])
	}
	if len(s.g.Legend) > 0 {
		s.keepTogether(bandSpace + min(s.legendHeight(), s.pageHeight/3))
		s.row(bandSpace)
		s.legend(s.g.Legend, "Jobs")
	}
}

func (s *ganttSheet) columnWidths() []float64 {
	names := 54.0
	for _, lane := range s.g.Lanes {
		names = max(names, min(textWidth(lane.Name, nameStyle)+10, maxNameWidth))
	}
	// Wider paper gets wider columns, in whole pixels, since a sheet is never scaled up to its page.
	_, paper := s.r.PaperSize()
	column := max(report.ColumnWidth, math.Ceil((paper-2*ooxml.SideMargin-names)/report.GridColumns/0.75)*0.75)
	// One more column holds the line of a closure at the right edge.
	return append([]float64{names}, slices.Repeat([]float64{column}, report.GridColumns+1)...)
}

func (s *ganttSheet) row(height float64) {
	s.Row(height)
	s.used += height
}

// keepTogether starts a page if the next rows would not fit on this one, and reports whether it did.
func (s *ganttSheet) keepTogether(height float64) bool {
	if s.used+height <= s.pageHeight {
		return false
	}
	s.PageBreak()
	s.used = s.top
	return true
}

func laneName(lane report.Lane) string {
	if lane.NoIdle {
		return lane.Name + "\n" + report.NoIdleTag
	}
	return lane.Name
}

func (s *ganttSheet) laneHeight(lane report.Lane) float64 {
	return min(max(math.Ceil(s.g.LaneHeight/0.75)*0.75, textHeight(laneName(lane), s.widths[0], nameStyle)), ooxml.MaxRowHeight/2)
}

// band keeps a band on one page if it can. If not, each page gets the axis.
func (s *ganttSheet) band(b *report.Band) {
	head := bandSpace + axisRow + laneSpace
	if len(b.Periods) > 0 {
		head += axisRow
	}
	whole := head
	for _, lane := range s.g.Lanes {
		whole += s.laneHeight(lane) + laneSpace
	}
	if b != &s.g.Bands[0] {
		s.keepTogether(whole)
	}
	lines := s.gridLines(b)
	for i, lane := range s.g.Lanes {
		if i == 0 || s.keepTogether(s.laneHeight(lane)+laneSpace) {
			s.axis(b)
			s.row(laneSpace)
			s.background(lines, 0, len(lines))
		}
		s.lane(lane, b.Bars[i], lines)
		s.row(laneSpace)
		s.background(lines, 0, len(lines))
	}
}

// gridLines holds, for each column of a band, the style that draws the line at its left, or zero.
func (s *ganttSheet) gridLines(b *report.Band) []ooxml.StyleID {
	lines := make([]ooxml.StyleID, b.End.Column+1)
	lines[b.End.Column] = s.Style(ooxml.Style{Left: rule})
	for _, mark := range b.Marks {
		lines[mark.From.Column] = s.Style(ooxml.Style{Left: rule})
	}
	for _, closure := range b.Closures {
		lines[closure.Column] = s.Style(ooxml.Style{Left: closureLine})
	}
	return lines
}

func (s *ganttSheet) background(lines []ooxml.StyleID, from, to int) {
	for column := from; column < to; column++ {
		if lines[column] != 0 {
			s.Text(column+1, lines[column], "")
		}
	}
}

func (s *ganttSheet) axis(b *report.Band) {
	s.row(bandSpace)
	if len(b.Periods) > 0 {
		s.row(axisRow)
		s.marks(b, b.Periods, true)
	}
	s.row(axisRow)
	s.Text(0, s.Style(ooxml.Style{Size: report.LabelSize, Color: uint32(report.QuietColor), Down: "center"}), s.r.AxisCaption(b))
	s.marks(b, b.Marks, false)
}

func (s *ganttSheet) marks(b *report.Band, marks []report.Mark, bold bool) {
	closes := func(at report.Place) bool {
		return slices.ContainsFunc(b.Closures, func(p report.Place) bool { return p.Column == at.Column })
	}
	for _, mark := range marks {
		style := ooxml.Style{
			Size: report.LabelSize, Bold: bold, Fill: uint32(report.ShadeColor), Format: mark.Format.Code,
			Across: "left", Down: "center", Left: outline, Shrink: true,
		}
		if closes(mark.From) {
			style.Left = closureLine
		}
		id, first := s.Style(style), mark.From.Column+1
		switch {
		case mark.Format.Blank:
			s.Text(first, id, "")
		case mark.Format.Code == "":
			s.Number(first, id, mark.Value)
		default:
			s.Number(first, id, s.serial(mark.Value))
		}
		s.mergeRest(first, mark.To.Column+1, id)
	}
	if closes(b.End) {
		s.Text(b.End.Column+1, s.Style(ooxml.Style{Left: closureLine}), "")
	}
}

func (s *ganttSheet) lane(lane report.Lane, bars []report.Bar, lines []ooxml.StyleID) {
	s.row(s.laneHeight(lane))
	style := nameStyle
	style.Literal = isRisky(lane.Name)
	s.Text(0, s.Style(style), laneName(lane))
	at := 0
	for _, bar := range bars {
		s.background(lines, at, bar.From.Column)
		s.span(bar.From.Column+1, bar.To.Column+1, barStyle(bar), bar.Label)
		// A grid line beside the bar would replace its outline.
		if at = bar.To.Column; lines[at] == s.Style(ooxml.Style{Left: rule}) {
			at++
		}
	}
	s.background(lines, at, len(lines))
}

func barStyle(bar report.Bar) ooxml.Style {
	style := ooxml.Style{
		Size: max(bar.Size, report.LabelSize), Fill: uint32(bar.Color), Across: "center", Down: "center", Wrap: true, Upright: bar.Upright,
	}
	switch bar.Kind {
	case report.Closure:
		style.Right = closureLine
	case report.Gap:
		style.Bold, style.Color = true, uint32(report.White)
	case report.Work:
		style.Left, style.Right, style.Top, style.Bottom = outline, outline, outline, outline
	}
	if bar.Late { // not a frame, whose sides would look like short gaps
		style.Bottom = lateLine
	}
	return style
}

// legendColumns is how many columns the widest sample and the widest meaning take.
func (s *ganttSheet) legendColumns(entries []report.LegendEntry) (sample, meaning int) {
	sample = 7
	for _, entry := range entries {
		sample = max(sample, s.columnsFor(report.TextWidth(entry.Sample.Label)*report.LabelSize+8))
	}
	for _, entry := range entries {
		if entry.Meaning != "" {
			meaning = max(meaning, min(s.columnsFor(textWidth(entry.Meaning, meaningStyle)+cellPadding), report.GridColumns/2-sample-1))
		}
	}
	return sample, meaning
}

func (s *ganttSheet) legendHeight() float64 {
	sample, meaning := s.legendColumns(s.g.Legend)
	return (legendRow + 3) * math.Ceil(float64(len(s.g.Legend))/float64(report.GridColumns/(sample+meaning+1)))
}

// legend lays samples and their meanings out in even columns.
func (s *ganttSheet) legend(entries []report.LegendEntry, caption string) {
	sample, meaning := s.legendColumns(entries)
	pitch := sample + meaning + 1
	for row := range slices.Chunk(entries, report.GridColumns/pitch) {
		height := float64(legendRow)
		for _, entry := range row {
			height = max(height, textHeight(entry.Meaning, float64(meaning)*s.widths[1]-9, meaningStyle))
		}
		s.keepTogether(height + 3)
		s.row(height)
		if caption != "" {
			s.Text(0, s.Style(nameStyle), caption)
			caption = ""
		}
		for i, entry := range row {
			first := 1 + i*pitch
			s.span(first, first+sample, barStyle(entry.Sample), entry.Sample.Label)
			if entry.Meaning != "" {
				s.span(first+sample, first+sample+meaning, meaningStyle, entry.Meaning)
			}
		}
		s.row(3)
	}
}

func (s *ganttSheet) columnsFor(width float64) int { return int(math.Ceil(width / s.widths[1])) }

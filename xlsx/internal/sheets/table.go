package sheets

import (
	"strings"

	"noidle/internal/report"
	"noidle/xlsx/internal/ooxml"
)

const (
	// Widths in points: where text starts to wrap in a sheet of few columns and of many, and what a cell adds.
	wideText, narrowText = 220, 130
	cellPadding          = 18
	// filterButton is the height that keeps a title clear of its button.
	filterButton = 12
	tickBox      = "☐"
)

// cellLook is all that the style of a table's cell depends on.
type cellLook struct {
	fill                        report.Color
	kind                        report.Kind
	alert, literal, right, wrap bool
}

func headerStyle(column report.Column) ooxml.Style {
	return ooxml.Style{
		Bold: true, Color: uint32(report.White), Fill: uint32(report.HeadingColor), Wrap: true, Indent: true,
		Across: across(column.Right), Down: "center", Literal: isRisky(column.Title),
	}
}

func across(right bool) string {
	if right {
		return "right"
	}
	return "left"
}

// measure widens the columns to what a table holds. Titles may wrap between words.
func (s *sheet) measure(widths []float64, t report.Table, maxText float64) []float64 {
	widest := make([]float64, len(t.Columns))
	for c, column := range t.Columns {
		for word := range strings.FieldsSeq(column.Title) {
			widest[c] = max(widest[c], min(textWidth(word, headerStyle(column)), maxText))
		}
	}
	largest := make([]float64, len(t.Columns))
	for row := range t.Rows {
		for c, cell := range row {
			var width float64
			switch cell.Kind {
			case report.Text:
				width = min(report.TextWidth(cell.Text)*textSize, maxText)
			case report.Instant, report.Day: // room for other languages' names of days and months
				width = 0.55 * textSize * float64(len(s.numberFormat(cell.Kind)))
			default:
				if cell.Kind == report.Amount && cell.Number >= 0 && cell.Number < largest[c] {
					continue
				}
				largest[c], width = cell.Number, report.TextWidth(s.r.Format.Show(cell))*textSize
			}
			widest[c] = max(widest[c], width)
		}
	}
	for c, column := range t.Columns {
		if c == len(widths) {
			widths = append(widths, 0)
		}
		if !column.Hidden {
			widths[c] = max(widths[c], widest[c]+cellPadding)
		}
	}
	return widths
}

func (s *sheet) numberFormat(kind report.Kind) string {
	switch kind {
	case report.Amount:
		return strings.TrimSuffix("0."+strings.Repeat("0", s.r.Format.Decimals), ".")
	case report.Percent:
		return "0%"
	case report.Instant:
		if s.r.Format.WithSeconds {
			return "ddd d mmm yyyy hh:mm:ss"
		}
		return "ddd d mmm yyyy hh:mm"
	case report.Day:
		return "ddd d mmm yyyy"
	case report.Span:
		return "[h]:mm:ss"
	}
	return ""
}

func (s *sheet) cellStyle(look cellLook) ooxml.StyleID {
	if id, ok := s.styles[look]; ok {
		return id
	}
	style := ooxml.Style{
		Fill: uint32(look.fill), Format: s.numberFormat(look.kind), Bottom: rule, Across: across(look.right), Down: "center",
		Indent: true, Wrap: look.wrap, Literal: look.literal,
		// All are black to the eye. LibreOffice drops the indent of a cell that differs from the last one it
		// drew in nothing but its number format.
		Color: uint32(look.kind),
	}
	if look.alert {
		style.Bold, style.Color = true, uint32(report.AlertColor)
	}
	if look.kind == report.Box {
		style.Size, style.Across, style.Indent = 16, "center", false
	}
	s.styles[look] = s.Style(style)
	return s.styles[look]
}

// header writes a table's titles. Filter buttons sit at the foot of a cell, so titles then keep to the top.
func (s *sheet) header(t report.Table, filtered bool) float64 {
	height := 0.0
	for c, column := range t.Columns {
		if !column.Hidden {
			height = max(height, textHeight(column.Title, s.widths[c]-cellPadding+7, headerStyle(column))+6)
		}
	}
	if filtered {
		height += filterButton
	}
	s.Row(height)
	for c, column := range t.Columns {
		style := headerStyle(column)
		if filtered {
			style.Down = "top"
		}
		s.Text(c, s.Style(style), column.Title)
	}
	return height
}

// body writes a table's rows, at least rowHeight high, and returns their height.
func (s *sheet) body(t report.Table, rowHeight float64) (total float64) {
	looks, ids := make([]cellLook, len(t.Columns)), make([]ooxml.StyleID, len(t.Columns))
	for row := range t.Rows {
		height := rowHeight
		for c, cell := range row {
			if s.wraps(c, cell) {
				height = max(height, textHeight(cell.Text, s.widths[c]-cellPadding+6, ooxml.Style{Bold: cell.Alert})+3)
			}
		}
		s.Row(height)
		total += height
		for c, cell := range row {
			look := cellLook{cell.Fill, cell.Kind, cell.Alert, isRisky(cell.Text), t.Columns[c].Right, s.wraps(c, cell)}
			if look != looks[c] || ids[c] == 0 {
				looks[c], ids[c] = look, s.cellStyle(look)
			}
			s.cell(c, ids[c], cell)
		}
	}
	return total
}

func (s *sheet) wraps(column int, cell report.Cell) bool {
	room := s.widths[column] - cellPadding
	if float64(len(cell.Text))*textSize > room && report.TextWidth(cell.Text)*textSize > room+0.01 {
		return cell.Text != ""
	}
	return strings.IndexByte(cell.Text, '\n') >= 0
}

func (s *sheet) cell(column int, style ooxml.StyleID, cell report.Cell) {
	switch cell.Kind {
	case report.Text:
		s.Text(column, style, cell.Text)
	case report.Box:
		s.Text(column, style, tickBox)
	case report.Instant, report.Day:
		if serial := s.serial(cell.Number); serial >= 0 {
			s.Number(column, style, serial)
		} else { // a worksheet has no such date
			s.Text(column, style, s.r.Format.Show(cell))
		}
	default:
		s.Number(column, style, cell.Number)
	}
}

// Schedule draws every operation, with filter buttons.
func Schedule(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).list(r.Operations) }

// ByJob draws a row for each job.
func ByJob(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).list(r.ByJob) }

// History draws a row for each step that was taken as done.
func History(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).list(r.History) }

func (s *sheet) list(t report.Table) {
	s.begin(ooxml.Setup{Widths: s.measure(nil, t, wideText), Rows: t.Len + 1, HeaderRows: 1, Filter: true})
	s.header(t, true)
	s.body(t, 18)
}

// WorkLists draws each machine's work, from a new page.
func WorkLists(out *ooxml.Sheet, r *report.Report) {
	s := newSheet(out, r)
	var widths []float64
	for _, list := range r.WorkLists {
		widths = s.measure(widths, list.Table, narrowText)
	}
	s.begin(ooxml.Setup{Widths: widths, HeaderRows: 1})
	s.header(r.WorkLists[0].Table, false)
	for i, list := range r.WorkLists {
		if i > 0 {
			s.PageBreak()
		}
		s.paragraph(list.Heading, titleStyle, 8)
		for _, text := range list.Paragraphs {
			s.paragraph(text, ooxml.Style{Down: "top", Bottom: rule}, 6)
		}
		s.body(list.Table, 24)
	}
}

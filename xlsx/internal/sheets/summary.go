package sheets

import (
	"slices"

	"noidle/internal/report"
	"noidle/xlsx/internal/ooxml"
)

// Summary draws the verdict and the sections that follow it.
func Summary(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).document(r.Verdict, r.Sections) }

// Changes draws what differs from the schedule before.
func Changes(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).document(nil, r.Changes) }

// document draws some leading lines, then sections whose tables share their columns.
func (s *sheet) document(lead []string, sections []report.Section) {
	strips := func() []report.Strip { return s.documentStrips(lead, sections) }
	s.begin(ooxml.Setup{Widths: s.shrinkToSavePage(s.documentWidths(sections), strips)})
	s.flow(strips(), 0)
}

// shrinkToSavePage widens the columns, and so prints the sheet a little smaller, if that saves a page.
func (s *sheet) shrinkToSavePage(widths []float64, strips func() []report.Strip) []float64 {
	const step, smallest = 1.04, 0.8
	pages := func() int { return report.Pages(strips(), pageUse*s.pageHeight, pageUse*s.pageHeight) }
	s.lay(widths, false)
	usual := pages()
	for wider := slices.Clone(widths); usual > 1 && usual <= maxShrunkPages; {
		for c := range wider {
			wider[c] *= step
		}
		if turned, scale := s.lay(wider, false); turned || scale < smallest {
			break
		}
		if pages() < usual {
			return wider
		}
	}
	return widths
}

// maxShrunkPages is the length of a document beyond which one page more hardly matters.
const maxShrunkPages = 3

func (s *sheet) documentStrips(lead []string, sections []report.Section) (strips []report.Strip) {
	for i, line := range lead {
		style := ooxml.Style{Size: 12, Fill: uint32(report.ShadeColor), Down: "center"}
		if i == 0 {
			style.Size, style.Bold, style.Color = 16, true, uint32(report.HeadingColor)
		}
		strips = append(strips, s.prose(line, style, 8, false))
	}
	for _, section := range sections {
		strips = s.section(strips, section)
	}
	return strips
}

func (s *sheet) documentWidths(sections []report.Section) []float64 {
	widths := []float64{cellPadding}
	for _, section := range sections {
		widths = s.measure(widths, section.Table, narrowText)
	}
	for _, section := range sections {
		if last := len(section.Table.Columns) - 1; last >= 0 && section.Table.Columns[last].Prose {
			widths[len(widths)-1] += max(proseWidth-sum(widths[last:]), 0)
		}
	}
	paper, _ := s.r.PaperSize() // sentences get its width, even if the tables are narrow
	spare := max(pageUse*(paper-2*ooxml.SideMargin)-sum(widths), 0) / float64(len(widths))
	for c := range widths {
		widths[c] += spare
	}
	return widths
}

func (s *sheet) section(strips []report.Strip, section report.Section) []report.Strip {
	heading, body, space, t := headingStyle, ooxml.Style{Down: "top"}, 14.0, section.Table
	if section.Alert {
		strips = append(strips, s.strip(space/2, space/2, true, s.Row))
		heading.Color, heading.Fill, body.Fill, space = uint32(report.AlertColor), uint32(report.AlertShade), uint32(report.AlertShade), space/2
	}
	strips = append(strips, s.prose(section.Heading, heading, space, true))
	for _, text := range section.Paragraphs {
		strips = append(strips, s.prose(text, body, 4, t.Len > 0))
	}
	if t.Len == 0 {
		return strips
	}
	titles := s.headerHeight(t)
	strips = append(strips, s.strip(titles, titles, true, func(float64) { s.header(t) }))
	for _, row := range s.body(nil, t, listRows) { // a sheet of several tables cannot repeat titles by itself
		draw := row.Draw
		row.Repeats, row.Draw = titles, func(height float64, newPage bool) {
			if newPage {
				s.PageBreak()
				s.header(t)
			}
			draw(height, false)
		}
		strips = append(strips, row)
	}
	return strips
}

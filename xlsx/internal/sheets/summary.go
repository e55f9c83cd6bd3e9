package sheets

import (
	"noidle/internal/report"
	"noidle/xlsx/internal/ooxml"
)

// summaryWidth gives the sentences room when the tables are narrow, in points.
const summaryWidth = 530

// Summary draws the verdict and the sections that follow it.
func Summary(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).document(r.Verdict, r.Sections) }

// Changes draws what differs from the schedule before.
func Changes(out *ooxml.Sheet, r *report.Report) { newSheet(out, r).document(nil, r.Changes) }

// document draws some leading lines, then sections whose tables share their columns.
func (s *sheet) document(lead []string, sections []report.Section) {
	var widths []float64
	for _, section := range sections {
		widths = s.measure(widths, section.Table, narrowText)
	}
	spare := max(summaryWidth-sum(widths), 0) / float64(len(widths))
	for c := range widths {
		widths[c] += spare
	}
	s.begin(ooxml.Setup{Widths: widths})

	used := 0.0
	for i, line := range lead {
		style := ooxml.Style{Size: 12, Fill: uint32(report.ShadeColor), Down: "center"}
		if i == 0 {
			style.Size, style.Bold, style.Color = 16, true, uint32(report.HeadingColor)
		}
		used += s.paragraph(line, style, 8)
	}
	for _, section := range sections {
		// A heading must not be left alone at the foot of the first page.
		if used < s.pageHeight && used > s.pageHeight-130 {
			s.PageBreak()
			used = s.pageHeight
		}
		used += s.paragraph(section.Heading, headingStyle, 14)
		for _, text := range section.Paragraphs {
			used += s.paragraph(text, ooxml.Style{Down: "top"}, 4)
		}
		if section.Table.Len > 0 {
			used += s.header(section.Table, false) + s.body(section.Table, 18)
		}
	}
}

// Package pdf draws a report as a print pack: the summary, the Gantt chart and a work list for each machine.
package pdf

import (
	"fmt"
	"io"

	"github.com/signintech/gopdf"

	"noidle/internal/report"
)

// Write writes the print pack. font is a TrueType file for scripts other than Latin, Greek and Cyrillic, or
// nil. Characters that no font has are named in the warnings.
func Write(w io.Writer, r *report.Report, font []byte) (warnings []string, err error) {
	if font != nil {
		// gopdf trusts the offsets in a font file.
		defer func() {
			if cause := recover(); cause != nil {
				warnings, err = nil, fmt.Errorf("%w: %v", errFont, cause)
			}
		}()
	}
	regular, bold, err := newFamilies(font)
	if err != nil {
		return nil, err
	}
	rehearsal := &canvas{r: r, regular: regular, bold: bold}
	rehearsal.draw()

	c := &canvas{r: r, regular: regular, bold: bold, out: &gopdf.GoPdf{}, totalPages: rehearsal.pages}
	short, long := r.PaperSize()
	c.out.Start(gopdf.Config{PageSize: gopdf.Rect{W: short, H: long}})
	if c.draw(); c.err != nil {
		return nil, c.err
	}
	// gopdf does not pass on every error of its writer, so it writes to memory.
	data, err := c.out.GetBytesPdfReturnErr()
	if err == nil {
		_, err = w.Write(data)
	}
	return regular.warnings(), err
}

func (c *canvas) draw() {
	c.summary()
	c.gantt()
	c.jobGantt()
	c.workLists()
}

func (c *canvas) summary() {
	c.startPart("Summary", "Summary", false)
	c.space(8, report.ShadeColor)
	c.paragraph(c.heading(15), c.r.Verdict[0], report.ShadeColor)
	for _, line := range c.r.Verdict[1:] {
		c.paragraph(c.plain(11), line, report.ShadeColor)
	}
	c.space(4, report.ShadeColor)
	for _, section := range c.r.Sections {
		if c.y += 14; !c.fits(90) {
			c.newPage()
		}
		c.paragraph(c.heading(13), section.Heading, 0)
		for _, text := range section.Paragraphs {
			c.paragraph(c.plain(9.5), text, 0)
		}
		if section.Table.Len > 0 {
			layout := c.measure(section.Table)
			c.table(section.Table, layout.fit(c.room()), 16, func() {
				c.paragraph(c.heading(13), section.Heading+" (continued)", 0)
			})
		}
	}
}

func (c *canvas) workLists() {
	tables := make([]report.Table, len(c.r.WorkLists))
	for i, list := range c.r.WorkLists {
		tables[i] = list.Table.Without(report.WorkListMachine) // each page is headed by its machine
	}
	layout := c.measure(tables...)
	short, _ := c.r.PaperSize()
	for i, list := range c.r.WorkLists {
		title := c.heading(18)
		name := report.Shorten(report.OneLine(list.Heading), 1.5*short, title.width)
		c.startPart("Work list", name, 0.85*layout.total() > short-2*margin)
		c.paragraph(title, name, 0)
		for _, text := range list.Paragraphs {
			c.paragraph(c.plain(9.5), text, 0)
		}
		c.table(tables[i], layout.fit(c.room()), 21, func() { c.paragraph(title, name+" (continued)", 0) })
	}
}

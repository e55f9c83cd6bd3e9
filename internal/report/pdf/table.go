package pdf

import (
	"slices"

	"noidle/internal/report"
)

const (
	tableSize = 9.0
	// These are in multiples of the font size.
	cellInset    = 0.55
	titleWidth   = 7.0
	maxTextWidth = 20.0
	minTextWidth = 8.0
	// maxCellLines keeps a row within a page.
	maxCellLines = 24
)

// columns holds the widths that a table's columns would like and the least they can take, at a font size.
type columns struct {
	widths, least []float64
	size          float64
}

func (l columns) total() (total float64) {
	for _, width := range l.widths {
		total += width
	}
	return total
}

// measure sizes tables that share their columns.
func (c *canvas) measure(tables ...report.Table) columns {
	l := columns{size: tableSize}
	for _, column := range tables[0].Columns {
		width := 0.0
		for _, line := range report.Wrap(column.Title, titleWidth, c.bold.width) {
			width = max(width, c.bold.width(line))
		}
		l.widths, l.least = append(l.widths, width), append(l.least, width)
	}
	for _, t := range tables {
		for row := range t.Rows {
			for i, cell := range row {
				width := c.cellPen(cell, 1).width(c.r.Format.Show(cell))
				least := width
				if cell.Kind == report.Text {
					width, least = min(width, maxTextWidth), min(width, minTextWidth)
				}
				l.widths[i], l.least[i] = max(l.widths[i], width), max(l.least[i], least)
			}
		}
	}
	for i := range l.widths {
		l.widths[i], l.least[i] = (l.widths[i]+2*cellInset)*tableSize, (l.least[i]+2*cellInset)*tableSize
	}
	return l
}

// fit fills the room. A table that is too wide first gets slightly smaller type, then wraps its text, and
// then gets smaller still.
func (l columns) fit(room float64) columns {
	fitted := columns{widths: slices.Clone(l.widths), size: l.size}
	total, least := l.total(), columns{widths: l.least}.total()
	if total <= room {
		for i := range fitted.widths {
			fitted.widths[i] += (room - total) / float64(len(l.widths))
		}
		return fitted
	}
	zoom := min(max(room/total, 0.85), room/least)
	share := (room/zoom - least) / max(total-least, 1e-9)
	for i := range fitted.widths {
		fitted.widths[i] = (l.least[i] + (l.widths[i]-l.least[i])*min(share, 1)) * zoom
	}
	fitted.size *= zoom
	return fitted
}

func (c *canvas) cellPen(cell report.Cell, size float64) pen {
	if cell.Alert {
		return pen{c.bold, size, report.AlertColor}
	}
	return c.plain(size)
}

// entry is a cell that is ready to draw.
type entry struct {
	pen        pen
	lines      []string
	fill       report.Color
	right, box bool
}

// table draws a table. On each further page it calls continued and repeats the titles.
func (c *canvas) table(t report.Table, l columns, rowHeight float64, continued func()) {
	prepare := func(i int, p pen, text string, fill report.Color) entry {
		lines := p.wrap(text, l.widths[i]-2*cellInset*l.size+0.01)
		if len(lines) > maxCellLines {
			lines = append(lines[:maxCellLines-1], "…")
		}
		return entry{pen: p, lines: lines, fill: fill, right: t.Columns[i].Right}
	}
	titles, entries := make([]entry, len(t.Columns)), make([]entry, len(t.Columns))
	for i, column := range t.Columns {
		titles[i] = prepare(i, pen{c.bold, l.size, report.White}, column.Title, report.HeadingColor)
	}
	c.row(titles, l, 16)
	for row := range t.Rows {
		for i, cell := range row {
			entries[i] = prepare(i, c.cellPen(cell, l.size), c.r.Format.Show(cell), cell.Fill)
			entries[i].box = cell.Kind == report.Box
		}
		if !c.fits(heightOf(entries, rowHeight)) {
			c.newPage()
			continued()
			c.row(titles, l, 16)
		}
		c.row(entries, l, rowHeight)
	}
}

func heightOf(entries []entry, least float64) float64 {
	for _, e := range entries {
		least = max(least, float64(len(e.lines))*e.pen.line()+5)
	}
	return least
}

func (c *canvas) row(entries []entry, l columns, least float64) {
	const box = 10
	x, height, inset := margin, heightOf(entries, least), cellInset*l.size
	for i, e := range entries {
		c.fill(x, c.y, l.widths[i]+0.2, height, e.fill)
		if e.box {
			c.frame(x+inset, c.y+(height-box)/2, box, box, outline)
		}
		for n, line := range e.lines {
			at := x + inset
			if e.right {
				at = x + l.widths[i] - inset - e.pen.width(line)
			}
			c.text(e.pen, at, c.y+height/2+(float64(n)-float64(len(e.lines)-1)/2)*e.pen.line(), line)
		}
		x += l.widths[i]
	}
	c.y += height
	c.line(margin, c.y, x, c.y, rule)
}

package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"noidle/internal/cells"
	"noidle/internal/form"
	"noidle/internal/report"
	"noidle/xlsx/internal/inputsheet"
	"noidle/xlsx/internal/ooxml"
)

// WriteInput writes a new workbook of sheets for a planner to fill in.
func WriteInput(w io.Writer, book form.Book) error {
	return inputsheet.Write(w, book)
}

// AddInput returns a workbook with tables of plain values added after its last tab, as sheets of the planner's.
// Of a sheet it takes the name, the values, the widths, and the looks of names and dates; the first row is the
// header. A name that a tab already has is an error.
func AddInput(workbook []byte, sheets ...form.Sheet) ([]byte, error) {
	book, err := openToEdit(workbook)
	if err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		if slices.ContainsFunc(book.Tabs(), func(tab string) bool { return strings.EqualFold(tab, sheet.Name) }) {
			return nil, fmt.Errorf("the workbook already has a sheet %q; rename or delete it", sheet.Name)
		}
		book.Draw(book.AddTab(sheet.Name), func(out *ooxml.Sheet) { drawInput(out, sheet) })
	}
	var out bytes.Buffer
	err = book.Save(&out, len(book.Tabs())-1)
	return out.Bytes(), err
}

const paperA4 = 9

var (
	inputFormats = map[form.Look]string{form.Name: "@", form.Date: "yyyy-mm-dd", form.DateTime: "yyyy-mm-dd hh:mm", form.Clock: "[h]:mm:ss"}
	inputHeader  = ooxml.Style{Bold: true, Color: uint32(report.White), Fill: uint32(report.HeadingColor), Across: "left"}
)

func drawInput(out *ooxml.Sheet, sheet form.Sheet) {
	const pointsPerCharacter, usualWidth = 5.25, 16
	count := max(len(sheet.Columns), 1)
	for _, row := range sheet.Rows {
		count = max(count, len(row))
	}
	columns, widths := make([]form.Column, count), slices.Repeat([]float64{usualWidth * pointsPerCharacter}, count)
	for c, column := range sheet.Columns {
		if columns[c] = column; column.Width > 0 {
			widths[c] = column.Width * pointsPerCharacter
		}
	}
	out.Begin(ooxml.Setup{Widths: widths, Rows: len(sheet.Rows), HeaderRows: 1, Grid: true, Paper: paperA4})
	for r, row := range sheet.Rows {
		out.Row(0)
		for c, cell := range row {
			if cell.Look == form.Plain {
				cell.Look = columns[c].Look
			}
			style := ooxml.Style{Format: inputFormats[cell.Look], Across: "left"}
			if r == 0 {
				style = inputHeader
			}
			drawValue(out, c, style, cell)
		}
	}
}

func drawValue(out *ooxml.Sheet, column int, style ooxml.Style, cell form.Cell) {
	switch value := cell.Value.(type) {
	case nil:
	case float64:
		out.Number(column, out.Style(style), value)
	case time.Time:
		if cell.Look != form.Date {
			style.Format = inputFormats[form.DateTime]
		}
		_, zone := value.Zone()
		seconds := value.Unix() + int64(zone) - cells.Epoch(out.Date1904()).Unix()
		out.Number(column, out.Style(style), float64(seconds)/(24*60*60))
	default:
		out.Text(column, out.Style(style), fmt.Sprint(value))
	}
}

package xlsx

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"noidle/internal/form"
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
		book.Draw(book.AddTab(sheet.Name), func(out *ooxml.Sheet) { inputsheet.Draw(out, sheet) })
	}
	var out bytes.Buffer
	err = book.Save(&out, len(book.Tabs())-1)
	return out.Bytes(), err
}

package layout

import (
	"iter"
	"slices"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// Setting is a row of settings that has a name and a value.
type Setting struct {
	Name, Typed Field
	// Known is nil if the name is not that of a setting.
	Known *schema.Column
}

// IsSettings reports whether a sheet holds settings.
func IsSettings(sheet *cells.Sheet) bool {
	return sheet.Result == "" && (header.IsSheet(sheet.Name, schema.Settings) || header.IsSheetOrCopy(sheet.Name, schema.MoreSettings))
}

var valueHeaders = value.Words(map[bool]string{true: `value valeur wert valor valore wartosc 值`})

// Settings yields the rows of a book's Settings, and of any More settings.
func Settings(book *cells.Book) iter.Seq[Setting] {
	return func(yield func(Setting) bool) {
		first, hasForm := SheetNamed(book, schema.Settings), ColumnsSheet(book) != nil
		for _, sheet := range book.Sheets {
			counts := sheet == first || IsSettings(sheet) && !header.IsSheet(sheet.Name, schema.Settings)
			if !counts || sheet.Load() != nil {
				continue
			}
			for _, row := range settingsOn(sheet) {
				if row.Known != nil && row.Known.Place == schema.OnForm && !hasForm {
					row.Known = nil
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}

func settingsOn(sheet *cells.Sheet) (rows []Setting) {
	t := &Table{sheet: sheet}
	gap := 1 // from a setting's name to its value
	for r, row := range sheet.Rows {
		col := slices.IndexFunc(row, func(c cells.Cell) bool { return !value.Blank(c) })
		if at := slices.IndexFunc(row, func(c cells.Cell) bool { return valueHeaders[value.Fold(c.Value)] }); at > col {
			gap = at - col
		} else if col >= 0 && !t.At(r, col+gap).Blank() {
			rows = append(rows, Setting{t.At(r, col), t.At(r, col+gap), header.Setting(t.At(r, col).Value)})
		}
	}
	return rows
}

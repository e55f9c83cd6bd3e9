package xlsx

import (
	"io"

	"noidle/internal/form"
	"noidle/xlsx/internal/inputsheet"
)

// WriteInput writes a new workbook of sheets for a planner to fill in.
func WriteInput(w io.Writer, book form.Book) error {
	return inputsheet.Write(w, book)
}

// Package textfile reads CSV, TSV and the standard and flexible job shop text formats as cells.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"noidle/internal/cells"
)

var (
	errEmpty  = errors.New("the file is empty; it needs a header row, such as Job, Machine, Duration, and a row for each operation")
	errBinary = errors.New("this is neither a workbook nor a text table; save the plan as an Excel Workbook (.xlsx) or as CSV")
	errMarkup = errors.New("this is a web page or an XML file; open it in Excel and save it as an Excel Workbook (.xlsx)")
	errHuge   = fmt.Errorf("the file is larger than %d MB; split the plan, or remove finished work", cells.MaxBytes>>20)

	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// Read returns the cells of a text file, whatever its encoding, line ends and separator.
func Read(data []byte) (*cells.Book, error) {
	switch {
	case len(data) > cells.MaxBytes:
		return nil, errHuge
	case bytes.HasPrefix(data, []byte("%PDF")):
		return nil, errBinary
	case max(bytes.Count(data, []byte("\n")), bytes.Count(data, []byte("\r"))) > maxLines:
		return nil, cells.ErrTooLarge
	}
	text, note, err := decode(data)
	if err != nil {
		return nil, err
	}
	text = strings.TrimRight(lineEnds.Replace(text), "\x1a\x00") // old programs mark the end of a file
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 200)]))
	switch {
	case strings.TrimSpace(text) == "":
		return nil, errEmpty
	case strings.Contains(text, "\x00"):
		return nil, errBinary
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<html"), strings.HasPrefix(start, "<!doctype"),
		strings.HasPrefix(start, "<table"):
		return nil, errMarkup
	}
	var notes []string
	if note != "" {
		notes = append(notes, note)
	}
	if printable := strings.Map(spaceForControl, text); printable != text {
		text, notes = printable, append(notes, "Control characters in the file were read as spaces.")
	}
	book, err := readBenchmark(text)
	if book == nil && err == nil {
		book, err = readDelimited(text)
	}
	if err == nil {
		book.Notes = append(notes, book.Notes...)
	}
	return book, err
}

// spaceForControl replaces the characters that the workbook made from the file could not hold.
func spaceForControl(r rune) rune {
	if r < ' ' && r != '\t' && r != '\n' || r == 0xfffe || r == 0xffff {
		return ' '
	}
	return r
}

// maxLines is the height of an Excel sheet. Empty lines count here, but not towards cells.MaxRows.
const maxLines = 1 << 20

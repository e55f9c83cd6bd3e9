package read

import (
	"bytes"
	"strings"

	"github.com/xuri/excelize/v2"

	"noidle/internal/cells"
)

// formula is a cell whose result is missing or in doubt.
type formula struct {
	row, col int
	format   format
}

// calculator works out formulas in files written by programs that do not calculate. Those store no result,
// or store 0.
type calculator struct {
	data []byte
	file *excelize.File
	// neverCalculated is set when the file asks to be calculated on opening: a stored 0 means nothing.
	neverCalculated bool
	// doubtZeros is also set for LibreOffice, which keeps such zeros when it saves.
	doubtZeros bool
}

// calculate replaces the cells whose formulas it can work out, and leaves the others as they are.
func (c *calculator) calculate(sheet *cells.Sheet, formulas []formula) {
	if c.file == nil {
		// With both limits equal nothing is unzipped to disk, so there is nothing to close.
		options := excelize.Options{UnzipSizeLimit: cells.MaxBytes, UnzipXMLSizeLimit: cells.MaxBytes}
		file, err := excelize.OpenReader(bytes.NewReader(c.data), options)
		if err != nil {
			return
		}
		c.file = file
	}
	for _, f := range formulas {
		if cell, ok := c.result(sheet.Name, f); ok {
			sheet.Rows[f.row][f.col] = cell
		}
	}
}

func (c *calculator) result(sheet string, f formula) (cell cells.Cell, ok bool) {
	// excelize panics on some malformed formulas; such a cell stays uncalculated.
	defer func() { _ = recover() }()
	address := cells.Ref{Row: f.row, Col: f.col}.Address()
	text, err := c.file.CalcCellValue(sheet, address, excelize.Options{RawCellValue: true})
	if err != nil {
		code := err.Error()
		return cells.Cell{Value: code, Kind: cells.Error}, c.neverCalculated && (code == "#DIV/0!" || code == "#REF!")
	}
	if cell, ok := f.format.numberCell(text); ok && !strings.HasPrefix(text, "00") {
		return cell, true
	}
	return cells.Cell{Value: text}, true
}

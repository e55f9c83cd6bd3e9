package read

import (
	"fmt"
	"slices"

	"noidle/internal/cells"
	"noidle/internal/words"
)

// formula is a cell whose result is missing, or may be a placeholder.
type formula struct {
	row, col int
	format   format
	// stored is set if the cell holds a result: 0, or an empty text.
	stored bool
}

// Trust says what a stored 0 is worth in a column whose formulas store nothing else. A program that cannot
// calculate stores 0 for every result, and asks for the file to be calculated on opening.
type Trust uint8

// The degrees of trust.
const (
	// Trusted results are used as they are.
	Trusted Trust = iota
	// Checked results are used, with a note if they look wrong. LibreOffice keeps placeholders when it saves.
	Checked
	// Doubted results are calculated, and used only if that fails.
	Doubted
	// Worthless results are calculated, or else refused.
	Worthless
)

// calculate works out the formulas that it can, and notes which.
func (w *Workbook) calculate(sheet *cells.Sheet, formulas []formula, trust Trust) {
	var calculated, suspect []cells.Ref
	for _, f := range formulas {
		ref := cells.Ref{Sheet: sheet.Name, Row: f.row, Col: f.col}
		cell, ok := w.calculator.result(ref, f.format)
		switch differs := ok && cell != sheet.At(f.row, f.col); {
		case f.stored && trust == Checked:
			if differs {
				suspect = append(suspect, ref)
			}
		case ok:
			calculated = append(calculated, ref)
			put(sheet, ref, cell)
		case !f.stored || trust == Worthless:
			put(sheet, ref, cells.Cell{Value: cells.Uncalculated, Kind: cells.Error})
		}
	}
	if len(calculated) > 0 {
		w.Note(fmt.Sprintf("The file holds no result for the %s in %s, so noidle calculated %s. To use Excel's results, open the file in Excel and save it.",
			words.Pick(len(calculated), "formula", "formulas"), ranges(calculated), words.Pick(len(calculated), "it", "them")))
	}
	if len(suspect) > 0 {
		w.Note(fmt.Sprintf("The stored result of %s was used, but may never have been calculated. In LibreOffice, press Ctrl+Shift+F9 and save.", ranges(suspect)))
	}
}

func put(sheet *cells.Sheet, ref cells.Ref, cell cells.Cell) {
	sheet.Rows = reach(sheet.Rows, ref.Row)
	sheet.Rows[ref.Row] = reach(sheet.Rows[ref.Row], ref.Col)
	sheet.Rows[ref.Row][ref.Col] = cell
}

// ranges names cells of one sheet, with those under each other as one range.
func ranges(refs []cells.Ref) string {
	slices.SortStableFunc(refs, func(a, b cells.Ref) int { return a.Col - b.Col })
	var names []string
	for first, end := 0, 1; first < len(refs); first, end = end, end+1 {
		for end < len(refs) && refs[end].Col == refs[first].Col && refs[end].Row == refs[end-1].Row+1 {
			end++
		}
		name := refs[first].Address()
		if end > first+1 {
			name += ":" + refs[end-1].Address()
		}
		names = append(names, name)
	}
	return refs[0].Sheet + "!" + words.Few(names, words.MaxLines, ", ")
}

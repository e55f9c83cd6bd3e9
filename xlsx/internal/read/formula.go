package read

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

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

// calculator has excelize work out formulas.
type calculator struct {
	data   []byte
	file   *excelize.File
	opened bool
}

func (c *calculator) open() {
	c.opened = true
	// With both limits equal nothing is unzipped to disk, so there is nothing to close.
	file, err := excelize.OpenReader(bytes.NewReader(c.data), excelize.Options{UnzipSizeLimit: cells.MaxBytes, UnzipXMLSizeLimit: cells.MaxBytes})
	if err != nil {
		return
	}
	c.file = file
	file.Pkg.Range(func(name, content any) bool {
		if xml, ok := content.([]byte); ok && bytes.Contains(xml, []byte("sheetData")) {
			file.Pkg.Store(name, mendFormulas(xml))
		}
		return true
	})
}

func (c *calculator) result(ref cells.Ref, f format) (cell cells.Cell, ok bool) {
	if !c.opened {
		c.open()
	}
	if c.file == nil {
		return cell, false
	}
	// excelize panics on some malformed formulas; such a cell stays uncalculated.
	defer func() { _ = recover() }()
	text, err := c.file.CalcCellValue(ref.Sheet, ref.Address(), excelize.Options{RawCellValue: true})
	if err != nil {
		code := err.Error()
		return cells.Cell{Value: code, Kind: cells.Error}, code == "#DIV/0!" || code == "#REF!"
	}
	if cell, ok := f.numberCell(text); ok && !strings.HasPrefix(text, "00") {
		return cell, true
	}
	return cells.Cell{Value: text}, true
}

var (
	// formulaElement has the groups: start tag, formula, end tag, stored result.
	formulaElement = regexp.MustCompile(`(<(?:\w+:)?f(?: [^>]*[^>/])?>)([^<]*)(</(?:\w+:)?f>)(\s*<(?:\w+:)?v>[^<]+)?`)
	// textOperand has the groups: comparison before, text, comparison after.
	textOperand = regexp.MustCompile(`(<>|[<>]?=)?\s*("(?:[^"]|"")*")\s*(<>|=)?`)
)

// mendFormulas prepares a sheet's XML for excelize, which would calculate again a cell whose result is stored,
// and compares an empty cell as 0 even with a text. X&""="" means the same as X="", and is calculated right.
func mendFormulas(sheet []byte) []byte {
	return formulaElement.ReplaceAllFunc(sheet, func(element []byte) []byte {
		part := formulaElement.FindSubmatch(element)
		if stored := part[4]; len(stored) > 0 && !bytes.HasSuffix(stored, []byte(">0")) && !bytes.Contains(part[1], []byte("shared")) {
			return stored
		}
		mended := textOperand.ReplaceAllStringFunc(html.UnescapeString(string(part[2])), func(operand string) string {
			switch m := textOperand.FindStringSubmatch(operand); {
			case m[2] != `""`:
			case m[1] == "=" || m[1] == "<>":
				return `&""` + operand
			case m[3] != "":
				return operand + `""&`
			}
			return operand
		})
		return slices.Concat(part[1], []byte(html.EscapeString(mended)), part[3], part[4])
	})
}

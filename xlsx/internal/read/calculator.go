package read

import (
	"bytes"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"noidle/internal/cells"
)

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
	// miscalculated matches what excelize gives a wrong result for, with no error.
	miscalculated = regexp.MustCompile(`(?i)` + strings.Join([]string{
		`SUMPRODUCT\(.*[=<>]`,                              // a comparison of a whole range
		`(COUNT|SUM|AVERAGE|MAX|MIN)IFS?\(.*,\s*"(=|<>)?"`, // a search for empty cells
		`[\w)](<|<=|>|>=)"`,                                // the order of texts
		`(IFERROR|IFNA|ISERROR)\(.*(\[|_xlpm)`,             // its own failure at a Table or a LET, taken for the sheet's
	}, "|"))
)

// mendFormulas prepares a sheet's XML for excelize, which would calculate again a cell whose result is stored.
func mendFormulas(sheet []byte) []byte {
	return formulaElement.ReplaceAllFunc(sheet, func(element []byte) []byte {
		part := formulaElement.FindSubmatch(element)
		if stored := part[4]; len(stored) > 0 && !bytes.HasSuffix(stored, []byte(">0")) && !bytes.Contains(part[1], []byte("shared")) {
			return stored
		}
		mended := mend(html.UnescapeString(string(part[2])))
		return slices.Concat(part[1], []byte(html.EscapeString(mended)), part[3], part[4])
	})
}

// mend makes a formula come out right, or else fail. excelize compares an empty cell as 0 even with a text, but
// it gets X&""="" right, which means the same as X="".
func mend(formula string) string {
	if miscalculated.MatchString(formula) {
		return "REFUSED()"
	}
	return textOperand.ReplaceAllStringFunc(formula, func(operand string) string {
		switch m := textOperand.FindStringSubmatch(operand); {
		case m[2] != `""`:
		case m[1] == "=" || m[1] == "<>":
			return `&""` + operand
		case m[3] != "":
			return operand + `""&`
		}
		return operand
	})
}

package xlsx

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/internal/report"
	"noidle/xlsx/internal/ooxml"
	"noidle/xlsx/internal/sheets"
)

var resultDrawers = map[cells.Result]func(*ooxml.Sheet, *report.Report){
	cells.Summary:   sheets.Summary,
	cells.Gantt:     sheets.Gantt,
	cells.Schedule:  sheets.Schedule,
	cells.ByJob:     sheets.ByJob,
	cells.WorkLists: sheets.WorkLists,
}

// WriteResult writes the planner's workbook with the report's sheets added. Those of an earlier solve are
// replaced where they stand, under the names they now have. Every other sheet is copied byte for byte.
func WriteResult(w io.Writer, workbook []byte, r *report.Report) error {
	book, err := ooxml.Open(workbook)
	if err != nil {
		return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again", err)
	}
	var names []definedName
	for _, name := range book.Names() {
		names = append(names, definedName(name))
	}
	earlier := readMarks(names, book.Tabs())
	book.RemoveNames(func(name ooxml.Name) bool { return isMark(name.Name) })
	book.Define(ooxml.Name{Name: formatMark, Formula: strconv.Itoa(resultFormat)})
	book.Define(ooxml.Name{Name: planMark, Formula: `"` + r.Plan.Fingerprint() + `"`})

	var tabs []int
	for _, result := range resultSheets {
		tab := slices.IndexFunc(book.Tabs(), func(name string) bool { return earlier.result(name) == result })
		if tab < 0 {
			tab = book.AddTab(string(result))
		}
		book.Draw(tab, func(sheet *ooxml.Sheet) { resultDrawers[result](sheet, r) })
		// A range outlasts the deletion of a few rows or columns.
		book.Define(ooxml.Name{Name: sheetMark(result), Formula: book.Reference(tab, "$A$1:$Z$999")})
		book.Define(ooxml.Name{Name: tabMark, Scope: strconv.Itoa(tab), Formula: `"` + string(result) + `"`})
		tabs = append(tabs, tab)
	}
	return book.Save(w, tabs[0])
}

func isMark(name string) bool {
	name = strings.ToLower(name)
	return name == formatMark || name == planMark || name == tabMark ||
		slices.ContainsFunc(resultSheets, func(result cells.Result) bool { return name == sheetMark(result) })
}

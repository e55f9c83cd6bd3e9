package xlsx

import (
	"strconv"
	"strings"

	"noidle/internal/cells"
)

// Results are marked with hidden, workbook-scoped defined names. Spreadsheet programs keep those, follow a
// renamed tab, and give a copied tab at most a sheet-scoped twin, which does not count.
const (
	markPrefix = "noidle_"
	formatMark = markPrefix + "format"
	planMark   = markPrefix + "plan"

	// resultFormat is raised only when a later release has to read result sheets differently.
	resultFormat = 1
)

var resultSheets = []cells.Result{cells.Summary, cells.Gantt, cells.Schedule, cells.ByJob, cells.WorkLists}

// definedName is a <definedName> of workbook.xml.
type definedName struct {
	Name    string `xml:"name,attr"`
	Scope   string `xml:"localSheetId,attr"` // empty for the whole workbook
	Formula string `xml:",chardata"`
}

// marks is what an earlier solve left in a workbook.
type marks struct {
	format      int // 0 if there was no earlier solve
	fingerprint string
	tabs        map[string]cells.Result // by tab name in lower case
}

// result says which result sheet a tab is; it is empty for a planner's sheet.
func (m marks) result(tab string) cells.Result { return m.tabs[strings.ToLower(tab)] }

func readMarks(names []definedName) marks {
	m := marks{tabs: map[string]cells.Result{}}
	for _, name := range names {
		if name.Scope != "" {
			continue
		}
		formula := strings.TrimPrefix(strings.TrimSpace(name.Formula), "=")
		switch strings.ToLower(name.Name) {
		case formatMark:
			m.format, _ = strconv.Atoi(formula)
		case planMark:
			m.fingerprint = strings.Trim(formula, `"`)
		}
		for _, result := range resultSheets {
			if tab := tabOf(formula); tab != "" && strings.EqualFold(name.Name, sheetMark(result)) {
				m.tabs[strings.ToLower(tab)] = result
			}
		}
	}
	return m
}

func sheetMark(result cells.Result) string {
	return markPrefix + strings.ToLower(strings.ReplaceAll(string(result), " ", "_"))
}

// tabOf returns the tab that a reference such as 'By job'!$A$1 points to, or nothing if it was deleted.
func tabOf(reference string) string {
	reference = strings.TrimSuffix(reference, "#REF!") // the cells were deleted, but not the tab
	end := strings.LastIndex(reference, "!")
	if end < 0 || strings.HasPrefix(reference, "#REF!") {
		return ""
	}
	tab := reference[:end]
	if len(tab) > 2 && tab[0] == '\'' {
		return strings.ReplaceAll(tab[1:len(tab)-1], "''", "'")
	}
	return tab
}

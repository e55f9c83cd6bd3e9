package xlsx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/internal/words"
	"noidle/xlsx/internal/ooxml"
)

// unmarkedNote tells which tabs have a result's name but no mark, and so will not be replaced. A single one is
// likely the planner's own, and several are old results whose marks a program has dropped.
func unmarkedNote(book *cells.Book) string {
	var tabs, old, fresh []string
	for _, sheet := range book.Sheets {
		tabs = append(tabs, sheet.Name)
	}
	for _, result := range resultSheets {
		tab := slices.IndexFunc(tabs, func(name string) bool { return strings.EqualFold(name, string(result)) })
		if tab < 0 || slices.ContainsFunc(book.Sheets, func(sheet *cells.Sheet) bool { return sheet.Result == result }) {
			continue
		}
		name := ooxml.FreeName(string(result), tabs)
		old, fresh = append(old, tabs[tab]), append(fresh, strconv.Quote(name))
	}
	if len(old) < 2 || !slices.ContainsFunc(old, func(tab string) bool { return !isEverydayName(tab) }) {
		return ""
	}
	return fmt.Sprintf("The tabs %s are not marked as results, so they were kept as they are. The new results are on %s and the tabs after it; "+
		"if the others are old results, delete them.", words.And(old, len(old)), fresh[0])
}

// isEverydayName tells the names that a planner's own logs often have, and that no first result has.
func isEverydayName(tab string) bool {
	return strings.EqualFold(tab, string(cells.History)) || strings.EqualFold(tab, string(cells.Changes))
}

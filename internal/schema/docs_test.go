package schema

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Each sheet has a section in the manual, whose first table has a row for each column, in the same order.
func TestTheManualListsEveryColumnAndChoice(t *testing.T) {
	manual, err := os.ReadFile("../../docs/input.md")
	if err != nil {
		t.Fatal(err)
	}
	row := regexp.MustCompile(`(?m)^\| \**([^|*]+)\** \| (.*)$`)
	for _, sheet := range Sheets {
		_, section, found := strings.Cut(string(manual), "\n## "+sheet.Name+"\n")
		_, section, _ = strings.Cut(section, "---|\n")
		table, _, _ := strings.Cut(section, "\n\n")
		var documented, listed []string
		for _, cells := range row.FindAllStringSubmatch(table, -1) {
			documented = append(documented, cells[1])
			for _, c := range sheet.Where(func(c *Column) bool { return c.Name == cells[1] }) {
				for _, choice := range c.Choices {
					if !strings.Contains(cells[2], choice.Name) {
						t.Errorf("%s, %s: the manual lacks %q", sheet.Name, c.Name, choice.Name)
					}
				}
			}
		}
		for _, c := range sheet.Where(func(c *Column) bool { return c.Place < Unlisted }) {
			listed = append(listed, c.Name)
		}
		if !found || !slices.Equal(documented, listed) {
			t.Errorf("%s: the manual has %q, the schema %q", sheet.Name, documented, listed)
		}
	}
}

func TestHintsFitExcelAndFurtherColumnsHaveExamples(t *testing.T) {
	const longestHint = 255
	for _, sheet := range append([]*Sheet{Orders, Routes, Columns}, Sheets...) {
		for _, c := range sheet.Columns {
			if c.Hint == "" || len(c.Hint) > longestHint {
				t.Errorf("%s, %s: the hint has %d letters", sheet.Name, c.Name, len(c.Hint))
			}
			if sheet != Settings && c.Place == Offered && c.Example == "" && c.ChoiceNames() == nil {
				t.Errorf("%s, %s has no example", sheet.Name, c.Name)
			}
		}
	}
}

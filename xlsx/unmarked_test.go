package xlsx

import (
	"strings"
	"testing"

	"noidle/internal/cells"
)

func TestOnlyLikelyOldResultsGetANote(t *testing.T) {
	for tabs, want := range map[string]string{
		"Jobs,Summary":            "",
		"Jobs,history,CHANGES":    "",
		"Jobs,Schedule,History":   `The tabs Schedule and History are not marked as results, so they were kept as they are. The new results are on "Schedule (2)"`,
		"summary,Gantt,Changes":   `The tabs summary, Gantt and Changes are not marked as results, so they were kept as they are. The new results are on "Summary (2)"`,
		"Summary,Gantt,Gantt (2)": "",
	} {
		book := &cells.Book{}
		for name := range strings.SplitSeq(tabs, ",") {
			sheet := &cells.Sheet{Name: name}
			if name == "Gantt (2)" {
				sheet.Result = cells.Gantt
			}
			book.Sheets = append(book.Sheets, sheet)
		}
		if got := unmarkedNote(book); !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%s: the note is %q, want %q", tabs, got, want)
		}
	}
}

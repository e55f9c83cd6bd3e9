package planfile

import (
	"slices"
	"strings"
	"testing"

	"noidle/internal/cells"
	"noidle/solver"
)

// The workbook was written by a release and must never be made anew: it stands for those that planners keep.
func TestAResultOfFormat1StillOpensChecksAndSolves(t *testing.T) {
	path := copyOf(t, "testdata/format-1.xlsx")
	finding, err := Check(path, Hints{})
	must(t, err)
	if len(finding.Summary) < 2 || finding.Summary[0] != "The schedule is valid." || !strings.Contains(finding.Summary[1], "2027-03-26 11:15") {
		t.Errorf("check says %q", finding.Summary)
	}
	before, err := load(path)
	must(t, err)
	for _, keepOrder := range []bool{true, false} {
		result, err := Solve(t.Context(), path, Options{InPlace: true, KeepOrder: keepOrder})
		must(t, err)
		if got, want := result.report.Schedule.Score, (solver.Score{Lateness: 75, Makespan: 3195}); got != want {
			t.Errorf("keeping the order is %v: the score is %+v, want %+v", keepOrder, got, want)
		}
	}
	after, err := load(path)
	must(t, err)
	sameTab := func(a, b *cells.Sheet) bool { return a.Name == b.Name && a.Result == b.Result }
	isNew := func(s *cells.Sheet) bool { return s.Result == cells.JobGantt || s.Result == cells.Changes }
	if !slices.EqualFunc(before.book.Sheets, slices.DeleteFunc(after.book.Sheets, isNew), sameTab) {
		t.Errorf("%d tabs became %d, or changed their names", len(before.book.Sheets), len(after.book.Sheets))
	}
}

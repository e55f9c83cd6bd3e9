package xlsx_test

import (
	"bytes"
	"strings"
	"testing"

	"noidle/internal/dev/booktest"
	"noidle/internal/dev/cases"
	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
)

func TestChartsOfRealShopsAreSoundAndRepeatable(t *testing.T) {
	weeks, err := cases.Read("../solver/testdata/weeks.jsonl")
	succeed(t, err)
	shops, err := cases.Read("../solver/testdata/shops.jsonl")
	succeed(t, err)
	plain := plainWorkbook(t)
	// withResult checks for overlapping merges, and for all else that Excel would repair.
	draw := func(c cases.Case) []byte { return withResult(t, plain, build.Report(reporttest.FromCase(c))) }
	for i := 0; i < len(shops); i += 25 {
		draw(shops[i])
	}
	week := draw(weeks[0])
	if !bytes.Equal(week, draw(weeks[0])) {
		t.Error("the same schedule gave other bytes")
	}
	for _, pattern := range []string{"lightUp", "lightTrellis"} {
		if !strings.Contains(booktest.Unpack(t, week)["xl/styles.xml"], `patternType="`+pattern+`"`) {
			t.Errorf("nothing is hatched with %s", pattern)
		}
	}
}

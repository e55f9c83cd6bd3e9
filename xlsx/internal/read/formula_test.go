package read

import (
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"

	"noidle/internal/cells"
)

// column reads cells from C1 down, beside a 4 in A1 and an empty B1.
func column(t *testing.T, trust Trust, contents ...string) (values, notes []string) {
	t.Helper()
	rows := `<row><c><v>4</v></c>`
	for i, content := range contents {
		rows += fmt.Sprintf(`<c r="C%d">%s</c></row><row>`, i+1, content)
	}
	w, err := Open(zipped(t, parts(`<sheetData>`+rows+`</row></sheetData>`)))
	if err != nil {
		t.Fatal(err)
	}
	w.Zeros, w.Note = trust, func(note string) { notes = append(notes, note) }
	sheet := &cells.Sheet{Name: "Jobs"}
	if err := errors.Join(w.Fill(sheet, w.Tabs[0]), sheet.Load()); err != nil {
		t.Fatal(err)
	}
	for i := range contents {
		values = append(values, sheet.At(i, 2).Value)
	}
	return values, notes
}

func TestFormulasAreCalculatedRightOrRefused(t *testing.T) {
	for formula, want := range map[string]string{
		`IF(B1="",1,2)`: "1", `IF(B1<>"",1,2)`: "2", `IF(""=B1,1,2)`: "1", `IF($B$1 = "",1,2)`: "1", `IF(B1=0,1,2)`: "1",
		`IF(A1="",1,2)`: "2", `IF(A1-4="",1,2)`: "2", `A1*IF(OR(B1="",A1=""),3,B1)`: "12", `LEN("a="""&B1)`: "3",
		`COUNTIF(B1:B3,"")`: cells.Uncalculated, `SUMPRODUCT((A1:A2=4)*A1:A2)`: cells.Uncalculated, `IFERROR(SUM(Ops[Time]),0)`: cells.Uncalculated,
	} {
		if got, _ := column(t, Trusted, "<f>"+html.EscapeString(formula)+"</f>"); got[0] != want {
			t.Errorf("%s = %s, want %s", formula, got[0], want)
		}
	}
}

func TestWhichStoredResultsAreUsed(t *testing.T) {
	const zero, unknown, real, missing = `<f>A1*2</f><v>0</v>`, `<f>NOSUCH()</f><v>0</v>`, `<f>NOSUCH()</f><v>5</v>`, `<f>C1+1</f>`
	for _, c := range []struct {
		trust    Trust
		contents []string
		want     []string
		note     string
	}{
		{Trusted, []string{zero}, []string{"0"}, ""},
		{Checked, []string{zero, unknown}, []string{"0", "0"}, "Jobs!C1 was used, but may never have been calculated"},
		{Checked, []string{`<f>IF(B1="",0,30)</f><v>0</v>`}, []string{"0"}, ""},
		{Doubted, []string{zero, unknown}, []string{"8", "0"}, "formula in Jobs!C1,"},
		{Worthless, []string{zero, zero, unknown, zero}, []string{"8", "8", cells.Uncalculated, "8"}, "formulas in Jobs!C1:C2, C4,"},
		{Worthless, []string{real, zero}, []string{"5", "0"}, ""}, // a program has calculated the column
		{Trusted, []string{real, missing}, []string{"5", "6"}, "formula in Jobs!C2,"},
	} {
		got, notes := column(t, c.trust, c.contents...)
		if note := strings.Join(notes, ""); !slices.Equal(got, c.want) || !strings.Contains(note, c.note) || c.note == "" && note != "" {
			t.Errorf("%+v: got %q with the notes %q", c, got, notes)
		}
	}
}

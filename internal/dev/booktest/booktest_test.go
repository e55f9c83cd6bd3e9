package booktest

import (
	"maps"
	"os"
	"strings"
	"testing"
)

func soundParts(t *testing.T) Parts {
	data, err := os.ReadFile("../../../planfile/testdata/format-1.xlsx")
	must(t, err)
	return Unpack(t, data)
}

func TestEachCheckCanFail(t *testing.T) {
	const sheet, styles, end = "xl/worksheets/sheet1.xml", "xl/styles.xml", "</definedNames>"
	withSheet := func(content string) func(Parts) {
		return func(p Parts) { p[sheet] = "<worksheet>" + content + "</worksheet>" }
	}
	replace := func(part, from, to string) func(Parts) { return func(p Parts) { p.Replace(t, part, from, to) } }
	withTable := func(area string) func(Parts) {
		return func(p Parts) {
			withSheet(`<sheetData><row><c r="A1" t="inlineStr"><is><t>Job</t></is></c></row></sheetData>`)(p)
			p["xl/worksheets/_rels/sheet1.xml.rels"] = `<r><r Type="x/table" Target="../table.xml"/></r>`
			p["xl/table.xml"] = `<table ref="` + area + `"><tableColumns><tableColumn name="Order"/></tableColumns></table>`
		}
	}
	sound := soundParts(t)
	if faults := faultsOf(t, sound); len(faults) > 0 {
		t.Fatalf("a sound workbook has %q", faults)
	}
	for want, spoil := range map[string]func(Parts){
		"B2:C3 overlap others":         withSheet(`<mergeCells><mergeCell ref="C3:D9"/><mergeCell ref="A1:F1"/><mergeCell ref="B2:C3"/></mergeCells>`),
		"B2:B2 merges nothing":         withSheet(`<mergeCells><mergeCell ref="B2:B2"/></mergeCells>`),
		"AB1 comes twice":              withSheet(`<sheetData><row><c r="AB1"/><c r="AB1"/></row></sheetData>`),
		"A1 comes twice":               withSheet(`<sheetData><row><c r="A1"/><c r="B1"/></row><row><c r="A1"/></row></sheetData>`),
		"is 409.5 points high":         withSheet(`<sheetData><row r="1" ht="409.5"/></sheetData>`),
		"has style 9999":               withSheet(`<sheetData><row><c r="A1" s="9999"/></row></sheetData>`),
		"cols is out of place":         withSheet(`<sheetData/><cols/>`),
		"mergeCells counts 2":          withSheet(`<mergeCells count="2"/>`),
		"2 tabs are selected":          withSheet(`<sheetViews><sheetView tabSelected="true"/></sheetViews>`),
		`has the header "Job"`:         withTable("A1:A2"),
		"A1:B2 has 1 columns":          withTable("A1:B2"),
		"NOIDLE_PLAN is defined twice": replace(workbookPart, end, `<definedName name="NOIDLE_PLAN">1</definedName>`+end),
		"belongs to sheet 99":          replace(workbookPart, end, `<definedName name="a" localSheetId="99">1</definedName>`+end),
		"a string of 256":              replace(workbookPart, end, `<definedName name="a">"`+strings.Repeat("x", 256)+`"</definedName>`+end),
		"there is no font 999":         replace(styles, `fontId="1"`, `fontId="999"`),
		"styles.xml has no content":    replace(contentTypesPart, "/"+styles, "/"+sheet),
		"list the missing /xl/styles":  func(p Parts) { delete(p, styles) },
		"sheet1.xml is missing":        func(p Parts) { delete(p, sheet) },
	} {
		parts := maps.Clone(sound)
		spoil(parts)
		if faults := strings.Join(faultsOf(t, parts), "\n"); !strings.Contains(faults, want) {
			t.Errorf("want %q among the faults %q", want, faults)
		}
	}
}

func TestOnlyANewSchemaErrorCounts(t *testing.T) {
	parts := soundParts(t)
	parts.Replace(t, workbookPart, "<sheets>", `<sheets old="1">`)
	input := parts.Pack(t)
	parts.Replace(t, workbookPart, "<definedNames>", `<definedNames fresh="1">`)
	if faults := newSchemaErrors(t, input, parts.Pack(t)); len(faults) != 1 || !strings.Contains(faults[0], "fresh") {
		t.Errorf("got %q", faults)
	}
}

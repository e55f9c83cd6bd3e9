package ooxml

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"noidle/internal/dev/booktest"
)

const (
	bookPart, ownPart, listPart, listLinks = "xl/workbook.xml", "xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml", "xl/worksheets/_rels/sheet2.xml.rels"
	ownTab, listTab                        = 0, 1
)

func links(kindsAndTargets ...string) string {
	list := `<Relationships xmlns="` + packageRelations + `">`
	for link := range slices.Chunk(kindsAndTargets, 2) {
		list += `<Relationship Id="` + link[1] + `" Type="x/` + link[0] + `" Target="` + link[1] + `"/>`
	}
	return list + `</Relationships>`
}

// twoTabs has no styles and no views. Its first tab is selected.
func twoTabs() booktest.Parts {
	return booktest.Parts{
		contentTypesPart: `<Types><Override PartName="/xl/workbook.xml" ContentType="application/vnd.ms-excel.template.macroEnabled.main+xml"/>` +
			`<Override PartName="/` + ownPart + `"/><Override PartName="/` + listPart + `"/></Types>`,
		"_rels/.rels":                links("officeDocument", bookPart),
		"xl/_rels/workbook.xml.rels": links("worksheet", "worksheets/sheet1.xml", "worksheet", "worksheets/sheet2.xml"),
		bookPart: `<workbook xmlns:r="` + transitional.relations + `"><sheets><sheet name="Own" sheetId="7" r:id="worksheets/sheet1.xml"/>` +
			`<sheet name="Ann's list" sheetId="2" state="hidden" r:id="worksheets/sheet2.xml"/></sheets></workbook>`,
		ownPart:  `<worksheet><sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews><sheetData/></worksheet>`,
		listPart: `<worksheet><sheetData/></worksheet>`,
	}
}

// list draws headers and three rows.
func list(headers ...string) func(*Sheet) {
	return func(s *Sheet) {
		s.Begin(Setup{Widths: slices.Repeat([]float64{50}, len(headers)), Rows: 4, HeaderRows: 1, Filter: true})
		s.Row(0)
		for c, header := range headers {
			s.Text(c, s.Style(Style{Bold: true}), header)
		}
		for row := range 3 {
			s.Row(2 * MaxRowHeight)
			s.Number(0, s.Style(Style{Format: "0.000"}), float64(row))
		}
	}
}

// edited draws the list again, makes any other edits, and saves.
func edited(t *testing.T, parts booktest.Parts, edits ...func(*Workbook)) booktest.Parts {
	t.Helper()
	b, err := Open(parts.Pack(t))
	if err != nil {
		t.Fatal(err)
	}
	b.Draw(listTab, list("Job", "Start"))
	for _, edit := range edits {
		edit(b)
	}
	var out bytes.Buffer
	if err := b.Save(&out, listTab); err != nil {
		t.Fatal(err)
	}
	return booktest.Unpack(t, out.Bytes())
}

func sound(t *testing.T, parts booktest.Parts) booktest.Parts {
	t.Helper()
	booktest.Check(t, parts.Pack(t))
	return parts
}

func wantIn(t *testing.T, parts booktest.Parts, part string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(parts[part], text) {
			t.Errorf("want %s in %s", text, parts[part])
		}
	}
}

func wantNowhere(t *testing.T, parts booktest.Parts, texts ...string) {
	t.Helper()
	for name, content := range parts {
		for _, text := range texts {
			if strings.Contains(name+content, text) {
				t.Errorf("%s is left in %s", text, name)
			}
		}
	}
}

func TestANewTabGetsANameIDAndPartOfItsOwn(t *testing.T) {
	after := sound(t, edited(t, twoTabs(), func(b *Workbook) { b.Draw(b.AddTab("OWN"), list("New")) }))
	wantIn(t, after, bookPart, `<sheet name="OWN (2)" sheetId="8"`)
	wantIn(t, after, "xl/worksheets/sheet3.xml", "<t>New</t>")
}

func TestOnlyTheWantedTabIsSelected(t *testing.T) {
	for _, view := range []string{`<sheetView tabSelected="1" workbookViewId="0"/>`, "<x:sheetView zoomScale='90'\ttabSelected='true'/>"} {
		before := twoTabs()
		before[ownPart] = `<worksheet><sheetViews>` + view + `</sheetViews><sheetData><row><c><v> tabSelected="1"</v></c></row></sheetData></worksheet>`
		after := sound(t, edited(t, before))
		cleared := strings.NewReplacer(` tabSelected="1"`, "", "\ttabSelected='true'", "").Replace(view)
		if want := strings.Replace(before[ownPart], view, cleared, 1); after[ownPart] != want {
			t.Errorf("got %s, want %s", after[ownPart], want)
		}
		wantIn(t, after, bookPart, `activeTab="1"`, `state="visible"`)
		wantIn(t, after, listPart, `tabSelected="1"`)
	}
}

func TestATabThatCannotBeUnselectedStaysTheOnlyOne(t *testing.T) {
	before := twoTabs()
	before[ownPart], _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(before[ownPart])
	after := edited(t, before)
	if wantIn(t, after, bookPart, `activeTab="0"`); after[ownPart] != before[ownPart] || strings.Contains(after[listPart], "tabSelected") {
		t.Error("the planner's tab has changed, or two are selected")
	}
}

func TestNamesAreReplacedAndStandInOrder(t *testing.T) {
	const alternatives = `<mc:AlternateContent><mc:Choice><%[1]s/></mc:Choice><mc:Fallback><%[1]s/></mc:Fallback></mc:AlternateContent>`
	before := twoTabs()
	before.Replace(t, bookPart, "<sheets>", fmt.Sprintf(alternatives, "absPath")+"<sheets>")
	before.Replace(t, bookPart, "</sheets>", "</sheets>"+fmt.Sprintf(alternatives, "calcPr"))
	define := func(name string) func(*Workbook) {
		return func(b *Workbook) {
			b.RemoveNames(func(n Name) bool { return n.Name == "old" })
			b.Define(Name{Name: name, Formula: b.Reference(listTab, "$A$1")})
		}
	}
	after := sound(t, edited(t, edited(t, before, define("old")), define("fresh")))
	wantIn(t, after, bookPart, `</mc:AlternateContent><bookViews>`, `</sheets><definedNames>`, `name="fresh" hidden="1">&#39;Ann&#39;&#39;s list&#39;!$A$1<`)
	wantNowhere(t, after, `"old"`)
}

func TestRecalculationIsAskedForWhenAFormulaGoesStale(t *testing.T) {
	for _, c := range []struct {
		formula, properties string
		asked               bool
		flags               int
	}{
		{"'Ann''s list'!A1", "", true, 1},
		{"SUM(A:A)", "<calcPr/>", false, 0},
		{"'Ann''s list'!A1", `<calcPr fullCalcOnLoad="1"/>`, false, 1},
		{"'Ann''s list'!A1", "<AlternateContent><Choice><calcPr/></Choice><Fallback><calcPr/></Fallback></AlternateContent>", true, 2},
	} {
		before, asked := twoTabs(), false
		before.Replace(t, ownPart, "<sheetData/>", "<sheetData><row><c><f>"+c.formula+"</f></c></row></sheetData>")
		before.Replace(t, bookPart, "</sheets>", "</sheets>"+c.properties)
		after := sound(t, edited(t, before, func(b *Workbook) { asked = b.RecalculateIfStale() }))
		if asked != c.asked || strings.Count(after[bookPart], `fullCalcOnLoad="1"`) != c.flags {
			t.Errorf("%+v: asked is %v in %s", c, asked, after[bookPart])
		}
	}
}

func TestStylesAreAddedOnceAndAfterAlternatives(t *testing.T) {
	first := sound(t, edited(t, twoTabs()))
	wantIn(t, first, "xl/styles.xml", `<numFmt numFmtId="164" formatCode="0.000"/>`, `<cellXfs count="3">`, `name="Normal"`)
	if second := edited(t, first); second["xl/styles.xml"] != first["xl/styles.xml"] {
		t.Errorf("the styles grew to %s", second["xl/styles.xml"])
	}
	first["xl/styles.xml"] = `<styleSheet><cellXfs><xf/><AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent></cellXfs></styleSheet>`
	wantIn(t, sound(t, edited(t, first)), listPart, `<c r="A1" s="2"`)
}

func TestOnlyWhatTheOldContentAloneUsedIsDropped(t *testing.T) {
	before := twoTabs()
	before[listLinks], before["xl/_rels/drawing.xml.rels"] = links("drawing", "../drawing.xml"), links("image", "logo.png", "image", "photo.png")
	before["xl/worksheets/_rels/sheet1.xml.rels"] = links("image", "../logo.png")
	before["xl/drawing.xml"], before["xl/logo.png"], before["xl/photo.png"], before["xl/calcChain.xml"] = "<a/>", "logo", "photo", "<a/>"
	before.Replace(t, "xl/_rels/workbook.xml.rels", "</Relationships>", `<Relationship Type="x/calcChain" Target="calcChain.xml"/></Relationships>`)
	before.Replace(t, contentTypesPart, "</Types>", `<Override PartName="/xl/drawing.xml"/></Types>`)
	after := sound(t, edited(t, before))
	wantIn(t, after, "xl/logo.png", "logo")
	wantNowhere(t, after, "drawing.xml", "photo.png", "calcChain")
}

func TestASignatureIsDropped(t *testing.T) {
	before := twoTabs()
	before["_rels/.rels"] = links("officeDocument", bookPart, "origin", "signed/origin.sigs")
	before["signed/origin.sigs"], before["signed/_rels/origin.sigs.rels"], before["signed/1.xml"] = "", links("signature", "1.xml"), "<a/>"
	before.Replace(t, contentTypesPart, "</Types>", `<Override PartName="/signed/1.xml"/></Types>`)
	wantNowhere(t, sound(t, edited(t, before)), "signed/")
}

func TestTemplateBecomesWorkbookAndBack(t *testing.T) {
	workbook := edited(t, twoTabs(), func(b *Workbook) { b.SetTemplate(false) })
	wantIn(t, workbook, contentTypesPart, "ms-excel.sheet.macroEnabled.main")
	wantIn(t, edited(t, workbook, func(b *Workbook) { b.SetTemplate(true) }), contentTypesPart, "ms-excel.template.macroEnabled.main")
}

func TestATableFollowsTheNewHeadersAndRows(t *testing.T) {
	before := twoTabs()
	before.Replace(t, ownPart, "<sheetData/>", "<sheetData><row><c><f>SUM(Ops[Cost])</f></c></row></sheetData>")
	before[listLinks] = links("table", "../tables/side.xml", "table", "../tables/ops.xml")
	before["xl/tables/side.xml"] = `<table displayName="Side" ref="K1:K2"><tableColumns><tableColumn id="1" name="Rate"/></tableColumns></table>`
	before["xl/tables/ops.xml"] = `<table displayName="Ops" ref="A2:C9" totalsRowCount="1"><autoFilter ref="A2:C8"><filterColumn/></autoFilter><sortState/><tableColumns>` +
		`<tableColumn id="4" name="Job" totalsRowLabel="Total"/><tableColumn id="2" name="Gone"/><tableColumn id="3" name="Cost"><calculatedColumnFormula/></tableColumn>` +
		`</tableColumns><tableStyleInfo name="Blue"/></table>`
	after := sound(t, edited(t, before, func(b *Workbook) {
		b.Draw(listTab, list("Two\nlines", "Job", "JOB", ""))
		b.KeepTable(listTab, "Job")
		if lost := b.LostTables(listTab); !slices.Equal(lost, []string{"Side"}) || !b.RecalculateIfStale() {
			t.Errorf("the lost tables are %q, or the sum stays stale", lost)
		}
	}))
	wantIn(t, after, "xl/tables/ops.xml", `<table displayName="Ops" ref="A1:E4"><autoFilter ref="A1:E4"/><tableColumns count="5">`+
		`<tableColumn id="5" name="Two_x000a_lines"/><tableColumn id="4" name="Job"/><tableColumn id="6" name="JOB2"/><tableColumn id="7" name="Column"/>`+
		`<tableColumn id="3" name="Cost"/></tableColumns><tableStyleInfo name="Blue"/></table>`)
	wantIn(t, after, listPart, "<t>Cost</t>", "<tablePart ")
	wantIn(t, after, listLinks, `Target="../tables/ops.xml"`)
	if wantNowhere(t, after, "side.xml", "_FilterDatabase"); strings.Contains(after[listPart], "autoFilter") {
		t.Error("the sheet has a filter over the table's")
	}
}

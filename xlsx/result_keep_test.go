package xlsx_test

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"noidle/internal/dev/booktest"
	"noidle/xlsx"
)

// richWorkbook has all that a library may lose or rewrite. Its tabs are not in the order of their parts.
func richWorkbook(t *testing.T) []byte {
	f := openResult(t, plainWorkbook(t))
	f.Path = "plan.xlsm"
	var picture bytes.Buffer
	succeed(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 4))))
	chart := &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Name: "Jobs!$C$1", Values: "Jobs!$C$2:$C$3"}}}
	succeed(t,
		errorOf(f.NewSheet("Costs")), errorOf(f.NewSheet("SUMMARY")), f.MoveSheet("SUMMARY", "Jobs"),
		f.SetSheetRow("Jobs", "A2", &[]any{"A", "Oven", 30}), f.AddTable("Jobs", &excelize.Table{Range: "A1:C3"}),
		f.SetCellFormula("Costs", "A1", "SUM(Jobs!C:C)"), f.SetCellValue("SUMMARY", "A1", "mine"),
		f.AddChart("Costs", "C1", chart), f.AddChartSheet("Chart", chart),
		f.AddPictureFromBytes("Costs", "C20", &excelize.Picture{Extension: ".png", File: picture.Bytes()}),
		f.AddComment("Jobs", excelize.Comment{Cell: "A2", Text: "rush"}),
		f.ProtectSheet("Costs", &excelize.SheetProtectionOptions{Password: "secret"}),
		f.SetDefinedName(&excelize.DefinedName{Name: "Rate", RefersTo: "Costs!$A$1"}),
		f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: "Costs!$A$1:$B$9", Scope: "Costs"}),
		f.AddVBAProject([]byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1 macros")),
	)
	return bytesOf(t, f)
}

// checkKept demands every part back unchanged, except the four lists that must name the new sheets, and the
// selection of a tab.
func checkKept(t *testing.T, before, after booktest.Parts) {
	t.Helper()
	lists := []string{"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
	for name, content := range before {
		if !slices.Contains(lists, name) && after[name] != strings.ReplaceAll(content, ` tabSelected="true"`, "") {
			t.Errorf("%s was changed or lost", name)
		}
	}
}

func checkTabs(t *testing.T, data []byte, want ...string) {
	t.Helper()
	if got := openResult(t, data).GetSheetList(); !slices.Equal(got, want) {
		t.Fatalf("tabs are %q, want %q", got, want)
	}
}

func TestResultKeepsARichWorkbook(t *testing.T) {
	original := richWorkbook(t)
	result := withResult(t, withResult(t, original, smallReport()), smallReport())
	before, after := booktest.Unpack(t, original), booktest.Unpack(t, result)
	checkKept(t, before, after)
	checkTabs(t, result, "SUMMARY", "Jobs", "Costs", "Chart", "Summary (2)", "Gantt", "Job Gantt", "Schedule", "By job", "Work lists")
	if !strings.Contains(after["[Content_Types].xml"], "sheet.macroEnabled.main") {
		t.Error("the workbook is no longer macro-enabled")
	}
	names := openResult(t, result).GetDefinedName()
	for _, name := range openResult(t, original).GetDefinedName() {
		if !slices.Contains(names, name) {
			t.Errorf("the name %v was changed or lost", name)
		}
	}
	old, now := before.Tree(t, "xl/styles.xml"), after.Tree(t, "xl/styles.xml")
	for _, list := range []string{"fonts", "fills", "borders", "cellXfs"} {
		for i, entry := range old.Child(list).Children {
			if !reflect.DeepEqual(entry, now.Child(list).Children[i]) {
				t.Errorf("entry %d of %s was changed", i, list)
			}
		}
	}
}

func TestSolvingAgainGivesTheSameParts(t *testing.T) {
	first := withResult(t, richWorkbook(t), smallReport())
	last := first
	for range 20 {
		var out bytes.Buffer
		succeed(t, xlsx.WriteResult(&out, last, smallReport()))
		last = out.Bytes()
	}
	if !maps.Equal(booktest.Unpack(t, first), booktest.Unpack(t, last)) || len(last) > len(first) {
		t.Errorf("the workbook changed, from %d to %d bytes", len(first), len(last))
	}
}

// Excel numbers parts by the position of their tabs, so a new part must not be named after a sheet's id.
func TestNewPartsDoNotOverwriteOthers(t *testing.T) {
	parts := booktest.Unpack(t, plainWorkbook(t))
	parts["xl/worksheets/Sheet2.xml"] = parts["xl/worksheets/sheet1.xml"]
	delete(parts, "xl/worksheets/sheet1.xml")
	parts.Replace(t, "[Content_Types].xml", "sheet1.xml", "Sheet2.xml")
	parts.Replace(t, "xl/_rels/workbook.xml.rels", "sheet1.xml", "Sheet2.xml")
	after := booktest.Unpack(t, withResult(t, parts.Pack(t), smallReport()))
	checkKept(t, parts, after)
	if after["xl/worksheets/sheet2.xml"] != "" {
		t.Error("two parts differ only in case")
	}
}

func TestRenamedTabIsReplacedAndCopiedTabIsKept(t *testing.T) {
	f := openResult(t, withResult(t, plainWorkbook(t), smallReport()))
	succeed(t, f.SetSheetName("Gantt", "Ann's wall"), errorOf(f.NewSheet("Last week")), f.CopySheet(4, 7),
		f.SetCellValue("Ann's wall", "A1", "stale"), f.SetCellValue("Last week", "A1", "kept"))
	parts := booktest.Unpack(t, bytesOf(t, f))
	// Excel gives a copy sheet-scoped twins of the names on the original.
	parts.Replace(t, "xl/workbook.xml", "</definedNames>", `<definedName name="noidle_tab" localSheetId="7">"Schedule"</definedName>`+
		`<definedName name="noidle_schedule" localSheetId="7">'Last week'!$A$1</definedName></definedNames>`)

	result := withResult(t, parts.Pack(t), smallReport())
	checkTabs(t, result, "Jobs", "Summary", "Ann's wall", "Job Gantt", "Schedule", "By job", "Work lists", "Last week")
	f = openResult(t, result)
	if wall, copied := rawRows(t, f, "Ann's wall")[0][0], rawRows(t, f, "Last week")[0][0]; wall == "stale" || copied != "kept" {
		t.Errorf("the renamed tab holds %q and the copy %q", wall, copied)
	}
}

func TestNewTabOfADeletedResultsNameIsKept(t *testing.T) {
	f := openResult(t, withResult(t, plainWorkbook(t), smallReport()))
	succeed(t, f.DeleteSheet("Gantt"), errorOf(f.NewSheet("Gantt")), f.SetCellValue("Gantt", "A1", "mine"))
	result := withResult(t, bytesOf(t, f), smallReport())
	checkTabs(t, result, "Jobs", "Summary", "Job Gantt", "Schedule", "By job", "Work lists", "Gantt", "Gantt (2)")
	if got := rawRows(t, openResult(t, result), "Gantt")[0][0]; got != "mine" {
		t.Errorf("the planner's tab holds %q", got)
	}
}

func TestReplacedSheetLeavesNothingBehind(t *testing.T) {
	clean := withResult(t, plainWorkbook(t), smallReport())
	f := openResult(t, clean)
	codeName := "Sheet9"
	succeed(t, f.AddComment("Schedule", excelize.Comment{Cell: "A2", Text: "rush"}),
		f.AddChart("Gantt", "C30", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Jobs!$C$2:$C$3"}}}),
		f.SetSheetProps("Schedule", &excelize.SheetPropsOptions{CodeName: &codeName}))
	parts := booktest.Unpack(t, bytesOf(t, f))
	parts["xl/calcChain.xml"] = `<calcChain><c r="H2" i="5"/></calcChain>`
	parts.Replace(t, "xl/_rels/workbook.xml.rels", "</Relationships>", `<Relationship Id="c" Type="x/calcChain" Target="calcChain.xml"/></Relationships>`)

	after := booktest.Unpack(t, withResult(t, parts.Pack(t), smallReport()))
	if got, want := slices.Sorted(maps.Keys(after)), slices.Sorted(maps.Keys(booktest.Unpack(t, clean))); !slices.Equal(got, want) {
		t.Errorf("parts are %q, want %q", got, want)
	}
	if !strings.Contains(after["xl/worksheets/sheet5.xml"], `codeName="Sheet9"`) {
		t.Error("Schedule lost the link to its module of macros")
	}
}

func TestFormulasThatReadAResultAreRecalculated(t *testing.T) {
	for formula, want := range map[string]bool{"MAX('By job'!C:C)": true, "Schedule!E2": true, "SUM(Jobs!C:C)": false} {
		f := openResult(t, withResult(t, plainWorkbook(t), smallReport()))
		succeed(t, f.SetCellFormula("Jobs", "F1", formula))
		after := booktest.Unpack(t, withResult(t, bytesOf(t, f), smallReport()))
		if got := after.Tree(t, "xl/workbook.xml").Child("calcPr").Attr("fullCalcOnLoad") == "1"; got != want {
			t.Errorf("%s: recalculated is %v", formula, got)
		}
	}
}

func TestResultOpensAtSummary(t *testing.T) {
	f := openResult(t, withResult(t, plainWorkbook(t), smallReport()))
	if got := f.GetActiveSheetIndex(); got != 1 {
		t.Errorf("it opens at tab %d", got)
	}
	f.SetActiveSheet(3)
	if got := openResult(t, withResult(t, bytesOf(t, f), smallReport())).GetActiveSheetIndex(); got != 1 {
		t.Errorf("left at Schedule, it opens at tab %d", got)
	}
}

func TestStrictWorkbookStaysStrict(t *testing.T) {
	parts := booktest.Unpack(t, plainWorkbook(t))
	toStrict := strings.NewReplacer(
		"schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main",
		"schemas.openxmlformats.org/officeDocument/2006/relationships", "purl.oclc.org/ooxml/officeDocument/relationships")
	for name, content := range parts {
		parts[name] = toStrict.Replace(content)
	}
	result := withResult(t, parts.Pack(t), smallReport())
	after := booktest.Unpack(t, result)
	checkKept(t, parts, after)
	checkTabs(t, result, append([]string{"Jobs"}, resultTabs...)...)
	for name, content := range after {
		if toStrict.Replace(content) != content {
			t.Errorf("%s mixes the two kinds of namespace", name)
		}
	}
}

// Exports of other programs use prefixes, and may have no styles or views at all.
func TestBareWorkbookWithPrefixes(t *testing.T) {
	parts := booktest.Unpack(t, plainWorkbook(t))
	delete(parts, "xl/styles.xml")
	for _, name := range []string{"[Content_Types].xml", "xl/_rels/workbook.xml.rels"} {
		parts[name] = regexp.MustCompile(`<[^<]*styles\.xml[^>]*></\w+>`).ReplaceAllString(parts[name], "")
	}
	parts["xl/workbook.xml"] = "\uFEFF" + `<x:workbook xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheets>` +
		`<x:sheet name="Jobs" sheetId="7" q:id="rId1" xmlns:q="http://schemas.openxmlformats.org/officeDocument/2006/relationships"/>` +
		`</x:sheets><x:calcPr/></x:workbook>`
	result := withResult(t, withResult(t, parts.Pack(t), smallReport()), smallReport())
	checkTabs(t, result, append([]string{"Jobs"}, resultTabs...)...)
	if got := rawRows(t, openResult(t, result), "Schedule")[1][0]; got != "A1" {
		t.Errorf("Schedule starts with %q", got)
	}
}

type fullDisk struct{ room int }

var errFullDisk = errors.New("disk full")

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.room -= len(p); d.room < 0 {
		return 0, errFullDisk
	}
	return len(p), nil
}

func TestFailedWriteIsReported(t *testing.T) {
	workbook := plainWorkbook(t)
	size := len(withResult(t, workbook, smallReport()))
	for _, room := range []int{0, size / 2, size - 1} {
		if err := xlsx.WriteResult(&fullDisk{room}, workbook, smallReport()); !errors.Is(err, errFullDisk) {
			t.Errorf("with room for %d of %d bytes the error is %v", room, size, err)
		}
	}
}

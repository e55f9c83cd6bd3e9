package xlsx_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
	"noidle/xlsx"
)

var resultTabs = []string{"Summary", "Gantt", "Schedule", "By job", "Work lists"}

func succeed(t testing.TB, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func reportOf(p *plan.Plan) *report.Report { return build.Report(p, reporttest.Schedule(p)) }

// smallReport has a gap: M1 does A1 from 0 to 30 and waits until A2 leaves M2 at 50.
func smallReport() *report.Report {
	return reportOf(reporttest.Plan(2, [][2]int64{{0, 30}, {1, 20}}, [][2]int64{{1, 50}, {0, 10}}))
}

func bytesOf(t testing.TB, f *excelize.File) []byte {
	t.Helper()
	var buffer bytes.Buffer
	succeed(t, f.Write(&buffer))
	return buffer.Bytes()
}

func plainWorkbook(t testing.TB) []byte {
	f := excelize.NewFile()
	succeed(t, f.SetSheetName("Sheet1", "Jobs"), f.SetSheetRow("Jobs", "A1", &[]any{"Job", "Machine", "Duration"}))
	return bytesOf(t, f)
}

// withResult writes a result, and checks in it what would make Excel offer a repair.
func withResult(t *testing.T, workbook []byte, r *report.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	succeed(t, xlsx.WriteResult(&out, workbook, r))
	checkPackage(t, unpack(t, out.Bytes()))
	return out.Bytes()
}

func openResult(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data))
	succeed(t, err)
	return f
}

func rawRows(t *testing.T, f *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
	succeed(t, err)
	return rows
}

// packageParts holds the content of a workbook's parts by name.
type packageParts map[string]string

func unpack(t *testing.T, data []byte) packageParts {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	succeed(t, err)
	parts := packageParts{}
	for _, file := range archive.File {
		r, err := file.Open()
		succeed(t, err)
		content, err := io.ReadAll(r)
		succeed(t, err)
		if _, twice := parts[file.Name]; twice {
			t.Fatalf("%s is in the file twice", file.Name)
		}
		parts[file.Name] = string(content)
	}
	return parts
}

func (p packageParts) pack(t *testing.T) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		w, err := archive.Create(name)
		succeed(t, err)
		succeed(t, errorOf(io.WriteString(w, p[name])))
	}
	succeed(t, archive.Close())
	return data.Bytes()
}

func (p packageParts) replace(t *testing.T, part, from, to string) {
	t.Helper()
	if !strings.Contains(p[part], from) {
		t.Fatalf("%s does not hold %s", part, from)
	}
	p[part] = strings.ReplaceAll(p[part], from, to)
}

type xmlTree struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []xmlTree  `xml:",any"`
}

func (p packageParts) tree(t *testing.T, part string) (root xmlTree) {
	t.Helper()
	if err := xml.Unmarshal([]byte(p[part]), &root); err != nil {
		t.Fatalf("%s: %v", part, err)
	}
	return root
}

func (n xmlTree) attr(name string) string {
	for _, a := range n.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (n xmlTree) child(name string) xmlTree {
	for _, c := range n.Children {
		if c.XMLName.Local == name {
			return c
		}
	}
	return xmlTree{}
}

func checkPackage(t *testing.T, parts packageParts) {
	t.Helper()
	for _, entry := range parts.tree(t, "[Content_Types].xml").Children {
		if name := entry.attr("PartName"); name != "" && parts[name[1:]] == "" {
			t.Errorf("the content types list the missing %s", name)
		}
	}
	styles := 0
	for _, relation := range parts.tree(t, "xl/_rels/workbook.xml.rels").Children {
		target, absolute := strings.CutPrefix(relation.attr("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		if !strings.Contains(parts["[Content_Types].xml"], `"/`+target+`"`) && path.Ext(target) == ".xml" || parts[target] == "" {
			t.Errorf("%s is missing, or has no content type", target)
		}
		if path.Base(relation.attr("Type")) == "styles" {
			styles = checkStyles(t, parts.tree(t, target))
		}
	}
	checkOrder(t, parts.tree(t, "xl/workbook.xml"), "fileVersion workbookPr workbookProtection bookViews sheets definedNames calcPr")
	selected := 0
	for name, content := range parts {
		if path.Dir(name) != "xl/worksheets" {
			continue
		}
		selected += strings.Count(content, `tabSelected="1"`) + strings.Count(content, `tabSelected="true"`)
		if strings.Contains(content, "Page &amp;P of") {
			checkSheet(t, parts.tree(t, name), styles)
		}
	}
	if selected != 1 {
		t.Errorf("%d tabs are selected; typing goes into all of them", selected)
	}
}

func checkOrder(t *testing.T, parent xmlTree, order string) {
	t.Helper()
	last := -1
	for _, c := range parent.Children {
		at := slices.Index(strings.Fields(order), c.XMLName.Local)
		if at >= 0 && (at <= last || c.XMLName.Space != parent.XMLName.Space) {
			t.Errorf("%v is out of place in %v", c.XMLName, parent.XMLName)
		}
		if count := c.attr("count"); count != "" && count != strconv.Itoa(len(c.Children)) {
			t.Errorf("%s counts %s and has %d", c.XMLName.Local, count, len(c.Children))
		}
		last = max(last, at)
	}
}

func checkStyles(t *testing.T, root xmlTree) int {
	t.Helper()
	checkOrder(t, root, "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles")
	for _, xf := range root.child("cellXfs").Children {
		for _, kind := range []string{"font", "fill", "border"} {
			if id, _ := strconv.Atoi(xf.attr(kind + "Id")); id >= len(root.child(kind+"s").Children) {
				t.Errorf("there is no %s %d", kind, id)
			}
		}
	}
	return len(root.child("cellXfs").Children)
}

func checkSheet(t *testing.T, root xmlTree, styles int) {
	t.Helper()
	checkOrder(t, root, "sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells "+
		"pageMargins pageSetup headerFooter rowBreaks ignoredErrors")
	place := func(cell string) int {
		column, row, err := excelize.CellNameToCoordinates(cell)
		succeed(t, err)
		return row<<16 + column
	}
	last := 0
	for _, row := range root.child("sheetData").Children {
		if height, _ := strconv.ParseFloat(row.attr("ht"), 64); height > 409 {
			t.Errorf("row %s is %v high", row.attr("r"), height)
		}
		for _, cell := range row.Children {
			if style, _ := strconv.Atoi(cell.attr("s")); place(cell.attr("r")) <= last || style >= styles {
				t.Fatalf("%s is out of order, or its style %d is missing", cell.attr("r"), style)
			}
			last = place(cell.attr("r"))
		}
	}
	last = 0
	for _, merge := range root.child("mergeCells").Children {
		from, to, _ := strings.Cut(merge.attr("ref"), ":")
		if place(from) <= last || place(to) <= place(from) {
			t.Fatalf("the merged cells %s are empty or overlap others", merge.attr("ref"))
		}
		last = place(to)
	}
}

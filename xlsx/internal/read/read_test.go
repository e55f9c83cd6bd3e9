package read

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"noidle/internal/cells"
)

const (
	mainSpace = `http://schemas.openxmlformats.org/spreadsheetml/2006/main`
	linkSpace = `http://schemas.openxmlformats.org/officeDocument/2006/relationships`
)

// formats are the number formats of the styles from 1 on.
var formats = []string{"h:mm", "[h]:mm", "dd/mm/yyyy hh:mm", "000", `0.0 "h"`, `"J-"00`, "[$-F400]h:mm:ss AM/PM", `#,##0.00;[Red]\-0`}

// parts returns a workbook with one sheet, whose XML is given from <sheetData> on.
func parts(sheet string) map[string]string {
	var codes, styles string
	for i, code := range formats {
		codes += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode='%s'/>`, 164+i, code)
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 164+i)
	}
	links := func(kindsAndTargets ...string) string {
		list := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
		for link := range slices.Chunk(kindsAndTargets, 2) {
			list += fmt.Sprintf(`<Relationship Id="%[1]s" Type="%[3]s/%[1]s" Target="%[2]s"/>`, link[0], link[1], linkSpace)
		}
		return list + `</Relationships>`
	}
	return map[string]string{
		"_rels/.rels":                links("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": links("worksheet", "/xl/worksheets/sheet1.xml", "styles", "styles.xml", "sharedStrings", "sharedStrings.xml"),
		"xl/workbook.xml": `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `">` +
			`<sheets><sheet name="Jobs" sheetId="1" r:id="worksheet"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"xl/styles.xml": `<styleSheet xmlns="` + mainSpace + `"><numFmts>` + codes + `</numFmts><cellXfs><xf numFmtId="0"/>` + styles + `</cellXfs></styleSheet>`,
		"xl/sharedStrings.xml": `<sst xmlns="` + mainSpace + `"><si><t>Saw &amp; Co_x000D_</t></si>` +
			`<si><r><t>Ge</t></r><r><t>häuse</t></r><rPh><t>sound</t></rPh></si></sst>`,
		"xl/worksheets/sheet1.xml": `<?xml version="1.0"?><worksheet xmlns="` + mainSpace + `">` + sheet + `</worksheet>`,
	}
}

func zipped(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(part, parts[name])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func firstSheet(data []byte) (*cells.Sheet, error) {
	w, err := Open(data)
	if err != nil {
		return nil, err
	}
	sheet := &cells.Sheet{Name: w.Tabs[0].Name}
	if err := w.Fill(sheet, w.Tabs[0]); err != nil {
		return nil, err
	}
	return sheet, sheet.Load()
}

func TestCells(t *testing.T) {
	strict := strings.NewReplacer(mainSpace, "http://purl.oclc.org/ooxml/spreadsheetml/main", linkSpace, "http://purl.oclc.org/ooxml/officeDocument/relationships")
	for cell, want := range map[string]cells.Cell{
		`t="s"><v>0</v>`: {Value: "Saw & Co\r"},
		`t="s"><v>1</v>`: {Value: "Gehäuse"},
		`t="inlineStr"><is><t><![CDATA[<b>]]></t></is>`:             {Value: "<b>"},
		`t="inlineStr"><is><t>炉</t><rPh><r><t>ろ</t></r></rPh></is>`: {Value: "炉"},
		`t="inlineStr"><is><t>_xD842__xdfb7__x005F_x0041_</t></is>`: {Value: "𠮷_x0041_"},
		`t="b"><v>1</v>`:                         {Value: "TRUE"},
		`t="e"><f>1/0</f><v>#DIV/0!</v>`:         {Value: "#DIV/0!", Kind: cells.Error},
		`><v>2.5</v>`:                            {Value: "2.5", Kind: cells.Number},
		`><v>4.711E+3</v>`:                       {Value: "4711", Kind: cells.Number},
		`s="8"><v>2.5</v>`:                       {Value: "2.5", Kind: cells.Number},
		`s="1"><v>1.125</v>`:                     {Value: "1.125", Kind: cells.Time},
		`s="7"><v>0.25</v>`:                      {Value: "0.25", Kind: cells.Time},
		`s="2"><v>30</v>`:                        {Value: "30", Kind: cells.Time},
		`s="1"><v>30</v>`:                        {Value: "30", Kind: cells.Date}, // shows as 0:00
		`s="3"><v>46447.25</v>`:                  {Value: "46447.25", Kind: cells.Date},
		`s="3" t="d"><v>2027-03-01T06:00:00</v>`: {Value: "46447.25", Kind: cells.Date},
		`s="1" t="d"><v>06:00:00.000</v>`:        {Value: "0.25", Kind: cells.Time},
		`s="4"><v>7</v>`:                         {Value: "007", Kind: cells.Number},
		`s="5"><v>1.25</v>`:                      {Value: "1.25 h", Kind: cells.Labelled},
		`s="6"><v>3</v>`:                         {Value: "J-03", Kind: cells.Labelled},
		`><f>A1*2</f><v>99</v>`:                  {Value: "99", Kind: cells.Number},
		`t="str"><f>A1*2</f>`:                    {Value: "8", Kind: cells.Number},
		`><f>A1*2</f><v/>`:                       {Value: "8", Kind: cells.Number},
		`><f>A1*2</f><v>0</v>`:                   {Value: "8", Kind: cells.Number},
		`s="1"><f>A1/16</f>`:                     {Value: "0.25", Kind: cells.Time},
		`><f>IF(A1=4,"",1)</f>`:                  {},
		`><f>NOSUCH(A1)</f><v>0</v>`:             {Value: cells.Uncalculated, Kind: cells.Error},
	} {
		transitional := parts(`<sheetData><row r="1"><c r="A1"><v>4</v></c><c r="C1" ` + cell + `</c></row></sheetData>`)
		twin := map[string]string{}
		for name, part := range transitional {
			twin[name] = strict.Replace(part)
		}
		for _, workbook := range []map[string]string{transitional, twin} {
			if sheet, err := firstSheet(zipped(t, workbook)); err != nil {
				t.Errorf("%s: %v", cell, err)
			} else if got := sheet.At(0, 2); got != want {
				t.Errorf("%s = %+v, want %+v", cell, got, want)
			}
		}
	}
}

const threeRows = `<sheetData><row><c><v>1</v></c><c><v>2</v></c></row><row hidden="1"><c/><c><v>3</v></c></row>` +
	`<row r="4"><c r="B4"><v>4</v></c></row></sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells>`

func TestRowsMergesAndHiddenRows(t *testing.T) {
	sheet, err := firstSheet(zipped(t, parts(threeRows)))
	if err != nil {
		t.Fatal(err)
	}
	if merged := sheet.At(1, 0); merged.Value != "1" || !merged.Merged || sheet.At(3, 1).Value != "4" || !slices.Equal(sheet.HiddenRows, []int{1}) {
		t.Errorf("got %+v", sheet)
	}
}

func TestOnlySheetDataHoldsRowsAndCells(t *testing.T) {
	anchor := `<anchor><from><xdr:col>1</xdr:col><xdr:row>0</xdr:row></from><c><v>9</v>text</c></anchor>`
	sheet, err := firstSheet(zipped(t, parts(anchor+threeRows+anchor)))
	if err != nil || len(sheet.Rows) != 4 || len(sheet.Rows[3]) != 2 {
		t.Errorf("got %+v, %v", sheet, err)
	}
}

func TestDamageIsNeverAShorterSheet(t *testing.T) {
	const name = "xl/worksheets/sheet1.xml"
	workbook := parts(threeRows)
	whole, good := workbook[name], zipped(t, workbook)
	var damaged [][]byte
	for i := strings.Index(whole, "<worksheet"); i < len(whole); i++ {
		workbook[name] = whole[:i]
		damaged = append(damaged, zipped(t, workbook))
		if strings.ContainsRune(`<>"`, rune(whole[i])) && i < strings.Index(whole, "<mergeCells") {
			workbook[name] = whole[:i] + whole[i+1:]
			damaged = append(damaged, zipped(t, workbook))
		}
	}
	delete(workbook, name)
	damaged = append(damaged, zipped(t, workbook), good[:len(good)/2],
		bytes.Replace(good, []byte("<v>4</v>"), []byte("<v>5</v>"), 1), // fails the checksum
		zipped(t, parts(`<sheetData><row><c t="s"><v>9</v></c></row></sheetData>`)),
		zipped(t, parts(`<sheetData><row r="1"><c><v>1</v></c></row><row r="1"><c><v>2</v></c></row></sheetData>`)))
	for i, data := range damaged {
		if sheet, err := firstSheet(data); !errors.Is(err, errDamaged) {
			t.Errorf("file %d: got %+v, %v", i, sheet, err)
		}
	}
}

func TestOtherArchives(t *testing.T) {
	for want, content := range map[error]map[string]string{
		errODS:     {"mimetype": "", "content.xml": ""},
		errBinary:  {"xl/workbook.bin": ""},
		errForeign: {"photo.jpg": ""},
	} {
		if _, err := Open(zipped(t, content)); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: cells.MaxBytes + 1})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(data.Bytes()); !errors.Is(err, errHuge) {
		t.Errorf("a huge part: got %v", err)
	}
	tall := strings.Repeat(`<row><c><v>1</v></c></row>`, cells.MaxRows+1)
	if _, err := firstSheet(zipped(t, parts(`<sheetData>`+tall+`</sheetData>`))); !errors.Is(err, cells.ErrTooLarge) {
		t.Errorf("a tall sheet: got %v", err)
	}
}

// elementList records the elements that a scan meets.
type elementList []string

func (l *elementList) start(name []byte, _ attributes) error {
	*l = append(*l, string(name))
	return nil
}

func (*elementList) end(_, _ []byte) error { return nil }

// FuzzScan holds the scanner to encoding/xml: where both accept a text, they see the same elements.
func FuzzScan(f *testing.F) {
	f.Add(`<w>` + threeRows + `</w>`)
	f.Add(`<?p?><x:a b = '>'><!-- <c> --><t>&lt;<![CDATA[<c>]]></t ></x:a>`)
	f.Fuzz(func(t *testing.T, text string) {
		var got, want elementList
		if scan(strings.NewReader(text), &got) != nil {
			return
		}
		for decoder := xml.NewDecoder(strings.NewReader(text)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return
			}
			if element, ok := token.(xml.StartElement); ok {
				if strings.Contains(element.Name.Local, ":") {
					return // a stray colon is no prefix to encoding/xml
				}
				want = append(want, element.Name.Local)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q has %q, want %q", text, got, want)
		}
	})
}

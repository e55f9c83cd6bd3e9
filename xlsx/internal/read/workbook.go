// Package read turns the parts of a workbook into cells.
//
// It parses the XML itself, in one pass: excelize's row reader gives neither number formats nor errors in
// the XML, and its cell look-ups hold a whole sheet in memory. Elements are matched by their local names, so
// strict and transitional OOXML read alike.
package read

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"noidle/internal/cells"
)

var (
	errDamaged   = errors.New("the file is damaged or incomplete; open it in Excel, let Excel repair it, and save it again as .xlsx")
	errODS       = errors.New("this is an OpenDocument file (.ods); open it and save it as an Excel Workbook (.xlsx)")
	errBinary    = errors.New("this is a binary workbook (.xlsb); open it in Excel and save it as an Excel Workbook (.xlsx)")
	errForeign   = errors.New("this is not an Excel workbook; save the plan as an Excel Workbook (.xlsx) or as CSV")
	errManyTexts = errors.New("the workbook holds more than 8,000,000 different texts; copy the plan into a new workbook")
	errHuge      = fmt.Errorf("the workbook holds more than %d MB once unzipped; copy the plan into a new workbook", cells.MaxBytes>>20)
)

// Workbook is an open workbook.
type Workbook struct {
	Tabs     []Tab
	Names    []Name
	Date1904 bool
	// Signed is set if the workbook has a digital signature.
	Signed bool
	// Zeros may be changed until a sheet is filled.
	Zeros Trust
	// Note is told of what was assumed to get at the cells.
	Note func(string)

	parts      map[string]*zip.File // by name in lower case
	texts      []string
	formats    []format // by style index
	cellsLeft  int
	calculator calculator
}

// Tab is a worksheet.
type Tab struct {
	Name   string
	Hidden bool
	part   string
}

// Name is a defined name.
type Name struct {
	Name    string `xml:"name,attr"`
	Scope   string `xml:"localSheetId,attr"`
	Formula string `xml:",chardata"`
}

type workbookXML struct {
	Version struct {
		App string `xml:"appName,attr"`
	} `xml:"fileVersion"`
	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Names       []Name      `xml:"definedNames>definedName"`
	Calculation calculation `xml:"calcPr"`
	Alternative calculation `xml:"AlternateContent>Fallback>calcPr"`
}

type calculation struct {
	OnLoad string `xml:"fullCalcOnLoad,attr"`
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// Open reads all that the sheets share.
func Open(data []byte) (*Workbook, error) {
	w := &Workbook{cellsLeft: 2 * cells.MaxCells, calculator: calculator{data: data}, Note: func(string) {}}
	if err := w.unzip(data); err != nil {
		return nil, err
	}
	main, err := w.mainPart()
	if err != nil {
		return nil, err
	}
	var book workbookXML
	if err := w.decode(main, &book); err != nil {
		return nil, err
	}
	if len(book.Sheets) == 0 {
		return nil, errForeign
	}
	w.Names, w.Date1904 = book.Names, isTrue(book.Properties.Date1904)
	if isTrue(book.Calculation.OnLoad) || isTrue(book.Alternative.OnLoad) {
		w.Zeros = Worthless
	} else if book.Version.App == "Calc" {
		w.Zeros = Checked
	}
	links, err := w.relationships(main)
	if err != nil {
		return nil, err
	}
	if err := w.listTabs(book, links); err != nil {
		return nil, err
	}
	if err := w.readTexts(target(links, "sharedStrings")); err != nil {
		return nil, err
	}
	return w, w.readFormats(target(links, "styles"))
}

func (w *Workbook) unzip(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errDamaged
	}
	w.parts = map[string]*zip.File{}
	// The stated sizes can be trusted: package zip fails a part that outgrows its own.
	left := uint64(cells.MaxBytes)
	for _, file := range archive.File {
		if file.UncompressedSize64 > left {
			return errHuge
		}
		left -= file.UncompressedSize64
		w.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/"))] = file
	}
	return nil
}

func (w *Workbook) mainPart() (string, error) {
	switch {
	case w.parts["mimetype"] != nil && w.parts["content.xml"] != nil:
		return "", errODS
	case w.parts["xl/workbook.bin"] != nil:
		return "", errBinary
	case w.parts["_rels/.rels"] == nil && w.parts["xl/workbook.xml"] == nil:
		return "", errForeign
	}
	links, err := w.relationships("")
	w.Signed = target(links, "origin") != ""
	return target(links, "officeDocument"), err
}

func relationshipsPart(part string) string {
	folder, name := path.Split(part)
	return folder + "_rels/" + name + ".rels"
}

// relationships lists a part's links, with their targets as part names.
func (w *Workbook) relationships(part string) ([]relationship, error) {
	folder, _ := path.Split(part)
	var list struct {
		Links []relationship `xml:"Relationship"`
	}
	err := w.decode(relationshipsPart(part), &list)
	for i, link := range list.Links {
		if !strings.HasPrefix(link.Target, "/") {
			link.Target = folder + link.Target
		}
		list.Links[i].Target = strings.ToLower(path.Clean("/" + link.Target)[1:])
	}
	return list.Links, err
}

func target(links []relationship, kind string) string {
	for _, link := range links {
		if path.Base(link.Type) == kind {
			return link.Target
		}
	}
	return ""
}

func (w *Workbook) listTabs(book workbookXML, links []relationship) error {
	byID := map[string]relationship{}
	for _, link := range links {
		byID[link.ID] = link
	}
	for _, sheet := range book.Sheets {
		tab := Tab{Name: unescape(sheet.Name), Hidden: sheet.State != "" && sheet.State != "visible"}
		link, found := byID[sheet.ID]
		if !found && sheet.ID != "" {
			return errDamaged
		}
		if path.Base(link.Type) == "worksheet" {
			tab.part = link.Target
		}
		w.Tabs = append(w.Tabs, tab)
	}
	return nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

package ooxml

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/internal/plan"
)

// The margins of a printed page, in points.
const (
	SideMargin = 28.8
	EndMargin  = 39.6

	maxPageBreaks = 1023
)

// Setup is how a sheet appears on screen and on paper. It always prints one page wide, with page numbers.
type Setup struct {
	// Widths are in points, and zero hides a column.
	Widths []float64
	// Rows is the number of rows, if it is known.
	Rows int
	// HeaderRows stay in view, and are printed on every page.
	HeaderRows int
	// Filter puts filter buttons on the first row.
	Filter bool
	// Grid shows the lines between cells.
	Grid     bool
	TabColor uint32

	Paper     plan.Paper
	Landscape bool
	// Title and Stamp are printed at the top of each page, beside the sheet's name, and Remark at its foot.
	Title, Stamp, Remark string

	// Offers help to type in columns, below the header rows.
	Offers []Offer
}

// Offer is a drop-down list, a hint or both. It refuses nothing that is typed.
type Offer struct {
	Column  int
	Choices string // separated by commas
	Hint    string
}

// Begin writes what the schema puts before the cells.
func (s *Sheet) Begin(setup Setup) {
	s.setup = setup
	for column := range setup.Widths {
		s.letters = append(s.letters, columnLetters(column))
	}
	s.buffer = append(s.buffer, xmlHeader+`<worksheet xmlns="`+s.book.dialect.main+`">`...)
	properties := element("sheetPr", "codeName", s.head.codeName)
	if setup.TabColor != 0 {
		properties.add(color("tabColor", setup.TabColor))
	}
	s.put(properties.add(element("pageSetUpPr", "fitToPage", "1")))
	if setup.Rows > 0 && s.table == nil { // a table may add columns
		s.put(element("dimension", "ref", s.area(setup.Rows)))
	}
	s.put(element("sheetViews").add(s.view()), element("sheetFormatPr", "defaultRowHeight", "15"), s.columns())
	s.buffer = append(s.buffer, "<sheetData>"...)
}

func columnLetters(column int) string {
	return strings.TrimSuffix(cells.Ref{Col: column}.Address(), "1")
}

func (s *Sheet) put(nodes ...*node) {
	for _, n := range nodes {
		s.buffer = n.appendTo(s.buffer)
	}
}

func (s *Sheet) lastColumn() string { return s.letters[len(s.letters)-1] }

func (s *Sheet) area(rows int) string { return "A1:" + s.lastColumn() + strconv.Itoa(rows) }

func (s *Sheet) view() *node {
	view := element("sheetView", "showGridLines", when(!s.setup.Grid, "0"), "tabSelected", when(s.head.selected, "1"), "workbookViewId", "0")
	rows := s.setup.HeaderRows
	if rows == 0 {
		return view
	}
	const pane = "bottomLeft"
	return view.add(
		element("pane", "ySplit", strconv.Itoa(rows), "topLeftCell", cells.Ref{Row: rows}.Address(), "activePane", pane, "state", "frozen"),
		element("selection", "pane", pane))
}

func (s *Sheet) columns() *node {
	list, widths, digit := element("cols"), s.setup.Widths, s.book.styles.digitWidth()
	for first, end := 0, 0; first < len(widths); first = end {
		for end < len(widths) && widths[end] == widths[first] {
			end++
		}
		hidden, digits := widths[first] == 0, min(math.Ceil(widths[first]/digit*256)/256, 255)
		if hidden {
			digits = 22
		}
		list.add(element("col", "min", strconv.Itoa(first+1), "max", strconv.Itoa(end), "width", decimal(digits),
			"hidden", when(hidden, "1"), "customWidth", "1"))
	}
	return list
}

// close writes what the schema puts after the cells, in its order.
func (s *Sheet) close() error {
	s.End()
	scope := strconv.Itoa(s.index)
	if s.setup.Filter && s.table == nil { // a table has its own
		s.put(element("autoFilter", "ref", s.area(s.rows)))
		s.book.Define(Name{"_xlnm._FilterDatabase", scope, s.book.Reference(s.index, fmt.Sprintf("$A$1:$%s$%d", s.lastColumn(), s.rows))})
	}
	if s.setup.HeaderRows > 0 {
		s.book.define(Name{"_xlnm.Print_Titles", scope, s.book.Reference(s.index, fmt.Sprintf("$1:$%d", s.setup.HeaderRows))})
	}
	if len(s.merges) > 0 {
		s.buffer = fmt.Appendf(s.buffer, `<mergeCells count="%d">`, len(s.merges))
		for _, area := range s.merges {
			s.buffer = append(s.buffer, `<mergeCell ref="`+area+`"/>`...)
		}
		s.buffer = append(s.buffer, "</mergeCells>"...)
	}
	s.putOffers()
	s.putPage()
	s.put(element("ignoredErrors").add(element("ignoredError", "sqref", s.area(s.rows), "numberStoredAsText", "1")))
	if s.table != nil {
		s.table.resize(s.rows)
		s.put(element("tableParts", "count", "1").add(element("tablePart", "xmlns:r", s.book.dialect.relations, "r:id", tableRelation)))
	}
	s.buffer = append(s.buffer, "</worksheet>"...)
	s.flush()
	return s.err
}

func (s *Sheet) putOffers() {
	if len(s.setup.Offers) == 0 || s.rows <= s.setup.HeaderRows {
		return
	}
	all := element("dataValidations")
	for _, offer := range s.setup.Offers {
		letter, isList := s.letters[offer.Column], offer.Choices != ""
		rule := element("dataValidation", "type", when(isList, "list"), "allowBlank", "1", "showInputMessage", when(offer.Hint != "", "1"),
			"prompt", offer.Hint, "sqref", fmt.Sprintf("%s%d:%[1]s%[3]d", letter, s.setup.HeaderRows+1, s.rows))
		if isList {
			choices := element("formula1")
			choices.text = `"` + offer.Choices + `"`
			rule.add(choices)
		}
		all.appendCounted(rule)
	}
	s.put(all)
}

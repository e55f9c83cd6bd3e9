package ooxml

import (
	"archive/zip"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
)

// table is an Excel Table that is carried over to a tab's new content.
type table struct {
	part string
	root *node
	// needed holds the names of the columns that formulas read.
	needed []string
	// headers are the cells of the first row so far.
	headers []string
	style   StyleID
}

// KeepTable makes an Excel Table on a tab cover what is drawn there, which must be a list under a row of
// headers. Of several it keeps the one that has the given column, or else starts at A1.
func (b *Workbook) KeepTable(tab int, column string) {
	t := b.tabs[tab]
	for _, candidate := range b.tablesOf(t) {
		hasColumn := slices.ContainsFunc(candidate.columns(), func(n *node) bool { return strings.EqualFold(n.get("name"), column) })
		fromQuery := b.archive.has(relationsPart(candidate.part))
		if !fromQuery && (hasColumn || t.table == nil && strings.HasPrefix(candidate.root.get("ref"), "A1:")) {
			t.table = candidate
		}
		if t.table == candidate && hasColumn {
			break
		}
	}
	if t.table == nil {
		return
	}
	for _, n := range t.table.columns() {
		// Characters other than these may be escaped in a formula.
		name := n.get("name")
		tail := name[strings.LastIndexAny(name, `[]#'"&<>`)+1:]
		if b.formulasMention([]string{tail + "]"}) {
			t.table.needed = append(t.table.needed, name)
		}
	}
}

// LostTables names the Excel Tables on a tab that drawing it removes.
func (b *Workbook) LostTables(tab int) (names []string) {
	t := b.tabs[tab]
	for _, other := range b.tablesOf(t) {
		if t.table == nil || t.table.part != other.part {
			names = append(names, other.name())
		}
	}
	return names
}

// tablesOf leaves out what it cannot read; Save reports that.
func (b *Workbook) tablesOf(t *tab) (tables []*table) {
	relations, err := b.archive.parse(relationsPart(t.part))
	if err != nil {
		return nil
	}
	for _, relation := range relations.children {
		if path.Base(relation.get("Type")) != "table" {
			continue
		}
		part := target(t.part, relation)
		if root, err := b.archive.parse(part); err == nil {
			tables = append(tables, &table{part: part, root: root})
		}
	}
	return tables
}

func (t *table) name() string { return cmp.Or(t.root.get("displayName"), t.root.get("name")) }

func (t *table) columns() []*node { return t.root.child("tableColumns").children }

func (t *table) hasHeader(name string) bool {
	return slices.ContainsFunc(t.headers, func(header string) bool { return strings.EqualFold(header, name) })
}

// addHeader returns the text of the next header cell. Excel wants each to be filled, short and unique.
func (t *table) addHeader(text string, style StyleID) string {
	const longest = 120 // characters, each of which may count twice towards 255
	if letters := []rune(text); len(letters) > longest {
		text = string(letters[:longest])
	}
	text = cmp.Or(text, "Column")
	header := text
	for n := 2; t.hasHeader(header); n++ {
		header = text + strconv.Itoa(n)
	}
	t.headers, t.style = append(t.headers, header), style
	return header
}

// addNeededHeaders keeps, empty, the columns that would leave a formula without a meaning.
func (s *Sheet) addNeededHeaders() {
	for _, name := range s.table.needed {
		if column := len(s.table.headers); !s.table.hasHeader(name) {
			s.letters = append(s.letters[:column], columnLetters(column))
			s.Text(column, s.table.style, name)
		}
	}
}

// resize makes the table cover the headers and the rows under them, with no totals, filter or sorting.
func (t *table) resize(rows int) {
	area := "A1:" + cells.Ref{Row: max(rows, 2) - 1, Col: len(t.headers) - 1}.Address()
	t.root.set("ref", area)
	t.root.unset("totalsRowCount", "headerRowCount", "insertRow")
	t.root.remove(func(n *node) bool { return n.name.Local == "sortState" })
	filter := t.root.child("autoFilter")
	filter.set("ref", area)
	filter.children = nil

	old, lastID := t.columns(), 0
	for _, n := range old {
		id, _ := strconv.Atoi(n.get("id"))
		lastID = max(lastID, id)
	}
	list := t.root.ensure("tableColumns", []string{"autoFilter", "tableColumns"})
	list.children = nil
	for _, header := range t.headers {
		name := columnName(header)
		var column *node
		if i := slices.IndexFunc(old, func(n *node) bool { return strings.EqualFold(n.get("name"), name) }); i >= 0 {
			column = old[i]
			column.children = nil // its formulas
			column.unset("totalsRowFunction", "totalsRowLabel")
		} else {
			lastID++
			column = element("tableColumn", "id", strconv.Itoa(lastID))
		}
		column.set("name", name)
		list.appendCounted(column)
	}
}

// columnName spells a header as Excel does in a table's part.
func columnName(header string) string {
	var name strings.Builder
	for i, r := range header {
		if r < ' ' || r == '_' && looksEscaped(header[i:]) {
			fmt.Fprintf(&name, "_x%04x_", r)
		} else {
			name.WriteRune(r)
		}
	}
	return name.String()
}

const tableRelation = "rId1"

func (b *Workbook) writeTable(out *zip.Writer, t *tab) error {
	relations := element("Relationships", "xmlns", packageRelations).add(
		element("Relationship", "Id", tableRelation, "Type", b.dialect.relations+"/table", "Target", relative(t.part, t.table.part)))
	if err := writePart(out, relationsPart(t.part), relations); err != nil {
		return err
	}
	return writePart(out, t.table.part, t.table.root)
}

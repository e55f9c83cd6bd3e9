package read

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"noidle/internal/cells"
)

// Attached lists the comments, text boxes, charts and pictures on a tab.
func (w *Workbook) Attached(tab Tab) ([]cells.Typing, error) {
	if w.parts[relationshipsPart(tab.part)] == nil {
		return nil, nil
	}
	links, err := w.relationships(tab.part)
	if err != nil {
		return nil, err
	}
	var found []cells.Typing
	// A thread also has a plain comment, which tells older programs that they cannot edit it.
	for _, kind := range []string{"threadedComment", "comments", "drawing"} {
		var part attachments
		if name := target(links, kind); w.parts[name] != nil {
			if err := w.decode(name, &part); err != nil {
				return nil, err
			}
		}
		threads := found
		for _, t := range part.list(tab.Name) {
			if t.Kind != cells.InComment || !slices.ContainsFunc(threads, func(thread cells.Typing) bool { return thread.Ref == t.Ref }) {
				found = append(found, t)
			}
		}
	}
	return found, nil
}

// attachments is a part that holds comments, threads or drawings.
type attachments struct {
	Comments []comment `xml:"commentList>comment"`
	Threads  []comment `xml:"threadedComment"`
	Drawings []drawing `xml:",any"`
}

type comment struct {
	Ref  string `xml:"ref,attr"`
	Text struct {
		Plain string   `xml:",chardata"`
		Whole string   `xml:"t"`
		Runs  []string `xml:"r>t"`
	} `xml:"text"`
}

type drawing struct {
	XMLName    xml.Name
	Row        int `xml:"from>row"`
	Col        int `xml:"from>col"`
	Paragraphs []struct {
		Runs []string `xml:"r>t"`
	} `xml:"sp>txBody>p"`
	// Choice is the drawing itself, if this is only a wrapper of alternatives.
	Choice *drawing `xml:"Choice>twoCellAnchor"`
}

func (a attachments) list(sheet string) (found []cells.Typing) {
	add := func(kind cells.TypingKind, row, col int, text string) {
		found = append(found, cells.Typing{
			Ref: cells.Ref{Sheet: sheet, Row: max(row, 0), Col: max(col, 0)}, Kind: kind, Cell: cells.Cell{Value: strings.TrimSpace(unescape(text))},
		})
	}
	for _, c := range slices.Concat(a.Comments, a.Threads) {
		col, row, _ := excelize.CellNameToCoordinates(c.Ref)
		add(cells.InComment, row-1, col-1, c.Text.Plain+c.Text.Whole+strings.Join(c.Text.Runs, ""))
	}
	for _, d := range a.Drawings {
		d := cmp.Or(d.Choice, &d)
		var lines []string
		for _, p := range d.Paragraphs {
			lines = append(lines, strings.Join(p.Runs, ""))
		}
		if strings.HasSuffix(d.XMLName.Local, "Anchor") {
			add(cells.InDrawing, d.Row, d.Col, strings.Join(lines, "\n"))
		}
	}
	return found
}

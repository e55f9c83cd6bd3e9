package read

import (
	"slices"
	"testing"

	"noidle/internal/cells"
)

func TestAThreadIsListedWithoutItsStandIn(t *testing.T) {
	workbook := parts(threeRows)
	workbook["xl/worksheets/_rels/sheet1.xml.rels"] = `<r><Relationship Type="x/comments" Target="../c.xml"/>` +
		`<Relationship Type="x/threadedComment" Target="../t.xml"/><Relationship Type="x/drawing" Target="../d.xml"/></r>`
	workbook["xl/t.xml"] = `<ThreadedComments><threadedComment ref="B2"><text>Why?</text></threadedComment></ThreadedComments>`
	workbook["xl/c.xml"] = `<comments><authors/><commentList><comment ref="B2"><text><t>[Threaded comment]</t></text></comment>` +
		`<comment ref="C1"><text><r><t>Ann: </t></r><r><t>rush</t></r></text></comment></commentList></comments>`
	workbook["xl/d.xml"] = `<wsDr><oneCellAnchor><from><col>3</col><row>4</row></from><pic/></oneCellAnchor>` +
		`<AlternateContent><Choice><twoCellAnchor><from><col>1</col><row>2</row></from></twoCellAnchor></Choice><Fallback/></AlternateContent></wsDr>`
	w, err := Open(zipped(t, workbook))
	if err != nil {
		t.Fatal(err)
	}
	at := func(row, col int, kind cells.TypingKind, text string) cells.Typing {
		return cells.Typing{Ref: cells.Ref{Sheet: "Jobs", Row: row, Col: col}, Kind: kind, Cell: cells.Cell{Value: text}}
	}
	want := []cells.Typing{at(1, 1, cells.InComment, "Why?"), at(0, 2, cells.InComment, "Ann: rush"), at(4, 3, cells.InDrawing, ""), at(2, 1, cells.InDrawing, "")}
	if got, err := w.Attached(w.Tabs[0]); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

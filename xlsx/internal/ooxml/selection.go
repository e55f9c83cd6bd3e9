package ooxml

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"regexp"
	"strconv"
)

// sheetHead is what a sheet says of itself before its cells.
type sheetHead struct {
	selected bool
	// codeName ties a sheet to its module of macros.
	codeName string
}

// head takes a part that it cannot read for an empty one: a kept part is not ours to judge.
func (b *Workbook) head(t *tab) (head sheetHead) {
	_ = b.archive.read(t.part, func(r io.Reader) error {
		for decoder := newDecoder(r); ; {
			token, err := decoder.RawToken()
			start, _ := token.(xml.StartElement)
			if err != nil || start.Name.Local == "sheetData" {
				return nil
			}
			switch n := (node{attrs: start.Attr}); start.Name.Local {
			case "sheetPr":
				head.codeName = n.get("codeName")
			case "sheetView":
				head.selected = head.selected || isTrue(n.get("tabSelected"))
			}
		}
	})
	return head
}

// activate makes the workbook open at a tab, and returns it. With two tabs selected Excel would type into
// both, so the others are unselected; if one cannot be, as in UTF-16, the workbook opens there.
func (b *Workbook) activate(wanted int) int {
	active := wanted
	for i, t := range b.tabs {
		if t.draw != nil || !b.head(t).selected {
			continue
		}
		_ = b.archive.read(t.part, func(r io.Reader) error {
			_, t.unselect = unselected(r)
			return nil
		})
		if !t.unselect {
			active = i
		}
	}
	if entry := b.tabs[active].entry; entry.get("state") != "" {
		entry.set("state", "visible")
	}
	view := b.root.ensure("bookViews", workbookOrder).ensure("workbookView", []string{"workbookView"})
	view.set("activeTab", strconv.Itoa(active))
	if first, _ := strconv.Atoi(view.get("firstSheet")); first > active {
		view.set("firstSheet", "0")
	}
	return active
}

var selection = regexp.MustCompile(`(<(?:\w+:)?sheetView\b[^>]*?)\stabSelected\s*=\s*["'](?:1|true)["']`)

// unselected returns a sheet without the attribute that selects it, and whether there was one.
func unselected(sheet io.Reader) (io.Reader, bool) {
	const headLength = 1 << 14
	head, _ := io.ReadAll(io.LimitReader(sheet, headLength)) // an error comes again with the rest
	edited := selection.ReplaceAll(head, []byte("$1"))
	return io.MultiReader(bytes.NewReader(edited), sheet), len(edited) < len(head)
}

func (b *Workbook) writeUnselected(out *zip.Writer, t *tab) error {
	w, err := createPart(out, b.archive.byKey[key(t.part)].Name)
	if err != nil {
		return err
	}
	return b.archive.read(t.part, func(r io.Reader) error {
		r, _ = unselected(r)
		_, err := io.Copy(w, r)
		return err
	})
}

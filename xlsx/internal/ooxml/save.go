package ooxml

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Save writes the workbook. It opens at the given tab unless one of the kept tabs is selected: their bytes
// must not change, and with two tabs selected Excel would type into both.
func (b *Workbook) Save(w io.Writer, open int) error {
	if err := b.clearReplaced(); err != nil {
		return err
	}
	active := b.activate(open)
	b.updateContentTypes()

	out := newZipWriter(w)
	if err := writePart(out, contentTypesPart, b.contentTypes); err != nil {
		return err
	}
	for _, part := range []string{contentTypesPart, b.part, relationsPart(b.part), b.stylesPart} {
		b.archive.drop(part)
	}
	for _, t := range b.tabs {
		if t.draw != nil {
			b.archive.drop(t.part)
		}
	}
	if err := b.archive.copyKept(out); err != nil {
		return err
	}
	for i := range b.tabs {
		if err := b.writeTab(out, i, i == active); err != nil {
			return err
		}
	}
	return b.finish(out)
}

func (b *Workbook) finish(out *zip.Writer) error {
	if err := b.styles.check(); err != nil {
		return err
	}
	for _, part := range []struct {
		name string
		root *node
	}{{b.part, b.root}, {relationsPart(b.part), b.relations}, {b.stylesPart, b.styles.root}} {
		if err := writePart(out, part.name, part.root); err != nil {
			return err
		}
	}
	return out.Close()
}

// clearReplaced removes what belongs to the old content of the tabs that are drawn again.
func (b *Workbook) clearReplaced() error {
	var parts, names []string
	for i, t := range b.tabs {
		if t.draw == nil || !b.archive.has(t.part) {
			continue
		}
		parts, names = append(parts, t.part), append(names, t.entry.get("name"))
		b.RemoveNames(func(n Name) bool { return n.Scope == strconv.Itoa(i) && strings.HasPrefix(n.Name, "_xlnm.") })
	}
	if len(parts) == 0 {
		return nil
	}
	// The calculation chain may list formulas of the old content. Excel makes a new one.
	if chain := relationOfKind(b.relations, "calcChain"); chain != nil {
		b.archive.drop(target(b.part, chain))
		b.relations.remove(func(n *node) bool { return n == chain })
	}
	if b.keptTabsMention(names) {
		b.root.ensure("calcPr", workbookOrder).set("fullCalcOnLoad", "1")
	}
	return b.archive.dropAttachments(parts)
}

// keptTabsMention reports whether a formula may read one of the tabs, and so holds a stale value.
func (b *Workbook) keptTabsMention(tabs []string) bool {
	var needles [][]byte
	for _, name := range tabs {
		name = name[strings.LastIndexAny(name, `'"&<>`)+1:] // those have several spellings
		needles = append(needles, []byte(name+"!"), []byte(name+"'!"), []byte(name+"&apos;!"), []byte(name+"&#39;!"))
	}
	mentions := func(text []byte) bool {
		return bytes.IndexByte(text, '!') >= 0 && slices.ContainsFunc(needles, func(n []byte) bool { return bytes.Contains(text, n) })
	}
	found := slices.ContainsFunc(b.Names(), func(n Name) bool {
		return !strings.HasPrefix(n.Name, "_xlnm.") && !b.isHidden(n) && mentions([]byte(n.Formula))
	})
	for _, t := range b.tabs {
		if found || t.draw != nil {
			continue
		}
		err := b.archive.read(t.part, func(r io.Reader) error {
			for buffered := bufio.NewReaderSize(r, 1<<16); !found; {
				window, err := buffered.Peek(1 << 16)
				if found = mentions(window); err != nil {
					break
				}
				_, _ = buffered.Discard(len(window) - 256) // it is in the buffer; the rest overlaps the next window
			}
			return nil
		})
		found = found || err != nil
	}
	return found
}

func (b *Workbook) isHidden(name Name) bool {
	return slices.ContainsFunc(b.root.child("definedNames").children, func(n *node) bool {
		return n.get("name") == name.Name && isTrue(n.get("hidden"))
	})
}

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

// activate chooses the tab that the workbook opens at.
func (b *Workbook) activate(wanted int) int {
	view := b.root.ensure("bookViews", workbookOrder).ensure("workbookView", []string{"workbookView"})
	current, _ := strconv.Atoi(view.get("activeTab"))
	active := -1
	for i, t := range b.tabs {
		if t.draw == nil && (active < 0 || i == current) && b.head(t).selected {
			active = i
		}
	}
	if active < 0 {
		active = wanted
		if entry := b.tabs[active].entry; entry.get("state") != "" {
			entry.set("state", "visible")
		}
	}
	view.set("activeTab", strconv.Itoa(active))
	if first, _ := strconv.Atoi(view.get("firstSheet")); first > active {
		view.set("firstSheet", "0")
	}
	return active
}

// updateContentTypes forgets dropped parts, and makes a workbook of an Excel template.
func (b *Workbook) updateContentTypes() {
	b.contentTypes.remove(func(n *node) bool { return b.archive.dropped[key(n.get("PartName"))] })
	asWorkbook := strings.NewReplacer("template.main", "sheet.main", "template.macroEnabled", "sheet.macroEnabled")
	for _, n := range b.contentTypes.children {
		if key(n.get("PartName")) == key(b.part) {
			n.set("ContentType", asWorkbook.Replace(n.get("ContentType")))
		}
	}
}

func (b *Workbook) writeTab(out *zip.Writer, index int, selected bool) error {
	t := b.tabs[index]
	if t.draw == nil {
		return nil
	}
	w, err := createPart(out, t.part)
	if err != nil {
		return err
	}
	sheet := &Sheet{book: b, index: index, w: w, head: sheetHead{selected, b.head(t).codeName}}
	t.draw(sheet)
	return sheet.close()
}

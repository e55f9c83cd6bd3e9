// Package booktest lets tests take a workbook apart, and find what would make Excel offer to repair it.
package booktest

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Parts holds the content of a workbook's parts by name.
type Parts map[string]string

// Unpack fails the test if a part is damaged or comes twice.
func Unpack(t testing.TB, workbook []byte) Parts {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	must(t, err)
	parts := Parts{}
	for _, file := range archive.File {
		r, err := file.Open()
		must(t, err)
		content, err := io.ReadAll(r)
		must(t, err)
		if _, twice := parts[file.Name]; twice {
			t.Fatalf("%s is in the file twice", file.Name)
		}
		parts[file.Name] = string(content)
	}
	return parts
}

// Pack makes a workbook of the parts.
func (p Parts) Pack(t testing.TB) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		must(t, err)
		_, err = io.WriteString(w, p[name])
		must(t, err)
	}
	must(t, archive.Close())
	return data.Bytes()
}

// Replace edits a part, which must hold the text.
func (p Parts) Replace(t testing.TB, part, from, to string) {
	t.Helper()
	if !strings.Contains(p[part], from) {
		t.Fatalf("%s does not hold %s", part, from)
	}
	p[part] = strings.ReplaceAll(p[part], from, to)
}

// Element is an element of XML.
type Element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []Element  `xml:",any"`
	Text     string     `xml:",chardata"`
}

// Tree parses a part.
func (p Parts) Tree(t testing.TB, part string) (root Element) {
	t.Helper()
	if err := xml.Unmarshal([]byte(p[part]), &root); err != nil {
		t.Fatalf("%s: %v", part, err)
	}
	return root
}

// Attr returns an attribute, whatever its prefix.
func (e Element) Attr(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Child returns the first child of that name, or an empty element.
func (e Element) Child(name string) Element {
	for _, c := range e.Children {
		if c.XMLName.Local == name {
			return c
		}
	}
	return Element{}
}

// link is a relationship to another part.
type link struct{ kind, part string }

func (p Parts) links(t testing.TB, source string) (links []link) {
	t.Helper()
	folder, name := path.Split(source)
	list := folder + "_rels/" + name + ".rels"
	if p[list] == "" {
		return nil
	}
	for _, relation := range p.Tree(t, list).Children {
		target, absolute := strings.CutPrefix(relation.Attr("Target"), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		if relation.Attr("TargetMode") != "External" {
			links = append(links, link{path.Base(relation.Attr("Type")), target})
		}
	}
	return links
}

package ooxml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"

	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const xmlHeader = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

// node is an XML element. Names keep their prefixes as written: encoding/xml would rename them, and Excel
// refers to prefixes by name in mc:Ignorable.
type node struct {
	name     xml.Name
	attrs    []xml.Attr
	children []*node
	text     string
}

// element makes a node from a name and pairs of attribute and value. Empty values are left out.
func element(name string, pairs ...string) *node {
	n := &node{name: xml.Name{Local: name}}
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			n.set(pairs[i], pairs[i+1])
		}
	}
	return n
}

func newDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		encoding, err := ianaindex.IANA.Encoding(label)
		if err != nil || encoding == nil || bytes.HasPrefix(bytes.ToUpper([]byte(label)), []byte("UTF")) {
			return r, nil // the byte-order mark has settled it
		}
		return encoding.NewDecoder().Reader(r), nil
	}
	return decoder
}

func parse(r io.Reader) (*node, error) {
	decoder := newDecoder(r)
	var open []*node
	for {
		token, err := decoder.RawToken()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = append(open, &node{name: token.Name, attrs: token.Attr})
		case xml.CharData:
			if len(open) > 0 && len(open[len(open)-1].children) == 0 {
				open[len(open)-1].text += string(token)
			}
		case xml.EndElement:
			last := len(open) - 1
			if last < 0 || open[last].name != token.Name {
				return nil, errors.New("an element is closed that is not open")
			}
			if last == 0 {
				return open[0], nil
			}
			open[last-1].children, open = append(open[last-1].children, open[last]), open[:last]
		}
	}
}

func (n *node) get(attr string) string {
	for _, a := range n.attrs {
		if a.Name == (xml.Name{Local: attr}) {
			return a.Value
		}
	}
	return ""
}

func (n *node) set(attr, value string) {
	name := xml.Name{Local: attr}
	if i := slices.IndexFunc(n.attrs, func(a xml.Attr) bool { return a.Name == name }); i >= 0 {
		n.attrs[i].Value = value
		return
	}
	n.attrs = append(n.attrs, xml.Attr{Name: name, Value: value})
}

func (n *node) unset(attrs ...string) {
	n.attrs = slices.DeleteFunc(n.attrs, func(a xml.Attr) bool { return a.Name.Space == "" && slices.Contains(attrs, a.Name.Local) })
}

// meant lists the elements that a node stands for: itself or, for mc:AlternateContent, those of each
// alternative, with the fallback last.
func (n *node) meant() (elements []*node) {
	if n.name.Local != "AlternateContent" {
		return []*node{n}
	}
	for _, alternative := range n.children {
		elements = append(elements, alternative.children...)
	}
	return elements
}

// forms lists the children of that name, those among alternatives included.
func (n *node) forms(name string) (forms []*node) {
	for _, c := range n.children {
		for _, form := range c.meant() {
			if form.name.Local == name {
				forms = append(forms, form)
			}
		}
	}
	return forms
}

// child returns the child of that name, or an empty node that is not in the tree.
func (n *node) child(name string) *node {
	if forms := n.forms(name); len(forms) > 0 {
		return forms[len(forms)-1]
	}
	return &node{}
}

// add appends children, in n's namespace.
func (n *node) add(children ...*node) *node {
	for _, c := range children {
		c.usePrefix(n.name.Space)
	}
	n.children = append(n.children, children...)
	return n
}

func (n *node) usePrefix(prefix string) {
	n.name.Space = prefix
	for _, c := range n.children {
		c.usePrefix(prefix)
	}
}

func (n *node) remove(unwanted func(*node) bool) {
	n.children = slices.DeleteFunc(n.children, unwanted)
}

// ensure returns the child of that name, adding it at its place in the schema's order if need be.
func (n *node) ensure(name string, order []string) *node {
	if c := n.child(name); c.name.Local != "" {
		return c
	}
	earlier, at := order[:slices.Index(order, name)], 0
	for i, c := range n.children {
		if slices.ContainsFunc(c.meant(), func(form *node) bool { return slices.Contains(earlier, form.name.Local) }) {
			at = i + 1
		}
	}
	c := &node{name: xml.Name{Space: n.name.Space, Local: name}}
	n.children = slices.Insert(n.children, at, c)
	return c
}

// appendCounted adds a child to a list that states its length, and returns the child's index.
func (n *node) appendCounted(child *node) int {
	n.add(child).set("count", strconv.Itoa(len(n.children)))
	return len(n.children) - 1
}

func (n *node) document() []byte { return n.appendTo([]byte(xmlHeader)) }

func (n *node) appendTo(b []byte) []byte {
	b = appendName(append(b, '<'), n.name)
	for _, a := range n.attrs {
		b = append(appendName(append(b, ' '), a.Name), '=', '"')
		b = append(appendEscaped(b, a.Value), '"')
	}
	if len(n.children) == 0 && n.text == "" {
		return append(b, '/', '>')
	}
	b = append(b, '>')
	if len(n.children) == 0 {
		b = appendEscaped(b, n.text)
	}
	for _, c := range n.children {
		b = c.appendTo(b)
	}
	return append(appendName(append(b, '<', '/'), n.name), '>')
}

func appendName(b []byte, name xml.Name) []byte {
	if name.Space != "" {
		b = append(append(b, name.Space...), ':')
	}
	return append(b, name.Local...)
}

func appendEscaped(b []byte, text string) []byte {
	buffer := bytes.NewBuffer(b)
	_ = xml.EscapeText(buffer, []byte(text)) // a Buffer does not fail
	return buffer.Bytes()
}

package booktest

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	workbookPart     = "xl/workbook.xml"
	contentTypesPart = "[Content_Types].xml"
	maxStringLength  = 255
)

// Check fails the test for each fault of a workbook. Among them are those that the Open XML SDK lets pass:
// overlapping merges, a cell or a defined name that comes twice, a name of a sheet that is not there, and a row
// over 409 points.
func Check(t testing.TB, workbook []byte) {
	t.Helper()
	for _, fault := range faultsOf(t, Unpack(t, workbook)) {
		t.Error(fault)
	}
}

type checker struct {
	t        testing.TB
	parts    Parts
	styles   int
	selected int
	faults   []string
}

func (c *checker) fault(format string, args ...any) {
	c.faults = append(c.faults, fmt.Sprintf(format, args...))
}

func faultsOf(t testing.TB, parts Parts) []string {
	t.Helper()
	c := &checker{t: t, parts: parts, styles: 1}
	c.checkParts()
	c.checkWorkbook(parts.Tree(t, workbookPart))
	links := parts.links(t, workbookPart)
	for _, l := range links {
		if l.kind == "styles" && parts[l.part] != "" {
			c.checkStyles(parts.Tree(t, l.part))
		}
	}
	for _, l := range links {
		if (l.kind == "worksheet" || l.kind == "chartsheet") && parts[l.part] != "" {
			c.checkSheet(l.part)
		}
	}
	if c.selected > 1 {
		c.fault("%d tabs are selected, and typing goes into all of them", c.selected)
	}
	return c.faults
}

func (c *checker) checkParts() {
	for _, entry := range c.parts.Tree(c.t, contentTypesPart).Children {
		if _, ok := c.parts[strings.TrimPrefix(entry.Attr("PartName"), "/")]; !ok && entry.Attr("PartName") != "" {
			c.fault("the content types list the missing %s", entry.Attr("PartName"))
		}
	}
	for _, l := range slices.Concat(c.parts.links(c.t, ""), c.parts.links(c.t, workbookPart)) {
		if _, ok := c.parts[l.part]; !ok {
			c.fault("%s is missing", l.part)
		} else if path.Ext(l.part) == ".xml" && !strings.Contains(c.parts[contentTypesPart], `"/`+l.part+`"`) {
			c.fault("%s has no content type", l.part)
		}
	}
}

func (c *checker) checkWorkbook(root Element) {
	c.checkOrder(root, "fileVersion workbookPr workbookProtection bookViews sheets definedNames calcPr")
	seen := map[string]bool{}
	for _, n := range root.Child("definedNames").Children {
		name, scope := n.Attr("name"), n.Attr("localSheetId")
		if tab, err := strconv.Atoi(scope); scope != "" && (err != nil || tab < 0 || tab >= len(root.Child("sheets").Children)) {
			c.fault("the name %s belongs to sheet %s, which is not there", name, scope)
		}
		key := scope + " " + strings.ToLower(name)
		if seen[key] {
			c.fault("the name %s is defined twice", name)
		}
		seen[key] = true
		for i, piece := range strings.Split(n.Text, `"`) {
			if i%2 == 1 && len(piece) > maxStringLength {
				c.fault("the name %s holds a string of %d characters", name, len(piece))
			}
		}
	}
}

// checkOrder looks only at the children that it is given an order for.
func (c *checker) checkOrder(parent Element, order string) {
	last := -1
	for _, child := range parent.Children {
		if forms := child.Child("Fallback").Children; len(forms) > 0 {
			child = forms[0]
		}
		at := slices.Index(strings.Fields(order), child.XMLName.Local)
		if at >= 0 && (at <= last || child.XMLName.Space != parent.XMLName.Space) {
			c.fault("%s is out of place in %s", child.XMLName.Local, parent.XMLName.Local)
		}
		if count := child.Attr("count"); count != "" && count != strconv.Itoa(len(child.Children)) {
			c.fault("%s counts %s and has %d", child.XMLName.Local, count, len(child.Children))
		}
		last = max(last, at)
	}
}

func (c *checker) checkStyles(root Element) {
	c.checkOrder(root, "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles")
	for _, xf := range root.Child("cellXfs").Children {
		for _, kind := range []string{"font", "fill", "border"} {
			if id, _ := strconv.Atoi(xf.Attr(kind + "Id")); id >= len(root.Child(kind+"s").Children) {
				c.fault("there is no %s %d", kind, id)
			}
		}
	}
	c.styles = len(root.Child("cellXfs").Children)
}

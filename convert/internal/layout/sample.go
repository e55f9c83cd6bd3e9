package layout

import (
	"slices"
	"strings"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
)

// sampleRows is how many of a column's cells are looked at to tell what it holds.
const sampleRows = 200

// count says how many of a column's first filled cells pass a test, and how many do not.
func (t *Table) count(c *Column, test func(cells.Cell) bool) (pass, fail int) {
	for row := t.top + 1; row < t.height && pass+fail < sampleRows; row++ {
		switch f := t.In(row, c); {
		case f.Blank() || isDash(f.Cell) || f.Value == c.Text:
		case test(f.Cell):
			pass++
		default:
			fail++
		}
	}
	return pass, fail
}

// Mostly reports whether at least half of a column's first filled cells pass a test.
func (t *Table) Mostly(c *Column, test func(cells.Cell) bool) bool {
	pass, fail := t.count(c, test)
	return pass > 0 && pass >= fail
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isDash reports whether a cell says "nothing here".
func isDash(c cells.Cell) bool {
	if text := value.Trim(c.Value); text != "" && len(text) <= 6 && c.Kind == cells.Text {
		return strings.Trim(text, "-–—") == "" || slices.Contains([]string{"x", "×", "/", "n/a", "na"}, strings.ToLower(text))
	}
	return false
}

// distinct counts the different values among a column's first filled cells, and those cells.
func (t *Table) distinct(c *Column) (values, filled int) {
	seen := map[string]bool{}
	filled, _ = t.count(c, func(cell cells.Cell) bool {
		seen[value.Key(cell.Value)] = true
		return true
	})
	return len(seen), filled
}

// repeats reports whether a column's values stand on several rows as a rule, not by one slip.
func (t *Table) repeats(c *Column) bool {
	values, filled := t.distinct(c)
	return filled-values > 1 && 4*values <= 3*filled
}

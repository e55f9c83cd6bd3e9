package layout

import (
	"slices"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// dropNeighbours ends the table at an empty column, unless that is only a margin between its own columns.
func (t *Table) dropNeighbours(listed map[string]bool) {
	for i := 2; i < len(t.columns); i++ {
		gap := t.emptyColumnBefore(i)
		if gap < 0 || slices.ContainsFunc(t.columns[i:], func(c *Column) bool { return c.named && c.role != schema.Own }) {
			continue
		}
		if t.hasOwnNames(i) || !t.formatOne && (t.hasOwnLabels(i, gap) || t.isStrangeToMatrix(i, listed)) {
			t.columns, t.beside, t.edge = t.columns[:i:i], t.columns[i:], gap
			return
		}
	}
}

// emptyColumnBefore returns the first column with no cells between two of the table's, or -1.
func (t *Table) emptyColumnBefore(i int) int {
	for col := t.columns[i-1].index + 1; col < t.columns[i].index; col++ {
		if !t.Filled(&Column{index: col}) {
			return col
		}
	}
	return -1
}

// hasOwnLabels reports whether a column of words with no header starts what lies beyond the gap, as it starts a matrix.
func (t *Table) hasOwnLabels(i, gap int) bool {
	for col := gap + 1; col < t.columns[i].index; col++ {
		if t.Mostly(&Column{index: col}, isWord) {
			return !slices.ContainsFunc(t.columns[i:], func(c *Column) bool { return c.Is(jobRoles...) || c.Is(schema.Duration) })
		}
	}
	return false
}

// hasOwnNames reports whether a Job or Machine column starts the right part, and the left part is whole without it.
func (t *Table) hasOwnNames(i int) bool {
	first, timed := t.columns[i], func(c *Column) bool { return c.Is(schema.Duration) }
	if first.Numbered || first.Rank(schema.Job) != schema.Sure && first.Rank(schema.Machine) != schema.Sure {
		return false
	}
	return slices.ContainsFunc(t.columns[:i], timed) || i > 2 && !slices.ContainsFunc(t.columns[i:], timed)
}

// isStrangeToMatrix reports whether the left part is a matrix, and no header of the right part is known as a machine's
// or as a job's. In a matrix, any other column of numbers would become a machine.
func (t *Table) isStrangeToMatrix(i int, listed map[string]bool) bool {
	timed := func(c *Column) bool {
		return !c.Numbered && c.Is(schema.Duration, schema.PerPiece, schema.Rate) && c.Rank(schema.Duration) != schema.Vague
	}
	namesSteps := func(c *Column) bool { return !c.Numbered && c.Is(schema.Machine, schema.Route) }
	rowPerStep := slices.ContainsFunc(t.columns, func(c *Column) bool { return c.named }) || slices.ContainsFunc(t.columns[:i], timed) ||
		slices.ContainsFunc(t.columns, timed) && slices.ContainsFunc(t.columns, namesSteps)
	belongs := func(c *Column) bool {
		return c.Is(notMachines...) || c.Is(schema.Route) || c.Numbered || c.namesKnownMachine(listed) || c.NamesJob()
	}
	first := t.columns[i]
	switch {
	case rowPerStep, belongs(first), first.Own:
		return false
	case t.Mostly(first, isWord): // it labels the numbers after it
		return slices.ContainsFunc(t.columns[i:], func(c *Column) bool { return t.Mostly(c, holdsTime) && !c.Is(notMachines...) })
	}
	return t.endsApart(t.columns[0], first) && !slices.ContainsFunc(t.columns[i:], belongs)
}

// endsApart reports whether two columns have their last cells in different rows.
func (t *Table) endsApart(a, b *Column) bool {
	for row := t.height - 1; row > t.top; row-- {
		if inA, inB := !t.In(row, a).Blank(), !t.In(row, b).Blank(); inA || inB {
			return inA != inB
		}
	}
	return false
}

func isWord(c cells.Cell) bool { return c.Kind == cells.Text && !value.LooksLikeDuration(c) }

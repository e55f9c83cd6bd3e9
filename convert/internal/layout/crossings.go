package layout

import (
	"cmp"
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// Crossing is the time between two families, as a row or a matrix gives it.
type Crossing struct {
	Machine, From, To, Time Field
	// Unit is that of a plain number, if a header or title gives one.
	Unit plan.Unit
}

// FindCrossings reads matrices with From down and To across. It returns nil unless the sheet holds nothing else.
//
//	Booth  Red  White
//	Red         40
//	White  10
//
// A machine may be named in the corner, in a title above it, or in a column Machine to the left. Matrices for
// several machines stand below each other, with an empty row between them.
func FindCrossings(sheet *cells.Sheet, isMachine func(name string) bool) (crossings []Crossing) {
	t := &Table{sheet: sheet}
	var m matrixHead
	for r, row := range sheet.Rows {
		var filled []Field
		for col := range row {
			if f := t.At(r, col); !f.Blank() {
				filled = append(filled, f)
			}
		}
		switch {
		case len(filled) == 0:
			if m.read {
				m = matrixHead{unit: m.unit}
			}
		case m.across == nil && (len(filled) == 1 || isCaption(filled)):
			m.takeTitle(filled[0], isMachine)
		case m.across == nil:
			m.takeHeader(t, filled, isMachine)
		default:
			found, ok := m.crossings(t, r, filled)
			if !ok {
				return nil
			}
			crossings, m.read = append(crossings, found...), true
		}
	}
	return crossings
}

// isCaption reports whether a row only says "From" and "To", as one above the families may.
func isCaption(filled []Field) bool {
	return !slices.ContainsFunc(filled, func(f Field) bool { return !header.Parse(f.Value).Is(schema.From, schema.To) })
}

// matrixHead is what stands above a matrix of crossings.
type matrixHead struct {
	machine Field
	unit    plan.Unit
	across  []Field
	// The columns of the families and, if above -1, of the machines.
	down, machines int
	read           bool
}

func (m *matrixHead) takeTitle(f Field, isMachine func(string) bool) {
	m.unit = cmp.Or(header.UnitIn(f.Value), m.unit)
	for _, name := range []string{f.Value, header.WithoutRemarks(f.Value)} {
		if _, after, labelled := strings.Cut(name, ":"); labelled {
			name = after
		}
		if isMachine(name) {
			m.machine = f.With(name)
		}
	}
}

// takeHeader tells the corner, which may be blank, from the families by the first row's times.
func (m *matrixHead) takeHeader(t *Table, filled []Field, isMachine func(string) bool) {
	top := filled[0].Ref.Row
	m.machines = -1
	if header.IsMachineWord(filled[0].Value) && len(filled) > 2 {
		m.machines = filled[0].Ref.Col
	}
	m.down = m.machines + 1
	for m.down < filled[len(filled)-1].Ref.Col && (t.At(top+1, m.down).Blank() || isCaption([]Field{t.At(top+1, m.down)})) {
		m.down++
	}
	for _, f := range filled {
		if f.Ref.Col > m.down {
			m.across = append(m.across, f)
		} else if f.Ref.Col == m.down {
			m.takeTitle(f, isMachine)
		}
	}
}

// crossings reads a row. It fails if a cell is under no family, or the row holds no times at all but words.
func (m *matrixHead) crossings(t *Table, row int, filled []Field) (found []Crossing, ok bool) {
	if f := t.At(row, m.machines); !f.Blank() {
		m.machine = f
	}
	from, words := t.At(row, m.down), 0
	for _, f := range filled {
		if f.Ref.Col <= m.down || isDash(f.Cell) {
			continue
		}
		i, under := slices.BinarySearchFunc(m.across, f.Ref.Col, func(to Field, col int) int { return to.Ref.Col - col })
		if !under || from.Blank() {
			return nil, false
		}
		if !holdsTime(f.Cell) {
			words++
		}
		found = append(found, Crossing{m.machine, from, m.across[i], f, m.unit})
	}
	return found, m.read || words == 0 || words < len(found)
}

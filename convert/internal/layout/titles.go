package layout

import (
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// mostTitles bounds the texts around a table that are searched for a unit.
const mostTitles = 2000

// titleUnit returns the unit that is stated above or under the table, in the job's header or in the
// sheet's name, as in "All times in hours".
func (t *Table) titleUnit() plan.Unit {
	corner := t.At(t.top, t.columns[0].index)
	last := t.At(t.bottom, t.columns[len(t.columns)-1].index).Ref.Row
	titles := []string{corner.Value, t.sheet.Name}
	var above []cells.Cell
	for i, row := range t.sheet.Rows {
		if len(row) > 0 && len(titles) < mostTitles && (i < corner.Ref.Row || i > last) {
			var words []string
			for col, cell := range row {
				words = append(words, cell.Value)
				if col < len(above) && isUnitLabel(above[col]) || col > 0 && isUnitLabel(row[col-1]) {
					titles = append(titles, "("+value.Trim(cell.Value)+")")
				}
			}
			titles, above = append(append(titles, words...), strings.Join(words, " ")), row
		}
	}
	for _, title := range titles {
		if unit := header.UnitIn(title); unit != "" {
			return unit
		}
	}
	return ""
}

// isUnitLabel reports whether a cell says "Unit" or "Time unit", so that the cell under or after it may name one.
func isUnitLabel(c cells.Cell) bool {
	setting := header.Setting(c.Value)
	return setting != nil && setting.Role == schema.TimeUnit
}

// statesUnit reports whether a row is a part of a label with a unit after or under it.
func (t *Table) statesUnit(row int) bool {
	col := t.columns[0].index
	namesUnit := func(row, col int) bool { return isUnit(t.At(row, col).Cell) }
	return isUnitLabel(t.At(row, col).Cell) && (namesUnit(row, col+1) || namesUnit(row+1, col)) ||
		namesUnit(row, col) && isUnitLabel(t.At(row-1, col).Cell)
}

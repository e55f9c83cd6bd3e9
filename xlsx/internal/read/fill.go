package read

import (
	"errors"
	"slices"

	"noidle/internal/cells"
)

// Fill reads a tab's cells into sheet. What matters only if the sheet is used waits in sheet.Pending:
// formulas to work out, or the news that the sheet is too large.
func (w *Workbook) Fill(sheet *cells.Sheet, tab Tab) error {
	return w.fill(&sheetReader{sheet: sheet}, tab)
}

// BareCells lists a tab's filled cells that have no border, fill or vertical alignment, if they are the fewer.
func (w *Workbook) BareCells(tab Tab) (bare []cells.Ref, err error) {
	styled := 0
	r := &sheetReader{sheet: &cells.Sheet{}}
	r.filled = func() {
		if r.format.bare {
			bare = append(bare, cells.Ref{Sheet: tab.Name, Row: r.row, Col: r.col})
		} else {
			styled++
		}
	}
	if err := w.fill(r, tab); err != nil || styled <= len(bare) {
		return nil, err
	}
	return bare, nil
}

func (w *Workbook) fill(r *sheetReader, tab Tab) error {
	if tab.part == "" {
		return nil // a chart
	}
	sheet := r.sheet
	r.workbook, r.row, r.limit, r.calculated = w, -1, min(cells.MaxCells, w.cellsLeft), map[int]bool{}
	err := w.walk(tab.part, r)
	if err == nil {
		err = r.repeatMerged()
	}
	if errors.Is(err, cells.ErrTooLarge) {
		sheet.Rows = slices.Clone(sheet.Rows[:min(len(sheet.Rows), headRows)])
		sheet.Pending = func() error { return cells.ErrTooLarge }
		return nil
	}
	w.cellsLeft -= r.cellCount
	trust := w.Zeros
	if len(r.calculated) > 0 {
		trust = min(trust, Doubted)
	}
	if formulas := slices.DeleteFunc(r.formulas, func(f formula) bool { return f.stored && r.calculated[f.col] }); len(formulas) > 0 {
		sheet.Pending = func() error {
			w.calculate(sheet, formulas, trust)
			return r.repeatMerged()
		}
	}
	return err
}

// headRows are kept of a sheet that is too large: enough to tell whether it is the plan.
const headRows = 200

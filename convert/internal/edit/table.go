// Package edit reads the Schedule sheet as a planner has changed it, to check it or to take its order.
package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// The columns that are read. All but the first four may have been deleted.
const (
	jobColumn      = "Job"
	stepColumn     = "Step"
	machineColumn  = "Machine"
	startColumn    = "Start"
	endColumn      = "End"
	durationColumn = "Duration"
	// plannedColumn is hidden. It holds Start as it was solved, and so shows what the planner has moved.
	plannedColumn = "Planned start"
)

// Table is the Schedule sheet, with its rows matched to a plan's operations.
type Table struct {
	plan     *plan.Plan
	sheet    *cells.Sheet
	columns  map[string]int
	firstRow int
	locale   value.Locale
	// dated is set if the sheet was written with dates.
	dated       bool
	jobsChanged bool
	// finer is a number of ticks per unit in which every time that was read is whole, or 0.
	finer int64

	// rows[j][i] is the row of step i of job j, or nil. It is filled by match.
	rows [][]*row
	// strays are the rows that match no operation.
	strays []*row
	// doubtful holds the operations that have a row with a fault in it.
	doubtful map[solver.Step]bool
	faults   cells.Faults
}

type row struct {
	index  int
	number int // under Step
	step   solver.Step
	start  moment
	// planned is the start as solved; for want of that, the start as it is.
	planned moment
}

func (r *row) moved() bool { return r.start.compare(r.planned) != 0 }

// Read finds the Schedule sheet. Faults in its rows are kept for Check and Order to report.
func Read(book *cells.Book, p *plan.Plan) (*Table, error) {
	t := &Table{
		plan:        p,
		sheet:       findSheet(book),
		locale:      value.Locale{Date1904: book.Date1904},
		jobsChanged: book.Fingerprint != "" && book.Fingerprint != p.Fingerprint(),
		doubtful:    map[solver.Step]bool{},
	}
	if t.sheet == nil {
		return nil, errors.New("there is no Schedule sheet; solve the plan, then edit and use the result, whose name has .schedule in it")
	}
	if err := t.sheet.Load(); err != nil {
		return nil, err
	}
	header, err := t.findHeader()
	if err != nil {
		return nil, err
	}
	t.firstRow = header + 1
	for r := t.firstRow; r < len(t.sheet.Rows); r++ {
		t.locale.Learn(t.cell(r, startColumn))
		t.dated = t.dated || t.cell(r, startColumn).Kind == cells.Date
	}
	return t, nil
}

// findSheet falls back on the name, for a workbook saved by a program that dropped our marks.
func findSheet(book *cells.Book) *cells.Sheet {
	var named *cells.Sheet
	for _, sheet := range book.Sheets {
		if sheet.Result == cells.Schedule {
			return sheet
		}
		if strings.EqualFold(sheet.Name, string(cells.Schedule)) && book.Fingerprint == "" {
			named = sheet
		}
	}
	return named
}

func (t *Table) findHeader() (int, error) {
	required := []string{jobColumn, stepColumn, machineColumn, startColumn}
	wanted := append(required, endColumn, durationColumn, plannedColumn)
	const searched = 50
	for r, cellsInRow := range t.sheet.Rows[:min(len(t.sheet.Rows), searched)] {
		t.columns = map[string]int{}
		for c, cell := range slices.Backward(cellsInRow) {
			for _, header := range wanted {
				if strings.EqualFold(value.Clean(cell.Value), header) {
					t.columns[header] = c
				}
			}
		}
		if !slices.ContainsFunc(required, func(header string) bool { return !t.has(header) }) {
			return r, nil
		}
	}
	return 0, fmt.Errorf("sheet %s has no row with the headers Job, Step, Machine and Start; put them back, or solve the plan again", t.sheet.Name)
}

func (t *Table) has(column string) bool {
	_, ok := t.columns[column]
	return ok
}

func (t *Table) cell(r int, column string) cells.Cell {
	if !t.has(column) {
		return cells.Cell{}
	}
	return t.sheet.At(r, t.columns[column])
}

func (t *Table) ref(r int, column string) cells.Ref {
	return cells.Ref{Sheet: t.sheet.Name, Row: r, Col: t.columns[column]}
}

// matched lists the rows that have an operation, in the sheet's order.
func (t *Table) matched() []*row {
	rows := slices.DeleteFunc(slices.Concat(t.rows...), func(r *row) bool { return r == nil })
	slices.SortFunc(rows, func(a, b *row) int { return a.index - b.index })
	return rows
}

// Edited reports whether a Start has been typed since the plan was solved.
func (t *Table) Edited() bool {
	for r := t.firstRow; r < len(t.sheet.Rows) && t.has(plannedColumn); r++ {
		start, planned := t.cell(r, startColumn), t.cell(r, plannedColumn)
		if start == planned || !t.holdsOperation(r) {
			continue
		}
		now, errNow := t.moment(start)
		then, errThen := t.moment(planned)
		if errNow != nil || errThen != nil || now.compare(then) != 0 {
			return true
		}
	}
	return false
}

// holdsOperation is false for an empty row, or a remark under the table.
func (t *Table) holdsOperation(r int) bool {
	return !value.Blank(t.cell(r, stepColumn)) || !value.Blank(t.cell(r, machineColumn))
}

func (t *Table) operation(s solver.Step) plan.Step { return t.plan.Jobs[s.Job].Steps[s.Index] }

func (t *Table) machineOf(s solver.Step) plan.Machine { return t.plan.Machines[t.operation(s).Machine] }

// name calls a row's operation what the sheet calls it.
func (t *Table) name(r *row) string {
	return fmt.Sprintf("%q step %d", value.Trim(t.cell(r.index, jobColumn).Value), r.number)
}

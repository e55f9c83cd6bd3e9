package last

import (
	"fmt"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/record"
)

// emptyBox stands under Done until it is ticked.
const emptyBox = "☐"

// Tick is something typed under Done on a work list.
type Tick struct {
	// Step is nil if the row matches none.
	Step *Step
	Name string
	Cell cells.Cell
	Ref  cells.Ref
}

// WorkListTicks lists the boxes on Work lists that have been typed over.
func (r *Result) WorkListTicks() ([]Tick, error) {
	sheet := find(r.book, cells.WorkLists)
	if sheet == nil || r.Schedule == nil {
		return nil, nil
	}
	if r.book.Format > 1 {
		// An untouched workbook answers this without reading the sheet.
		if typed, err := sheet.Typed(); err == nil && len(typed) == 0 && sheet.FindTyped != nil {
			return nil, nil
		}
	}
	lists, err := open(sheet, record.DoneColumn, record.JobColumn, record.StepColumn)
	if err != nil {
		return nil, err
	}
	var ticks []Tick
	for index := lists.firstRow; index < len(lists.Rows); index++ {
		box := lists.cell(index, record.DoneColumn)
		number, isWork := r.stepNumber(lists.cell(index, record.StepColumn))
		if isWork && !value.Blank(box) && value.Trim(box.Value) != emptyBox {
			job := value.Trim(lists.cell(index, record.JobColumn).Value)
			ticks = append(ticks, Tick{r.listed(job, number), fmt.Sprintf("%q step %d", job, number), box, lists.ref(index, record.DoneColumn)})
		}
	}
	return ticks, nil
}

// listed finds a work list's step through Schedule, which was written with it and so numbers steps alike.
func (r *Result) listed(job string, number int) *Step {
	route := r.Route(job)
	if route == nil {
		return nil
	}
	for i := range route.Steps {
		if row := route.Steps[i].Row; row != nil && row.Number == number {
			return &route.Steps[i]
		}
	}
	if step := route.At(number); step != nil && step.Row == nil && !r.Counted && !r.JobsChanged {
		return step // its row was deleted
	}
	return nil
}

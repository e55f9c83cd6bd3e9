package edit

import (
	"strconv"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/solver"
)

// match pairs rows with operations by job and step, so that the rows may stand in any order. It is put off
// until needed, since a plain solve only asks whether anything was edited.
func (t *Table) match() {
	if t.rows != nil {
		return
	}
	find := t.jobFinder()
	byJob := make([][]*row, len(t.plan.Jobs))
	for index := t.firstRow; index < len(t.sheet.Rows); index++ {
		r := t.readRow(index)
		if r == nil {
			continue
		}
		if j, ok := find(t.cell(index, jobColumn).Value); ok {
			byJob[j] = append(byJob[j], r)
		} else {
			t.strays = append(t.strays, r)
		}
	}
	t.rows = make([][]*row, len(t.plan.Jobs))
	for j, rows := range byJob {
		t.rows[j] = make([]*row, len(t.plan.Jobs[j].Steps))
		shift := t.shift(j, rows)
		for _, r := range rows {
			r.step = solver.Step{Job: j, Index: r.number - 1 - shift}
			t.place(r)
		}
	}
}

// jobFinder prefers the exact name, in case two jobs differ only in case.
func (t *Table) jobFinder() func(name string) (int, bool) {
	exact, loose := map[string]int{}, map[string]int{}
	for j, job := range t.plan.Jobs {
		exact[job.Name], loose[value.Key(job.Name)] = j, j
	}
	return func(name string) (int, bool) {
		j, ok := exact[name]
		if !ok {
			j, ok = loose[value.Key(name)]
		}
		return j, ok
	}
}

// readRow returns nil for a row with no operation or no step number.
func (t *Table) readRow(index int) *row {
	if !t.holdsOperation(index) {
		return nil
	}
	step := t.cell(index, stepColumn)
	number, err := t.locale.Number(step)
	if err != nil || number.Den != 1 || number.Num < 1 {
		t.faults.At(t.ref(index, stepColumn), "step %q is not a step number; type 1 for a job's first step, 2 for its second", step.Value)
		return nil
	}
	return &row{index: index, number: int(number.Num)}
}

// shift is how many steps job j has lost from its start since the sheet was made. Steps count from the first
// that is not done, so ticking one off renumbers the rest.
func (t *Table) shift(j int, rows []*row) int {
	if !t.jobsChanged {
		return 0
	}
	steps := t.plan.Jobs[j].Steps
	last := 0
	for _, r := range rows {
		last = max(last, r.number)
	}
	agreement := func(shift int) (score int) {
		for _, r := range rows {
			s := solver.Step{Job: j, Index: r.number - 1 - shift}
			if s.Index < 0 || s.Index >= len(steps) || !t.onMachine(r, s) {
				continue
			}
			score += 2
			if length, err := t.number(t.cell(r.index, durationColumn)); err == nil && length.tick == steps[s.Index].Duration {
				score++
			}
		}
		return score
	}
	if done := last - len(steps); agreement(done) >= agreement(0) {
		return done
	}
	return 0
}

func (t *Table) onMachine(r *row, s solver.Step) bool {
	typed, name := t.cell(r.index, machineColumn).Value, t.machineOf(s).Name
	return typed == name || value.Key(typed) == value.Key(name)
}

func (t *Table) place(r *row) {
	route := t.rows[r.step.Job]
	if r.step.Index < 0 || r.step.Index >= len(route) {
		t.strays = append(t.strays, r)
		return
	}
	if twin := route[r.step.Index]; twin != nil {
		t.faults.At(t.ref(r.index, jobColumn), "%s is also in row %d; delete one of the two rows", t.name(r), twin.index+1)
		return
	}
	if !t.onMachine(r, r.step) {
		t.doubtful[r.step] = true
		t.faults.At(t.ref(r.index, machineColumn), "unknown operation: %s is on %s in the plan (%s), not on %q; a machine is changed in the plan, then solved afresh",
			t.name(r), t.machineOf(r.step).Name, t.operation(r.step).Source, t.cell(r.index, machineColumn).Value)
		return
	}
	var err error
	if r.start, err = t.moment(t.cell(r.index, startColumn)); err != nil {
		t.doubtful[r.step] = true
		t.unreadable(r, startColumn, err)
		return
	}
	if r.planned, err = t.moment(t.cell(r.index, plannedColumn)); err != nil {
		r.planned = r.start
	}
	route[r.step.Index] = r
}

func (t *Table) unreadable(r *row, column string, err error) {
	shown := ""
	if cell := t.cell(r.index, column); !value.Blank(cell) && cell.Kind != cells.Date && cell.Kind != cells.Time {
		shown = " " + strconv.Quote(cell.Value)
	}
	t.faults.At(t.ref(r.index, column), "%s%s %v", column, shown, err)
}

func (t *Table) reportStrays() {
	for _, r := range t.strays {
		t.faults.At(t.ref(r.index, jobColumn), "unknown operation: %s is not in the plan, or is done; correct the row or delete it", t.name(r))
	}
}

func (t *Table) reportMissing() {
	for j, route := range t.rows {
		for i, r := range route {
			if s := (solver.Step{Job: j, Index: i}); r == nil && !t.doubtful[s] {
				t.faults.At(t.operation(s).Source, "missing operation: %q step %d on %s has no row on %s; add one with its Job, Step, Machine and Start, or solve afresh",
					t.plan.Jobs[j].Name, i+1, t.machineOf(s).Name, t.sheet.Name)
			}
		}
	}
}

package intake

import (
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// assemble fills in the plan, once its ticks are chosen.
func (in *intake) assemble() {
	p := &in.plan
	for m, machine := range in.machines.list {
		p.Machines[m].AvailableFrom = max(in.ticks(machine.available.amount), 0)
	}
	own := in.routes.Own()
	for _, c := range own {
		p.OwnColumns = append(p.OwnColumns, in.ownHeader(c))
	}
	p.Jobs = make([]plan.Job, len(in.jobs))
	for i, j := range in.jobs {
		priority, _ := j.priority.Ticks(p.PriorityScale)
		steps := make([]plan.Step, len(j.steps))
		for k, s := range j.steps {
			steps[k] = plan.Step{
				Machine:  s.machine,
				Place:    k + 1,
				Duration: max(in.ticks(s.time), 1),
				Quantity: s.quantity,
				PerPiece: s.perPiece,
				Setup:    s.setup,
				Number:   value.Trim(s.entry.Step.Value),
				Own:      in.ownCells(j, s.entry, own),
				Source:   in.timeRef(s.entry),
			}
		}
		p.Jobs[i] = plan.Job{Name: j.name, Steps: steps, Release: max(in.ticks(j.release.amount), 0), Due: in.ticks(j.due.amount),
			HasDue: j.due.set, DueAt: j.due.date, Priority: max(priority, 1)}
	}
}

// ownCells returns a step's cells in the planner's own columns. A blank one is taken from the job's heading.
func (in *intake) ownCells(j *job, e *layout.Entry, own []*layout.Column) []cells.Cell {
	if len(own) == 0 {
		return nil
	}
	list := make([]cells.Cell, len(own))
	for i, c := range own {
		f := in.routes.In(e.Row, c)
		if f.Blank() && len(j.headings) > 0 {
			f = in.routes.In(j.headings[0], c)
		}
		list[i] = cells.Cell{Value: f.Value, Kind: f.Kind}
	}
	return list
}

// ownHeader marks a text file's column that would count on the Jobs sheet that is made from the file.
func (in *intake) ownHeader(c *layout.Column) string {
	if in.book.Separator != 0 && !strings.HasSuffix(c.Text, needsStart) {
		return header.AsOwn(c.Text, false)
	}
	return c.Text
}

package intake

import (
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// writeJobs fills in the plan, once its ticks are chosen.
func (in *intake) writeJobs() {
	p := &in.plan
	ticks := func(time value.Ratio) int64 { t, _ := time.Ticks(p.TicksPerUnit); return t }
	for m, machine := range in.machines.list {
		p.Machines[m].AvailableFrom = ticks(machine.available.time)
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
				Duration: max(ticks(s.time), 1),
				Quantity: s.quantity,
				PerPiece: s.perPiece,
				Setup:    s.setup,
				Number:   value.Trim(s.entry.Step.Value),
				Own:      in.ownCells(j, s.entry, own),
				Source:   in.timeRef(s.entry),
			}
		}
		p.Jobs[i] = plan.Job{Name: j.name, Steps: steps, Release: ticks(j.release.time), Due: ticks(j.due.time),
			HasDue: j.due.set, DueAt: j.due.typed, Priority: max(priority, 1)}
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
	counts := slices.ContainsFunc([]header.Role{header.Duration, header.Step, header.Setup, header.PerPiece, header.Release, header.Due},
		func(role header.Role) bool { return c.Rank(role) == 1 })
	plainly := slices.Contains([]string{"job", "machine", "done", "priority"}, value.Key(c.Text))
	if in.book.Separator != 0 && (counts || plainly) && !strings.HasSuffix(c.Text, needsStart) {
		return c.Text + " " + header.NotUsed
	}
	return c.Text
}

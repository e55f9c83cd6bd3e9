package edit

import (
	"cmp"
	"fmt"
	"slices"

	"noidle/convert/internal/last"
	"noidle/internal/record"
	"noidle/solver"
)

// visit is a step in a machine's sequence.
type visit struct {
	step           solver.Step
	start, planned *last.Moment
}

// Kept is the schedule as the sheet has it, for keeping its order, with notes on what was assumed.
func Kept(t *Table) (placements []solver.Placement, notes []string, err error) {
	spent, unknown := t.leftOver()
	t.reportUnknown(unknown)
	lanes := make([][]visit, len(t.plan.Machines))
	var fitted, ties mentions
	for s := range t.all {
		if row := t.row(s); t.lostItsMachine(s) || !t.placed(s) {
			fitted.add("%q step %d", t.plan.Jobs[s.Job].Name, t.operation(s).Place)
		} else if m := t.machine(s); row == nil {
			lanes[m] = append(lanes[m], visit{s, new(last.Moment), new(last.Moment)})
		} else {
			lanes[m] = append(lanes[m], visit{s, &row.Start, &row.Planned})
		}
	}
	if err := t.faults.Err(); err != nil {
		if t.last.JobsChanged {
			err = fmt.Errorf("the jobs have changed since this schedule was made: %w", err)
		}
		return nil, nil, err
	}
	for m, lane := range lanes {
		placements = t.appendLane(placements, m, lane, &ties)
	}
	return placements, slices.Concat(t.changeNotes(spent), fitted.note("Fitted into the kept order: "), ties.note("Of two equal starts, ")), nil
}

// lostItsMachine reports a row whose machine the plan has since taken from its step.
func (t *Table) lostItsMachine(s solver.Step) bool {
	row, op := t.row(s), t.operation(s)
	if row == nil || op.Running || row.Added || row.Reassigned() {
		return false
	}
	_, can := op.On(row.Machine)
	return !can
}

// Solved is the schedule as it was solved, but for pins, as far as it still fits the plan.
func Solved(t *Table) (placements []solver.Placement) {
	lanes := make([][]visit, len(t.plan.Machines))
	for s := range t.all {
		switch op, row := t.operation(s), t.row(s); {
		case op.Running || row == nil || !row.Timed:
		case row.Pinned:
			lanes[op.Machine] = append(lanes[op.Machine], visit{s, &row.Start, &row.Planned})
		case !row.Added:
			if _, can := op.On(row.PlannedMachine); can {
				lanes[row.PlannedMachine] = append(lanes[row.PlannedMachine], visit{s, &row.Planned, &row.Planned})
			}
		}
	}
	for m, lane := range lanes {
		placements = t.appendLane(placements, m, lane, new(mentions))
	}
	return placements
}

// appendLane puts a machine's steps in sequence, with running work first.
func (t *Table) appendLane(placements []solver.Placement, m int, lane []visit, ties *mentions) []solver.Placement {
	placements = slices.Grow(placements, len(lane))
	lane = slices.DeleteFunc(lane, func(v visit) bool {
		running := t.operation(v.step).Running
		if running {
			placements = append(placements, solver.Placement{Step: v.step, Machine: m})
		}
		return running
	})
	slices.SortFunc(lane, func(a, b visit) int {
		if order := a.start.Compare(*b.start); order != 0 {
			return order
		}
		// Moved onto another's start, an operation takes its place: ahead of it if moved up, else behind.
		return cmp.Or(a.start.Compare(*a.planned)-b.start.Compare(*b.planned), a.planned.Compare(*b.planned), a.step.Job-b.step.Job, a.step.Index-b.step.Index)
	})
	var start int64
	for n, load := range t.loads(m, lane, ties) {
		if n == 0 || t.plan.Machines[m].Capacity == 0 || load[0].start.Tick > start {
			start = load[0].start.Tick
		} else {
			start++ // an equal start would make one load of two
		}
		for _, v := range load {
			placements = append(placements, solver.Placement{Step: v.step, Machine: m, Start: start})
		}
	}
	return placements
}

func (t *Table) changeNotes(spent []*last.Row) []string {
	if !t.last.JobsChanged {
		return nil
	}
	var left mentions
	for _, row := range spent {
		if !isStillOnJobs(row) {
			left = append(left, row.Name())
		}
	}
	return append([]string{"Jobs has changed since the kept order was made; it is used as it is now."},
		left.note("Left out, as done or no longer in the plan: ")...)
}

// Retyped lists the cells under Duration that were typed over. Durations come from the plan, so none is used.
func Retyped(t *Table) (refs []string) {
	if t.last.JobsChanged {
		return nil // the plan cannot tell what was written
	}
	for s := range t.all {
		if row := t.row(s); row != nil && !row.Recorded && !row.Added {
			if length, err := t.last.Length(row.Cell(record.DurationColumn)); err == nil && !last.Same(length.Seconds, row.Was.Work) {
				refs = append(refs, row.Ref(record.DurationColumn).String())
			}
		}
	}
	return refs
}

package edit

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"noidle/internal/words"
	"noidle/solver"
)

// Order is each machine's order of work by the Start column, with notes on what was assumed.
func (t *Table) Order() (order [][]solver.Step, notes []string, err error) {
	t.match()
	if !t.jobsChanged {
		t.reportStrays()
	}
	t.reportMissing()
	if err := t.faults.Err(); err != nil {
		if t.jobsChanged {
			err = fmt.Errorf("the jobs have changed since this schedule was made: %w", err)
		}
		return nil, nil, err
	}
	var ties mentions
	for _, lane := range t.byMachine() {
		for rest := lane; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].start.compare(rest[0].start) == 0 {
				n++
			}
			if n > 1 {
				keepRoutes(rest[:n])
				ties = append(ties, fmt.Sprintf("%s (%s) goes ahead of %s", t.name(rest[0]), t.ref(rest[0].index, startColumn), t.name(rest[1])))
			}
			rest = rest[n:]
		}
		steps := make([]solver.Step, len(lane))
		for i, r := range lane {
			steps[i] = r.step
		}
		order = append(order, steps)
	}
	return order, append(t.orderNotes(), ties.note("Of two equal starts, ")...), nil
}

// keepRoutes puts the steps of each job that share a start into route order, in the places that they hold.
func keepRoutes(tied []*row) {
	byJob := map[int][]*row{}
	for _, r := range tied {
		byJob[r.step.Job] = append(byJob[r.step.Job], r)
	}
	for _, rows := range byJob {
		slices.SortFunc(rows, func(a, b *row) int { return a.step.Index - b.step.Index })
	}
	for i, r := range tied {
		rows := byJob[r.step.Job]
		tied[i], byJob[r.step.Job] = rows[0], rows[1:]
	}
}

func (t *Table) orderNotes() []string {
	var changed mentions
	if t.jobsChanged {
		for _, r := range t.strays {
			changed = append(changed, t.name(r))
		}
		return append([]string{"Jobs has changed since the kept order was made; it is used as it is now."},
			changed.note("Left out, as done or no longer in the plan: ")...)
	}
	for _, r := range t.matched() {
		if t.durationDiffers(r) {
			changed = append(changed, t.ref(r.index, durationColumn).String())
		}
	}
	return changed.note("Durations come from the plan; the change was not used in ")
}

// mentions is what a note names, of which it shows the first few.
type mentions []string

func (l mentions) note(lead string) []string {
	if len(l) == 0 {
		return nil
	}
	return []string{lead + words.Few(l, 3, "; ") + "."}
}

// Explain words a loop in the order, link by link.
func (t *Table) Explain(loop *solver.LoopError) error {
	// The operations that merely stand between two others on a machine are no part of the trouble.
	var ring []*row
	n := len(loop.Steps)
	for i, s := range loop.Steps {
		machine := t.operation(s).Machine
		before, after := loop.Steps[(i+n-1)%n], loop.Steps[(i+1)%n]
		between := t.operation(before).Machine == machine && t.operation(after).Machine == machine
		if !between || follows(before, s) || follows(s, after) {
			ring = append(ring, t.rows[s.Job][s.Index])
		}
	}
	links := make([]string, len(ring))
	for i, r := range ring {
		next := ring[(i+1)%len(ring)]
		why := "by its Start on " + t.machineOf(r.step).Name
		if follows(r.step, next.step) {
			why = "by the job's route"
		}
		links[i] = fmt.Sprintf("%s: %s comes before %s, %s", t.ref(r.index, startColumn), t.name(r), t.name(next), why)
	}
	lines := listed("the order cannot be kept, because these operations would wait for each other in a loop:", links)
	lines = append(lines, "Change one of these Start cells. To pull a job forward, move its earlier steps forward too.")
	return errors.New(strings.Join(lines, "\n"))
}

func follows(first, then solver.Step) bool { return first.Job == then.Job && first.Index < then.Index }

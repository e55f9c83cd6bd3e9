package view

import (
	"cmp"
	"slices"

	"noidle/internal/report"
	"noidle/internal/report/delay"
	"noidle/solver"
)

// gaps lists, for each gap on a no-idle machine, the step of the next load that arrives last.
func (v view) gaps() (next []*report.Operation) {
	for m, machine := range v.Machines {
		for n := 0; v.Plan.Machines[m].NoIdle && n < len(machine.Use.Loads); n++ {
			if load := &machine.Use.Loads[n]; load.Idle > 0 {
				next = append(next, v.Operation(slices.MaxFunc(load.Steps, func(a, b solver.Step) int {
					return cmp.Compare(delay.Arrival(v.Facts, v.Operation(a)), delay.Arrival(v.Facts, v.Operation(b)))
				})))
			}
		}
	}
	return next
}

// gapSpan leaves out the closed time at either end of the gap before an operation.
func (v view) gapSpan(next *report.Operation) (from, to int64) {
	hours := v.Machines[next.Machine].Hours
	from, _ = hours.After(next.Load.Free, 1)
	to, _ = hours.After(next.Load.Free, next.Load.Idle)
	return from - 1, to
}

func (v view) gapSection() report.Section {
	gaps := v.gaps()
	section := report.Section{Heading: "Gaps on no-idle machines", Table: report.Table{
		Columns: []report.Column{
			{Title: "Machine"}, v.timeColumn("From"), v.timeColumn("To"), v.totalColumn("Idle"),
			{Title: "Next job"}, {Title: "Coming from"},
		},
		Len: len(gaps),
		AppendRow: func(row []report.Cell, i int) []report.Cell {
			next := gaps[i]
			from, to := v.gapSpan(next)
			return append(row, v.machine(next.Machine), v.brief(v.start(from)), v.brief(v.end(to)),
				alertIf(true, v.total(next.Load.Idle)), v.job(next.Job), v.comesFrom(next))
		},
	}}
	if len(gaps) > 0 && v.unavoidableIdle() {
		section.Paragraphs = []string{"This much idle time is unavoidable" + v.given() + ": another schedule could move it, but not shorten it."}
	}
	return section
}

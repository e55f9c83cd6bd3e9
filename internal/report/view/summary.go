package view

import (
	"cmp"
	"fmt"
	"slices"

	"noidle/internal/report"
	"noidle/internal/words"
	"noidle/solver"
)

// maxLateListed keeps the summary short: By job lists every job.
const maxLateListed = 40

// Summary returns the sections that follow the verdict.
func Summary(f *report.Facts) []report.Section {
	v := view{f}
	sections := []report.Section{{Heading: "How it was scheduled", Paragraphs: v.method()}, v.machineSection()}
	if late := v.lateJobs(); len(late) > 0 {
		sections = append(sections, v.lateSection(late))
	}
	if gaps := v.gaps(); len(gaps) > 0 {
		sections = append(sections, v.gapSection(gaps))
	}
	reading := append([]string{f.Plan.Reading + "."}, f.Plan.Notes...)
	return append(sections, report.Section{Heading: "How the plan was read", Paragraphs: reading})
}

var methods = map[solver.Method]string{
	solver.MethodJackson: "Jackson's rule, which builds on Johnson's. It applies because the work is on no more than two " +
		"machines and no job returns to a machine that it has left. Each machine first takes the jobs that go on to the " +
		"other, and a no-idle machine starts just late enough never to wait.",
	solver.MethodHA: "The HA rule (Hefetz and Adiri). It applies because there are two machines and all operations take " +
		"the same time. A free machine takes the waiting job that has the most steps left.",
	solver.MethodIT: "The IT rule. It applies because there are two machines and all operations take the same time. A free " +
		"machine takes the waiting job that has the most steps left, and one machine starts a step later if that saves idle time.",
	solver.MethodTwoJob: "The two-job rule. It applies because two jobs go back and forth between two machines, so that " +
		"all the ways of fitting their routes together can be compared.",
	solver.MethodExact:      "Complete search. No simple rule covers this plan, so every better schedule was ruled out by search.",
	solver.MethodSearch:     "Search. No simple rule covers this plan, so a good schedule was built and then improved where possible.",
	solver.MethodGivenOrder: "Your order. Each machine keeps the order of work on the Schedule sheet, timed as well as that order allows.",
}

func (v view) method() []string {
	method := methods[v.Schedule.Method]
	if n := v.Schedule.TwoJobCase; n > 0 {
		method += fmt.Sprintf(" The routes match case %d of the nine that Hermès, Carlier, Moukrim and Ghédira show to run without a gap.", n)
	}
	aims := "an early finish"
	if v.hasDueDates() {
		aims = "the least lateness, then " + aims
	}
	if v.Schedule.NoIdle != solver.NoIdleNotAsked {
		aims = "the least idle time on the no-idle machines, then " + aims
	}
	operations, paused := 0, 0
	for _, job := range v.Jobs {
		for _, op := range job.Route {
			operations++
			if op.Pauses {
				paused++
			}
		}
	}
	paragraphs := []string{method, fmt.Sprintf("The plan has %s in %s. The aim is %s.",
		words.Count(operations, "operation"), words.Count(len(v.Jobs), "job"), aims)}
	if paused > 0 {
		paragraphs = append(paragraphs, fmt.Sprintf("%s while the shop is closed; the schedule and the work lists say which. "+
			"Closed time counts neither as work nor as idle time.", words.Count(paused, "operation")+words.Pick(paused, " pauses", " pause")))
	}
	return paragraphs
}

func (v view) machineSection() report.Section {
	var noIdle []string
	for _, machine := range v.Plan.Machines {
		if machine.NoIdle {
			noIdle = append(noIdle, machine.Name)
		}
	}
	which := "No machine is no-idle."
	if len(noIdle) > 0 {
		which = fmt.Sprintf("No-idle %s: %s.", words.Pick(len(noIdle), "machine", "machines"), list(noIdle, 12))
	}
	return report.Section{
		Heading:    "Machines",
		Paragraphs: []string{which + " Idle time and utilisation count from switching on to switching off."},
		Table: report.Table{
			Columns: []report.Column{
				{Title: "Machine"}, v.timeColumn("Switch on"), v.timeColumn("Switch off"), v.amountColumn("Work"),
				v.amountColumn("Idle"), {Title: "Utilisation", Right: true}, {Title: "No idle"},
			},
			Len:       len(v.Machines),
			AppendRow: v.appendMachine,
		},
	}
}

func (v view) appendMachine(row []report.Cell, m int) []report.Cell {
	machine, noIdle := v.Machines[m], v.Plan.Machines[m].NoIdle
	answer := text("no")
	if noIdle {
		answer = text("yes")
	}
	if len(machine.Work) == 0 {
		return append(row, v.machine(m), text("no work"), text(""), v.amount(0), v.amount(0), text(""), answer)
	}
	used := float64(machine.Busy) / float64(machine.End-machine.Start)
	return append(row, v.machine(m), v.start(machine.Start), v.end(machine.End), v.amount(machine.Busy),
		alertIf(noIdle && machine.Idle > 0, v.amount(machine.Idle)), report.Cell{Kind: report.Percent, Number: used}, answer)
}

// lateJobs lists the late jobs, the latest first.
func (v view) lateJobs() []int {
	var late []int
	for j, job := range v.Jobs {
		if job.Late > 0 {
			late = append(late, j)
		}
	}
	slices.SortStableFunc(late, func(a, b int) int { return cmp.Compare(v.Jobs[b].Late, v.Jobs[a].Late) })
	return late
}

func (v view) lateSection(late []int) report.Section {
	section := report.Section{Heading: "Late jobs", Table: report.Table{
		Columns: []report.Column{{Title: "Job"}, v.timeColumn("Due"), v.timeColumn("Finish"), v.amountColumn("Late by")},
		Len:     min(len(late), maxLateListed),
		AppendRow: func(row []report.Cell, i int) []report.Cell {
			j := late[i]
			return append(row, v.job(j), v.due(j), v.end(v.Jobs[j].End), alertIf(true, v.amount(v.Jobs[j].Late)))
		},
	}}
	if len(late) > maxLateListed {
		section.Paragraphs = []string{fmt.Sprintf("These are the %d latest of %d. By job shows them all.", maxLateListed, len(late))}
	}
	return section
}

// gap is a wait of a no-idle machine for its next operation.
type gap struct {
	from int64
	next *report.Operation
}

func (v view) gaps() []gap {
	var gaps []gap
	for m, machine := range v.Machines {
		for i := 1; v.Plan.Machines[m].NoIdle && i < len(machine.Work); i++ {
			if from, next := machine.Work[i-1].End, machine.Work[i]; from < next.Start {
				gaps = append(gaps, gap{from, next})
			}
		}
	}
	return gaps
}

func (v view) gapSection(gaps []gap) report.Section {
	section := report.Section{Heading: "Gaps on no-idle machines", Table: report.Table{
		Columns: []report.Column{
			{Title: "Machine"}, v.timeColumn("From"), v.timeColumn("To"), v.amountColumn("Idle"),
			{Title: "Waiting for job"}, {Title: "Coming from"},
		},
		Len: len(gaps),
		AppendRow: func(row []report.Cell, i int) []report.Cell {
			from, next := gaps[i].from, gaps[i].next
			return append(row, v.machine(next.Machine), v.start(from), v.end(next.Start),
				alertIf(true, v.amount(next.Start-from)), v.job(next.Job), v.comesFrom(next))
		},
	}}
	if v.leastIdle() {
		section.Paragraphs = []string{"This much idle time is unavoidable: another schedule could move it, but not shorten it."}
	}
	return section
}

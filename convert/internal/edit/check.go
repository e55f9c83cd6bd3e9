package edit

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"noidle/convert/internal/value"
	"noidle/solver"
)

// Finding is what Check has to say beside any faults.
type Finding struct {
	Lines []string
	// Idle is set if a no-idle machine has a gap.
	Idle bool
}

const jobsChangedLine = "Jobs has changed since this schedule was made; it is checked against Jobs as it is now."

// Check judges the start times against the plan, whose problem is given. The error lists the broken rules. A
// gap on a no-idle machine breaks none, as some plans cannot do without, but is named.
func (t *Table) Check(problem solver.Problem) (Finding, error) {
	t.match()
	var finding Finding
	if t.jobsChanged {
		finding.Lines = append(finding.Lines, jobsChangedLine)
	}
	t.reportStrays()
	t.reportMissing()
	var stale []string
	for _, r := range t.matched() {
		t.checkStart(r)
		t.checkDuration(r)
		if t.checkEnd(r) {
			stale = append(stale, fmt.Sprintf("%s: %s now ends at %s", t.ref(r.index, endColumn), t.name(r), t.endTime(t.end(r))))
		}
	}
	score, err := t.checkRules(problem)
	if err != nil {
		return finding, err
	}
	if err = t.faults.Err(); err == nil {
		finding.Lines = append(finding.Lines, t.verdict(score)...)
		finding.Lines = append(finding.Lines, listed("Late jobs:", t.lateJobs())...)
		finding.Lines = append(finding.Lines, listed("End still shows the old time where only Start was changed:", stale)...)
	}
	gaps := t.gaps()
	finding.Lines = append(finding.Lines, listed("Gaps on no-idle machines:", gaps)...)
	finding.Idle = len(gaps) > 0
	return finding, err
}

func (t *Table) end(r *row) int64 { return r.start.tick + t.operation(r.step).Duration }

func (t *Table) checkStart(r *row) {
	switch place := t.ref(r.index, startColumn); {
	case r.start.off == 0 || r.start.tick < 0: // checkRules reports the early start
	case r.start.at.IsZero():
		t.faults.At(place, "%s starts at a time with too many decimals; round it", t.name(r))
	default:
		t.faults.At(place, "%s starts at %s, when the shop is closed; it opens at %s",
			t.name(r), showDate(r.start.at), t.startTime(r.start.tick))
	}
}

func (t *Table) checkDuration(r *row) {
	if t.durationDiffers(r) {
		op := t.operation(r.step)
		t.faults.At(t.ref(r.index, durationColumn), "wrong length: %s takes %s in the plan; put that back, or change it at %s",
			t.name(r), t.length(op.Duration), op.Source)
	}
}

func (t *Table) durationDiffers(r *row) bool {
	cell := t.cell(r.index, durationColumn)
	length, err := t.number(cell)
	return !value.Blank(cell) && (err != nil || length != moment{tick: t.operation(r.step).Duration})
}

// checkEnd reports whether End was merely left behind when Start moved, which is no fault.
func (t *Table) checkEnd(r *row) (stale bool) {
	end, err := t.moment(t.cell(r.index, endColumn))
	duration := t.operation(r.step).Duration
	switch {
	case errors.Is(err, errBlank):
	case err != nil:
		t.unreadable(r, endColumn, err)
	case end.tick == t.end(r) && end.off == 0:
	case end.tick == r.planned.tick+duration && r.moved():
		return true
	default:
		t.faults.At(t.ref(r.index, endColumn), "wrong length: %s takes %s, so from its Start it ends at %s; type that, or clear End",
			t.name(r), t.length(duration), t.endTime(t.end(r)))
	}
	return false
}

// checkRules puts the rows that are there to the solver's checker, so that a missing row hides no other fault.
func (t *Table) checkRules(whole solver.Problem) (solver.Score, error) {
	problem := solver.Problem{Machines: whole.Machines}
	var rows [][]*row
	var starts [][]int64
	for j, job := range whole.Jobs {
		present := slices.DeleteFunc(slices.Clone(t.rows[j]), func(r *row) bool { return r == nil })
		if len(present) == 0 {
			continue
		}
		job.Route = nil
		var times []int64
		for _, r := range present {
			job.Route = append(job.Route, whole.Jobs[j].Route[r.step.Index])
			times = append(times, r.start.tick)
		}
		problem.Jobs, rows, starts = append(problem.Jobs, job), append(rows, present), append(starts, times)
	}
	if len(rows) == 0 {
		return solver.Score{}, nil
	}
	score, err := solver.Check(problem, starts)
	broken, ok := errors.AsType[*solver.CheckError](err)
	if !ok {
		return score, err
	}
	for _, v := range broken.Violations {
		t.reportViolation(v.Rule, rows[v.Step.Job][v.Step.Index], rows[v.Other.Job][v.Other.Index])
	}
	return score, nil
}

func (t *Table) reportViolation(rule solver.Rule, r, other *row) {
	place, starts := t.ref(r.index, startColumn), t.name(r)+" starts at "+t.typedStart(r)
	machine, job := t.machineOf(r.step), t.plan.Jobs[r.step.Job]
	switch rule {
	case solver.RuleOverlap:
		t.faults.At(place, "overlap on %s: %s, while %s (%s) runs until %s",
			machine.Name, starts, t.name(other), t.ref(other.index, startColumn), t.endTime(t.end(other)))
	case solver.RuleRoute:
		t.faults.At(place, "broken route order: %s, before step %d (%s) ends at %s",
			starts, other.number, t.ref(other.index, startColumn), t.endTime(t.end(other)))
	case solver.RuleMachineRelease:
		t.faults.At(place, "early start: %s, before %s is available at %s", starts, machine.Name, t.startTime(machine.AvailableFrom))
	case solver.RuleJobRelease:
		limit := "the job's release"
		if job.Release == 0 {
			limit = "the plan's start"
		}
		t.faults.At(place, "early start: %s, before %s at %s", starts, limit, t.startTime(job.Release))
	}
}

// byMachine lists each machine's rows in the order of their starts.
func (t *Table) byMachine() [][]*row {
	lanes := make([][]*row, len(t.plan.Machines))
	for _, r := range t.matched() {
		m := t.operation(r.step).Machine
		lanes[m] = append(lanes[m], r)
	}
	for _, lane := range lanes {
		slices.SortStableFunc(lane, func(a, b *row) int {
			// Moved onto another's start, an operation takes its place: ahead of it if moved up, else behind.
			return cmp.Or(a.start.compare(b.start), a.start.compare(a.planned)-b.start.compare(b.planned), a.planned.compare(b.planned))
		})
	}
	return lanes
}

func (t *Table) gaps() (gaps []string) {
	for m, lane := range t.byMachine() {
		if !t.plan.Machines[m].NoIdle || len(lane) == 0 {
			continue
		}
		free := lane[0].start.tick
		for _, r := range lane {
			if r.start.tick > free {
				gaps = append(gaps, fmt.Sprintf("%s: %s stands idle for %s, from %s until %s starts", t.ref(r.index, startColumn),
					t.plan.Machines[m].Name, t.length(r.start.tick-free), t.startTime(free), t.name(r)))
			}
			free = max(free, t.end(r))
		}
	}
	return gaps
}

func (t *Table) lateJobs() (late []string) {
	for j, job := range t.plan.Jobs {
		last := t.rows[j][len(job.Steps)-1]
		if job.HasDue && t.end(last) > job.Due {
			late = append(late, fmt.Sprintf("%q by %s", job.Name, t.length(t.end(last)-job.Due)))
		}
	}
	return late
}

func (t *Table) verdict(score solver.Score) []string {
	finish := t.length(score.Makespan)
	if t.plan.Clock != nil {
		finish = t.endTime(score.Makespan) + ", after " + finish + " of working time"
	}
	lateness := t.amount(float64(score.Lateness) / float64(t.plan.PriorityScale))
	for _, job := range t.plan.Jobs {
		if job.Priority != t.plan.PriorityScale && score.Lateness > 0 {
			lateness += ", weighted by priority"
			break
		}
	}
	return []string{
		"The schedule is valid.",
		"Finish: " + finish,
		"Idle time on no-idle machines: " + t.length(score.Idle),
		"Lateness: " + lateness,
	}
}

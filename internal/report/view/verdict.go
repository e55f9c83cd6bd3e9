package view

import (
	"fmt"
	"math"
	"strings"

	"noidle/internal/report"
	"noidle/internal/words"
	"noidle/solver"
)

// Verdict says in a few sentences what the schedule achieves. It claims only what the solver has proved.
func Verdict(f *report.Facts) []string {
	v := view{f}
	lines := []string{v.finish(), v.idleVerdict()}
	if v.hasDueDates() {
		lines = append(lines, v.lateVerdict())
	}
	return append(lines, v.proof())
}

func (v view) finish() string {
	makespan := v.Schedule.Score.Makespan
	if v.Plan.Clock == nil {
		return fmt.Sprintf("All work ends after %s.", v.longLength(makespan))
	}
	return fmt.Sprintf("All work ends on %s, after %s of working time.",
		v.Format.Show(v.end(makespan)), v.longLength(makespan))
}

// noIdleMachines names the no-idle machines that have work and pass the test.
func (v view) noIdleMachines(test func(report.Machine) bool) []string {
	var names []string
	for m, machine := range v.Machines {
		if v.Plan.Machines[m].NoIdle && len(machine.Work) > 0 && test(machine) {
			names = append(names, v.Plan.Machines[m].Name)
		}
	}
	return names
}

func (v view) idleVerdict() string {
	s := v.Schedule
	steady := v.noIdleMachines(func(m report.Machine) bool { return m.Idle == 0 })
	broken := v.noIdleMachines(func(m report.Machine) bool { return m.Idle > 0 })
	switch {
	case len(steady)+len(broken) == 0:
		return "No machine was asked to run without a gap."
	case len(broken) == 0:
		return fmt.Sprintf("%s %s without a gap%s.", list(steady, 6), words.Pick(len(steady), "runs", "run"), v.whileOpen())
	}
	line := fmt.Sprintf("%s %s idle for %s in all. ", list(broken, 6), words.Pick(len(broken), "stands", "stand"), v.length(s.Score.Idle))
	switch {
	case v.leastIdle():
		return line + "This is unavoidable: no schedule has less idle time on the no-idle machines."
	case s.NoIdle == solver.NoIdleImpossible && s.Bound.Idle > 0:
		return line + fmt.Sprintf("Every schedule has at least %s of idle time on the no-idle machines.", v.length(s.Bound.Idle))
	case s.NoIdle == solver.NoIdleImpossible:
		return line + "Every schedule has some idle time on the no-idle machines, but one with less may exist."
	case s.Method == solver.MethodGivenOrder:
		return line + "Another order of work may avoid this."
	}
	return line + "No schedule without a gap was found, but one may exist."
}

// whileOpen keeps "without a gap" from being read as "through the night".
func (v view) whileOpen() string {
	for m, machine := range v.Machines {
		if clock := v.Plan.Clock; clock != nil && v.Plan.Machines[m].NoIdle && len(clock.Closures(machine.Start, machine.End)) > 0 {
			return " while the shop is open"
		}
	}
	return ""
}

// leastIdle reports whether it is proved that no schedule has less idle time.
func (v view) leastIdle() bool {
	return v.Schedule.Optimal || v.Schedule.Bound.Idle >= v.Schedule.Score.Idle
}

func (v view) hasDueDates() bool {
	for _, job := range v.Plan.Jobs {
		if job.HasDue {
			return true
		}
	}
	return false
}

func (v view) lateVerdict() string {
	late := v.lateJobs()
	if len(late) == 0 {
		return "No job is late."
	}
	names := make([]string, len(late))
	for i, j := range late {
		names[i] = v.Plan.Jobs[j].Name
	}
	return fmt.Sprintf("%s %s late, by %s%s%s: %s.", words.Count(len(late), "job"), words.Pick(len(late), "is", "are"),
		words.Pick(len(late), "", "up to "), v.longLength(v.Jobs[late[0]].Late), v.ofWorkingTime(), list(names, 5))
}

func (v view) ofWorkingTime() string {
	if v.Plan.Clock == nil {
		return ""
	}
	return " of working time"
}

// proof says how far from the best the schedule can be. The bounds on lateness and makespan hold only
// among schedules that are as good in what ranks higher, so each claim carries that condition.
func (v view) proof() string {
	s := v.Schedule
	sentences := []string{"This schedule is not proved best."}
	if s.Optimal {
		sentences[0] = "This schedule is proved best."
	}
	var conditions []string
	claim := func(text string) {
		if len(conditions) > 0 {
			text += " without causing " + strings.Join(conditions, " or ")
		}
		sentences = append(sentences, text+".")
	}
	switch {
	case s.Score.Idle > 0:
		conditions = append(conditions, "more idle time")
	case s.NoIdle != solver.NoIdleNotAsked:
		conditions = append(conditions, "a gap")
	}
	switch {
	case s.Score.Lateness > 0:
		claim(v.latenessClaim())
		conditions = append(conditions, "more lateness")
	case v.hasDueDates():
		conditions = append(conditions, "a late job")
	}
	claim(v.makespanClaim())
	return strings.Join(sentences, " ")
}

func (v view) latenessClaim() string {
	s := v.Schedule
	total := "total lateness"
	if v.hasPriorities() {
		total += " (weighted by priority)"
	}
	switch {
	case s.Optimal || s.Bound.Lateness >= s.Score.Lateness:
		return "No schedule has less " + total
	case s.Bound.Lateness == 0:
		return fmt.Sprintf("The %s of %s may be avoidable", total, v.units(v.Weighted(s.Score.Lateness)))
	}
	return fmt.Sprintf("The %s of %s could fall by at most %s", total,
		v.units(v.Weighted(s.Score.Lateness)), v.units(v.Weighted(s.Score.Lateness-s.Bound.Lateness)))
}

func (v view) makespanClaim() string {
	s := v.Schedule
	gain := s.Score.Makespan - s.Bound.Makespan
	if s.Optimal || gain <= 0 {
		return "No schedule ends sooner"
	}
	percent := math.Ceil(1000*float64(gain)/float64(s.Score.Makespan)) / 10
	return fmt.Sprintf("The work could end at most %s (%g%%) sooner", v.length(gain), percent)
}

func (v view) hasPriorities() bool {
	for _, job := range v.Plan.Jobs {
		if job.Priority != 0 && job.Priority != max(v.Plan.PriorityScale, 1) {
			return true
		}
	}
	return false
}

package delay

import (
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/solver"
)

// A level is the rules under which a job is timed alone. Each has those of the one before, and one more.
type level int

const (
	bare level = iota
	withRelease
	withHours
	withAvailability
	withDowntime
	withPins
)

var reasonAt = [...]Reason{
	bare: OwnWork, withRelease: Release, withHours: Closure, withAvailability: Available, withDowntime: Downtime, withPins: Pin,
}

// unavoidable times a job as if it had the shop to itself, and blames the first rule that makes it late.
func (a *Analysis) unavoidable(j int) (cause Cause, finish int64) {
	due := a.f.Plan.Jobs[j].Due
	finish, _ = a.alone(j, withPins)
	switch {
	case finish <= due:
		return Cause{}, finish
	case due <= 0:
		return Cause{Reason: Overdue}, finish
	}
	least, _ := a.alone(j, bare)
	for l := bare; ; l++ {
		if end, cause := a.alone(j, l); end > due {
			if cause.Reason = reasonAt[l]; l <= withRelease {
				cause.Time = least
			}
			return cause, finish
		}
	}
}

// alone returns the job's earliest finish, and the step that the level's own rule delays most. Ending each
// step as early as possible is best, since a later arrival never gives an earlier end.
func (a *Analysis) alone(j int, l level) (at int64, worst Cause) {
	job := &a.f.Plan.Jobs[j]
	if l >= withRelease {
		at = Arrival(a.f, &a.f.Jobs[j].Route[0])
	}
	for i := range job.Steps {
		op := &a.f.Jobs[j].Route[i]
		end := a.earliestEnd(op, at, l)
		if l > withRelease {
			if lost := end - a.earliestEnd(op, at, l-1); lost > worst.Time {
				worst = Cause{Op: op, Time: lost}
			}
		}
		at = end + job.Steps[i].Wait
	}
	return at, worst
}

func (a *Analysis) earliestEnd(op *report.Operation, arrival int64, l level) int64 {
	step := a.f.Step(op)
	if l == withPins && step.Pinned {
		arrival = max(arrival, step.Pin)
	}
	end := a.machines[step.Machine].earliestEnd(step, a.f.Plan.Work(step, step.Machine), arrival, op.End, l)
	for _, choice := range step.Alternatives {
		end = a.machines[choice.Machine].earliestEnd(step, a.f.Plan.Work(step, choice.Machine), arrival, end, l)
	}
	return end
}

// earliestEnd returns limit if the machine cannot end the step sooner.
func (m *machine) earliestEnd(step *plan.Step, work, from, limit int64, l level) int64 {
	hours := m.usual
	if l >= withAvailability && !step.Running {
		from = max(from, m.planned.AvailableFrom)
	}
	if l >= withDowntime {
		hours = m.actual
	}
	switch {
	case l < withHours || m.planned.Hours == nil || step.Running && m.planned.WhenClosed != solver.Pause:
		return min(from+work, limit)
	case m.planned.WhenClosed != solver.Pause:
		return min(hours.firstFit(from, work, limit)+work, limit)
	}
	if end, reached := hours.open.After(from, work); reached {
		return min(end, limit)
	}
	return limit
}

// calendar is when work that cannot pause may start, and the time through which it may last.
type calendar struct{ open, lasting *solver.Timeline }

// firstFit is the first start for such work, or limit if there is none before that.
func (c calendar) firstFit(from, work, limit int64) int64 {
	for from < limit {
		opened, reached := c.open.After(from, 1)
		if from = opened - 1; !reached {
			break
		}
		broken := work - c.lasting.Open(from, from+work)
		if broken == 0 {
			return min(from, limit)
		}
		from = c.lastBreak(from, from+work)
	}
	return limit
}

// lastBreak is the end of the last stretch between two moments through which work cannot last.
func (c calendar) lastBreak(from, to int64) int64 {
	for low, high := from, to; ; {
		if middle := low + (high-low)/2; middle == low {
			return high
		} else if c.lasting.Open(middle, to) == to-middle {
			high = middle
		} else {
			low = middle
		}
	}
}

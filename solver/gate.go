package solver

import "slices"

// classic reports whether a valid problem has no rules but routes, releases, due dates and no-idle machines. Only
// such a problem may go to the special methods, which would ignore any other rule and prove too much.
func (p Problem) classic() bool {
	var hasDue, hasNoIdle bool
	plain := make([]bool, len(p.Machines))
	for m, machine := range p.Machines {
		plain[m] = machine.classic()
	}
	for j := range p.Jobs {
		job := &p.Jobs[j]
		for i, op := range job.Route {
			d := job.detail(i)
			if !plain[op.Machine] || len(d.Alternatives) > 0 || d.Wait > 0 || d.HasMaxWait && i+1 < len(job.Route) || d.Pinned || d.Running {
				return false
			}
			hasNoIdle = hasNoIdle || p.Machines[op.Machine].NoIdle
		}
		if hasDue = hasDue || job.HasDue; job.HasStartBy {
			return false
		}
	}
	return p.Aim != AimDueDates || !hasDue || !hasNoIdle
}

func (m Machine) classic() bool {
	lasts := func(s Span) bool { return s.From < s.To }
	closes := m.Hours != nil && (slices.ContainsFunc(m.Hours.Closed, lasts) || slices.ContainsFunc(m.Hours.Downtime, lasts))
	changesOver := m.Changeovers != nil && slices.ContainsFunc(m.Changeovers.Rules, func(c Changeover) bool { return c.Time > 0 })
	return !closes && !changesOver && m.Capacity == 0 && (!m.OnNow || !m.NoIdle)
}

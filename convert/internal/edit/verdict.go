package edit

import (
	"slices"

	"noidle/internal/plan"
)

func (in *inspection) gaps() (gaps mentions) {
	for m, use := range in.Machines {
		for _, load := range use.Loads {
			if !in.plan.Machines[m].NoIdle || load.Idle == 0 {
				continue
			}
			s, until := in.inPlan(load.Steps[0]), ""
			if load.Changeover > 0 {
				until = "the changeover for "
			}
			gaps.add("%s: %s stands idle for %s, from %s until %s%s starts", in.startRef(s),
				in.plan.Machines[m].Name, in.last.Span(load.Idle), in.last.StartTime(load.Free), until, in.name(s))
		}
	}
	return gaps
}

// lateJobs is for a schedule in which every step has a place.
func (in *inspection) lateJobs() (late mentions) {
	for j := range in.plan.Jobs {
		if job := &in.plan.Jobs[j]; job.HasDue && in.Finish[j] > job.Due {
			late.add("%q by %s", job.Name, in.last.Span(in.Finish[j]-job.Due))
		}
	}
	return late
}

func (in *inspection) verdict() []string {
	p, score := in.plan, in.Score
	finish := in.last.Span(score.Makespan)
	if p.Clock != nil {
		if finish = in.last.EndTime(score.Makespan) + ", after " + finish; !p.Elapsed {
			finish += " of working time"
		}
	}
	lateness := in.last.Amount(float64(score.Lateness) / float64(p.PriorityScale))
	if score.Lateness > 0 && slices.ContainsFunc(p.Jobs, func(job plan.Job) bool { return job.Priority != p.PriorityScale }) {
		lateness += ", weighted by priority"
	}
	return []string{
		"The schedule is valid.",
		"Finish: " + finish,
		"Idle time on no-idle machines: " + in.last.Span(score.Idle),
		"Lateness: " + lateness,
	}
}

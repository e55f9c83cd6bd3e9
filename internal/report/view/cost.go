package view

import (
	"fmt"

	"noidle/internal/words"
	"noidle/solver"
)

// cost says what the planner could gain by allowing gaps, and how to choose that.
func (v view) cost(other *solver.Schedule) string {
	own := v.Schedule.Score
	broken, _ := v.noIdleMachines(other)
	machines := list(broken, 4)
	gaps := fmt.Sprintf("With %s of gaps on %s", v.hours(other.Score.Idle), machines)
	if own.Idle > 0 {
		gaps += " instead of " + v.hours(own.Idle)
	}
	gain, how := v.earlierFinish(other), "set No idle to no for "+machines+" on the Machines sheet"
	if other.Score.Lateness < own.Lateness {
		if gain = v.lessLateness(other); v.Plan.Aim != solver.AimDueDates {
			how = "set First aim to due dates"
		}
	}
	return fmt.Sprintf("%s, %s. To choose that, %s.", gaps, gain, how)
}

func (v view) earlierFinish(other *solver.Schedule) string {
	if v.Plan.Clock == nil {
		return fmt.Sprintf("all work would end %s sooner", v.span(v.Schedule.Score.Makespan-other.Score.Makespan))
	}
	end := v.end(other.Score.Makespan)
	sooner := spellSeconds(v.end(v.Schedule.Score.Makespan).Number-end.Number, true)
	return fmt.Sprintf("all work would end %s sooner, on %s", sooner, v.moment(end))
}

func (v view) lessLateness(other *solver.Schedule) string {
	now, then := len(v.lateJobs()), 0
	for j, finish := range other.Review.Finish {
		if job := &v.Plan.Jobs[j]; job.HasDue && finish > job.Due {
			then++
		}
	}
	own := v.Schedule.Score.Lateness
	less := fmt.Sprintf("the %s would fall by %s", v.totalLateness(), percent(float64(own-other.Score.Lateness)/float64(own)))
	switch {
	case then == 0:
		return "no order would be late"
	case then < now:
		return fmt.Sprintf("%s would be late instead of %d", words.Count(then, "order"), now)
	case then > now:
		return fmt.Sprintf("%s, though %d orders would be late instead of %d", less, then, now)
	}
	return fmt.Sprintf("%s would still be late, but %s", words.Count(then, "order"), less)
}

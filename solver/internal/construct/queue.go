package construct

import "noidle/solver/internal/shop"

// queue treats the whole shop as one machine, on which a job takes its share of the busiest machine's load.
// That is crude, but it settles which jobs should give way, which moves of single operations are slow to find.
type queue struct {
	shop  *shop.Shop
	share []int64
	lead  []int64 // the job's own work beyond its share
	jobs  []int32
}

// queueWindow limits how far a job moves at once, which keeps a pass linear.
const (
	queueWindow = 60
	queuePasses = 30
)

// plannedEnds returns when each job should end, by a good sequence of the queue.
func plannedEnds(s *shop.Shop) []int64 {
	var busiest int64
	for _, machine := range s.Machines {
		busiest = max(busiest, machine.Load)
	}
	q := queue{shop: s, share: make([]int64, len(s.Jobs)), lead: make([]int64, len(s.Jobs))}
	ends := make([]int64, len(s.Jobs))
	for j, job := range s.Jobs {
		work := s.Ops[job.Last].Before + s.Ops[job.Last].Duration
		q.share[j] = shop.Share(busiest, work, s.Work)
		q.lead[j] = work - q.share[j]
		if ends[j] = max(job.Due, job.Release+work); job.Weight == 0 {
			ends[j] = shop.Any
		}
	}
	q.jobs = shop.SortedBy(ends)
	for pass := 0; pass < queuePasses && q.improve(); pass++ {
	}
	var now int64
	for _, j := range q.jobs {
		now += q.share[j]
		ends[j] = max(now, s.Jobs[j].Release+q.share[j]) + q.lead[j]
	}
	return ends
}

func (q *queue) lateness(j int32, end int64) int64 {
	job := &q.shop.Jobs[j]
	return job.Lateness(max(end, job.Release+q.share[j]) + q.lead[j])
}

// improve moves each job back in the queue to its best place, and reports whether any moved.
func (q *queue) improve() (moved bool) {
	var start int64
	for at := range q.jobs {
		j := q.jobs[at]
		best, bestChange := at, int64(0)
		end, others := start+q.share[j], int64(0)
		for to := at + 1; to < min(len(q.jobs), at+queueWindow); to++ {
			passed := q.jobs[to]
			end += q.share[passed]
			others += q.lateness(passed, end-q.share[j]) - q.lateness(passed, end)
			if change := others + q.lateness(j, end) - q.lateness(j, start+q.share[j]); change < bestChange {
				best, bestChange = to, change
			}
		}
		copy(q.jobs[at:], q.jobs[at+1:best+1])
		q.jobs[best], moved = j, moved || best > at
		start += q.share[q.jobs[at]]
	}
	return moved
}

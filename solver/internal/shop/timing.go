package shop

// Timer gives sequences their best timing. It holds scratch space, so each goroutine needs its own.
type Timer struct {
	shop               *Shop
	jobEnd, machineEnd []int64
	spans              *Spans
}

// NewTimer returns a timer for the shop.
func NewTimer(s *Shop) *Timer {
	return &Timer{
		shop:       s,
		jobEnd:     make([]int64, len(s.Jobs)),
		machineEnd: make([]int64, len(s.Machines)),
		spans:      NewSpans(len(s.NoIdle)),
	}
}

const (
	callCost  = 200 // allocating the solution
	sweepCost = 4   // per operation and sweep
	matchCost = 2   // per cubed no-idle machine
	// otherSweeps come on top of one per no-idle machine: the earliest ends, the timing itself, and clearing the starts.
	otherSweeps = 3
)

// TimingCost is the work of one call of Time, in the units of a budget.
func TimingCost(s *Shop) int64 {
	k := int64(len(s.NoIdle))
	return callCost + sweepCost*(k+otherSweeps)*int64(len(s.Ops)) + matchCost*k*k*k
}

// Cost is the TimingCost of the timer's shop.
func (t *Timer) Cost() int64 { return TimingCost(t.shop) }

// Time returns the earliest of the timings with the least idle time that the sequence allows,
// which is also their best for lateness and makespan. The solution keeps the sequence.
//
// With k no-idle machines and N operations it takes O(kN + k³).
func (t *Timer) Time(sequence []int32) *Solution {
	s := t.shop
	solution := &Solution{Sequence: sequence, Start: make([]int64, len(s.Ops))}
	if len(s.NoIdle) > 0 {
		t.measureSpans(sequence, solution.Start)
		solution.Score.Idle = t.spans.Tighten()
	}
	t.release()
	for i, m := range s.NoIdle {
		t.machineEnd[m] = max(t.machineEnd[m], t.spans.Start[i])
		solution.Score.Idle -= s.Machines[m].Load
	}
	t.sweep(sequence, solution.Start)
	for j, finish := range t.jobEnd {
		solution.Score.Lateness += s.Jobs[j].Lateness(finish)
		solution.Score.Makespan = max(solution.Score.Makespan, finish)
	}
	return solution
}

func (t *Timer) measureSpans(sequence []int32, scratch []int64) {
	noIdle := t.shop.NoIdle
	for i, from := range noIdle {
		Fill(t.jobEnd, -Never)
		Fill(t.machineEnd, -Never)
		t.machineEnd[from] = 0
		t.sweep(sequence, scratch)
		for j, to := range noIdle {
			t.spans.Path[i][j] = t.machineEnd[to]
		}
	}
	t.release()
	t.sweep(sequence, scratch)
	for j, to := range noIdle {
		t.spans.End[j] = t.machineEnd[to]
	}
}

func (t *Timer) release() {
	for j := range t.jobEnd {
		t.jobEnd[j] = t.shop.Jobs[j].Release
	}
	for m := range t.machineEnd {
		t.machineEnd[m] = t.shop.Machines[m].Release
	}
}

func (t *Timer) sweep(sequence []int32, start []int64) {
	ops, jobEnd, machineEnd := t.shop.Ops, t.jobEnd, t.machineEnd
	for _, o := range sequence {
		op := &ops[o]
		at := max(jobEnd[op.Job], machineEnd[op.Machine])
		start[o] = at
		jobEnd[op.Job], machineEnd[op.Machine] = at+op.Duration, at+op.Duration
	}
}

// Fill sets every element to value.
func Fill[T any](list []T, value T) {
	for i := range list {
		list[i] = value
	}
}

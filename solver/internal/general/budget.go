package general

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"noidle/solver/internal/anneal"
	"noidle/solver/internal/shop"
)

// DefaultWork is the fixed budget, in the units of shop.Budget.
const DefaultWork = 9_000_000_000

const (
	// fixedLanes is how many searches run side by side under the fixed budget. It cannot follow the number of
	// cores, or the schedule would.
	fixedLanes = 2
	maxLanes   = 16
	// slowOps is the number of operations at which cache misses make a unit of work take twice as long.
	slowOps = 100_000
	// parallelWork is the least work for which waking another thread pays.
	parallelWork = 1_000_000
)

// budget is the fixed work or the time limit of a whole run. A time limit counts as a unit of work for each
// nanosecond and lane.
type budget struct {
	ctx             context.Context
	begun, deadline time.Time
	total, spent    int64
	lanes           int
	ops             int64
}

func newBudget(ctx context.Context, options Options, ops int) budget {
	b := budget{ctx: ctx, begun: options.Begun, deadline: options.Deadline, total: cmp.Or(options.Work, int64(anneal.T("work", 9)*1e9)), lanes: fixedLanes, ops: int64(ops)}
	if !b.deadline.IsZero() {
		b.lanes = min(max(fixedLanes, runtime.GOMAXPROCS(0)), maxLanes, fixedLanes+4*slowOps/ops)
		b.total = max(1, shop.Share(int64(b.deadline.Sub(b.begun)), int64(b.lanes), 1))
	}
	return b
}

func (b *budget) used() int64 {
	switch {
	case b.ctx.Err() != nil:
		return b.total
	case b.deadline.IsZero():
		return min(b.total, b.spent)
	}
	return min(b.total, shop.Share(int64(time.Since(b.begun)), int64(b.lanes), 1))
}

func (b *budget) left() int64 { return b.total - b.used() }

// charge counts work, which takes longer in a large plant.
func (b *budget) charge(work int64) { b.spent += shop.Share(work, slowOps+b.ops, slowOps) + 1 }

// afford is the work that a part of the budget pays for.
func (b *budget) afford(part int64) int64 { return max(1, shop.Share(part, slowOps, slowOps+b.ops)) }

// alone runs one task on a part of the budget. Its work counts for every lane, as it leaves the others waiting.
func (b *budget) alone(part int64, task func(*shop.Budget)) {
	own := shop.NewBudget(b.ctx, b.deadline, b.afford(part/int64(b.lanes)))
	task(own)
	b.charge(own.Spent() * int64(b.lanes))
}

// together runs a task on every lane and waits for all, so that the outcome does not depend on their pace. Each
// returns the work that it did.
func (b *budget) together(part int64, task func(lane int) int64) {
	work := make([]int64, b.lanes)
	var running sync.WaitGroup
	for lane := range work {
		if lane == b.lanes-1 || part < parallelWork {
			work[lane] = task(lane)
		} else {
			running.Go(func() { work[lane] = task(lane) })
		}
	}
	running.Wait()
	for _, w := range work {
		b.charge(w)
	}
}

// handOver gives a part of the budget to another engine, as fixed work or as a deadline.
func (b *budget) handOver(part int64) (work int64, deadline time.Time) {
	if b.deadline.IsZero() {
		return max(1, part), time.Time{}
	}
	return max(1, part), time.Now().Add(time.Duration(min(part, b.left()) / int64(b.lanes)))
}

func percent(whole, share int64) int64 { return shop.Share(whole, share, 100) }

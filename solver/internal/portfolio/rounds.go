package portfolio

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"time"

	"noidle/solver/internal/shop"
)

// defaultWork is the fixed budget, in the units of shop.Budget.
const defaultWork = 9_000_000_000

// defaultLanes is how many tasks run side by side under the fixed budget. It cannot follow the number of
// cores, or the schedule would.
const defaultLanes = 4

// clock runs rounds of tasks against the fixed budget or the time limit.
type clock struct {
	ctx             context.Context
	begun, deadline time.Time
	total, spent    int64 // under a time limit, total is an estimate for sizing tasks
	lanes           int
	tick            func()
}

// slowOps is the number of operations at which cache misses make a unit of work take twice as long.
const slowOps = 100_000

func newClock(ctx context.Context, options Options, ops int) clock {
	c := clock{ctx: ctx, begun: options.Begun, deadline: options.Deadline, total: cmp.Or(options.Work, defaultWork), lanes: defaultLanes}
	if !c.deadline.IsZero() {
		c.lanes = max(2, runtime.GOMAXPROCS(0))
		c.total = max(1, shop.Share(int64(c.deadline.Sub(c.begun)), int64(c.lanes), 1))
	}
	c.total = max(1, shop.Share(c.total, slowOps, slowOps+int64(ops)))
	return c
}

// reserve ends a search by the clock so much earlier.
func (c *clock) reserve(d time.Duration) {
	if !c.deadline.IsZero() {
		c.deadline = c.deadline.Add(-d)
	}
}

// spendAlone counts work that was done between rounds. It counts double, as it leaves a second core waiting.
func (c *clock) spendAlone(work int64) { c.spent += 2 * work }

// whole is the budget, in the shares that used returns.
const whole = 1024

func (c *clock) used() int64 {
	switch {
	case c.ctx.Err() != nil:
		return whole
	case c.deadline.IsZero():
		return min(whole, shop.Share(whole, c.spent, c.total))
	default:
		return min(whole, shop.Share(whole, int64(time.Since(c.begun)), max(1, int64(c.deadline.Sub(c.begun)))))
	}
}

// workUntil is about the work that is left before this share is used.
func (c *clock) workUntil(until int64) int64 {
	return shop.Share(c.total, max(1, until-c.used()), whole)
}

// task is one lane's part of a round. It may read what no task of the round writes.
type task func(lane int, budget *shop.Budget)

const tickEvery = 100 * time.Millisecond

// round gives each task the same work and waits for all, so that the outcome does not depend on their pace.
func (c *clock) round(work int64, tasks ...task) {
	if c.deadline.IsZero() {
		work = min(work, 1+(c.total-c.spent)/int64(len(tasks)))
	}
	budgets := make([]*shop.Budget, len(tasks))
	for lane := range budgets {
		budgets[lane] = shop.NewBudget(c.ctx, c.deadline, work)
	}
	if len(tasks) == 1 && work < int64(tickEvery) {
		tasks[0](0, budgets[0]) // waking another thread takes longer than solving a small plan
	} else {
		c.inParallel(tasks, budgets)
	}
	for _, budget := range budgets {
		c.spent += budget.Spent() + 1
	}
}

func (c *clock) inParallel(tasks []task, budgets []*shop.Budget) {
	var running sync.WaitGroup
	for lane, task := range tasks {
		running.Go(func() { task(lane, budgets[lane]) })
	}
	done := make(chan struct{})
	go func() {
		running.Wait()
		close(done)
	}()
	ticker := time.NewTicker(tickEvery)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			c.tick()
			return
		case <-ticker.C:
			c.tick()
		}
	}
}

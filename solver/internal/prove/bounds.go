package prove

import (
	"context"
	"iter"
	"math/bits"
	"time"

	"noidle/solver/internal/plant"
	"noidle/solver/internal/shop"
)

// Bounds is what holds for every schedule of a plant, from one look at it with nothing decided.
func Bounds(p *plant.Plant) Proof {
	s := New(p)
	s.target, s.budget = unlimited, shop.NewBudget(context.Background(), time.Time{}, never)
	s.target[plant.Lateness]-- // asks for the bound on queues
	bound := s.look()
	if bound[plant.Excess] > 0 {
		return Proof{}
	}
	for _, m := range p.NoIdle {
		if machine, v := &p.Machines[m], &s.prospect[m]; machine.OnNow && v.head < never {
			bound[idle] += max(0, machine.Hours.Open(v.opens)-machine.Hours.Open(machine.Release)-s.longestSetup(m))
		}
	}
	return Proof{Bound: bound, Gap: bound[idle] > 0}
}

// members lists the numbers whose bits are set.
func members(set uint64) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for ; set != 0 && yield(int32(bits.TrailingZeros64(set))); set &= set - 1 {
		}
	}
}

// Package pool keeps good schedules that differ from each other, as parents for new starts.
package pool

import (
	"slices"

	"noidle/solver/internal/shop"
)

// Pool demands a distance between its members that shrinks to nothing as the budget runs out (after Constantino
// and Segura 2022), so it converges neither early nor late.
type Pool[T any] struct {
	Members []*Member[T]

	shop   *shop.Shop
	size   int
	spread int64 // mean distance in the first full pool
}

// Member is a value with the machine sequences that it stands for.
type Member[T any] struct {
	Value T
	place []int32 // each operation's place on its machine
}

const firstDistancePercent = 50 // of the spread

// New returns an empty pool of at most size members.
func New[T any](s *shop.Shop, size int) *Pool[T] { return &Pool[T]{shop: s, size: size} }

// Missing is how many members the pool still has room for.
func (p *Pool[T]) Missing() int { return p.size - len(p.Members) }

// Add admits a value until the next call of Keep.
func (p *Pool[T]) Add(value T, sequence []int32) {
	place, count := make([]int32, len(sequence)), make([]int32, len(p.shop.Machines))
	for _, o := range sequence {
		m := p.shop.Ops[o].Machine
		place[o] = count[m]
		count[m]++
	}
	p.Members = append(p.Members, &Member[T]{value, place})
}

// Keep cuts the pool down to its size, preferring the members that compare least. Left is the share of the budget
// that remains, in 1024ths. It returns the work done: about half of all pairs are compared, operation by operation.
func (p *Pool[T]) Keep(compare func(a, b T) int, left int64) (work int64) {
	slices.SortStableFunc(p.Members, func(a, b *Member[T]) int { return compare(a.Value, b.Value) })
	if p.spread == 0 && len(p.Members) >= p.size {
		for i, m := range p.Members {
			p.spread += distance(m.place, p.Members[(i+1)%len(p.Members)].place)
		}
		p.spread /= int64(len(p.Members))
	}
	work = int64(len(p.shop.Ops) * (p.size * len(p.Members) / 2))
	if len(p.Members) > p.size {
		p.thin(1 + p.spread*left/1024*firstDistancePercent/100)
	}
	return work
}

// thin keeps, in turn, the best member that is far enough from those kept, or else the farthest.
func (p *Pool[T]) thin(farEnough int64) {
	nearest := make([]int64, len(p.Members))
	shop.Fill(nearest, farEnough)
	for kept := range p.size {
		next := kept + slices.Index(nearest[kept:], slices.Max(nearest[kept:]))
		chosen := p.Members[next]
		copy(p.Members[kept+1:], p.Members[kept:next])
		copy(nearest[kept+1:], nearest[kept:next])
		p.Members[kept] = chosen
		for i := kept + 1; i < len(p.Members); i++ {
			nearest[i] = min(nearest[i], distance(chosen.place, p.Members[i].place))
		}
	}
	p.Members = p.Members[:p.size]
}

func distance(a, b []int32) (total int64) {
	for o, place := range a {
		total += int64(max(place-b[o], b[o]-place))
	}
	return total
}

// Parents draws two members, different ones if there are two.
func (p *Pool[T]) Parents(random *shop.Random) (a, b T) {
	n := len(p.Members)
	i := random.Below(n)
	return p.Members[i].Value, p.Members[(i+1+random.Below(n-1))%n].Value
}

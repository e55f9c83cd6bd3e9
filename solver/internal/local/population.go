package local

import (
	"slices"

	"noidle/solver/internal/shop"
)

// Population keeps good points that differ from each other, and breeds starts on the paths between them
// (path relinking, after Peng, Lü and Cheng 2015). The distance that it demands between members shrinks to
// nothing as the budget runs out (after Constantino and Segura 2022), so it neither converges early nor late.
type Population struct {
	shop    *shop.Shop
	size    int
	members []*member
	judge   graph
	goal    Goal
	spread  int64 // mean distance in the first full population
}

const (
	firstDistancePercent = 50  // of the spread
	jobShareSpread       = 100 // in 1024ths
)

type member struct {
	Point
	place []int32 // each operation's place on its machine
}

// NewPopulation returns an empty population of at most size members.
func NewPopulation(s *shop.Shop, size int) *Population {
	return &Population{shop: s, size: size, judge: newGraph(s)}
}

// Missing is how many members the population still has room for.
func (p *Population) Missing() int { return p.size - len(p.members) }

// Select admits the points and keeps the best of all for the goal. Left is the share of the budget that
// remains, in 1024ths. It returns the work done.
func (p *Population) Select(points []Point, goal Goal, left int64, random *shop.Random) (work int64) {
	judged := len(p.members)
	if !slices.Equal(goal.deadline, p.goal.deadline) || !slices.Equal(goal.span, p.goal.span) {
		p.goal, judged = goal, 0
	}
	for _, point := range points {
		p.members = append(p.members, &member{point, p.places(point.Sequence)})
	}
	for _, m := range p.members[judged:] {
		p.rate(&m.Point, random)
	}
	slices.SortStableFunc(p.members, func(a, b *member) int { return int(min(max(a.excess-b.excess, -1), 1)) })
	if p.spread == 0 && len(p.members) >= p.size {
		for i, m := range p.members {
			p.spread += distance(m, p.members[(i+1)%len(p.members)])
		}
		p.spread /= int64(len(p.members))
	}
	// Thinning compares about half of all pairs of members, operation by operation.
	work = int64(len(p.shop.Ops) * (rateCost*(len(p.members)-judged) + p.size*len(p.members)/2))
	if len(p.members) > p.size {
		p.thin(1 + p.spread*left/1024*firstDistancePercent/100)
	}
	return work
}

// rate finds the point's excess under the present goal, and moves its windows if that helps.
func (p *Population) rate(point *Point, random *shop.Random) {
	p.judge.load(*point, p.goal)
	point.excess = p.judge.excess
	for range 6 {
		if !p.judge.balance(random) {
			return
		}
		if p.judge.excess < point.excess {
			*point = newPoint(p.shop)
			p.judge.copyTo(point)
		}
	}
}

// thin keeps, in turn, the best member that is far enough from those kept, or else the farthest.
func (p *Population) thin(farEnough int64) {
	nearest := make([]int64, len(p.members))
	shop.Fill(nearest, farEnough)
	for kept := range p.size {
		next := kept + slices.Index(nearest[kept:], slices.Max(nearest[kept:]))
		chosen := p.members[next]
		copy(p.members[kept+1:], p.members[kept:next])
		copy(nearest[kept+1:], nearest[kept:next])
		p.members[kept] = chosen
		for i := kept + 1; i < len(p.members); i++ {
			nearest[i] = min(nearest[i], distance(chosen, p.members[i]))
		}
	}
	p.members = p.members[:p.size]
}

func (p *Population) places(sequence []int32) []int32 {
	place, count := make([]int32, len(sequence)), make([]int32, len(p.shop.Machines))
	for _, o := range sequence {
		m := p.shop.Ops[o].Machine
		place[o] = count[m]
		count[m]++
	}
	return place
}

func distance(a, b *member) (total int64) {
	for o, place := range a.place {
		total += int64(max(place-b.place[o], b.place[o]-place))
	}
	return total
}

// Parents draws two members, different ones if there are two.
func (p *Population) Parents(random *shop.Random) (a, b Point) {
	n := len(p.members)
	i := random.Below(n)
	return p.members[i].Point, p.members[(i+1+random.Below(n-1))%n].Point
}

// Between returns a point part of the way from a to b. Each operation starts at a weighted mean of its two
// starts, which keeps every job in order and, but for the jobs' slightly different weights, all that the
// parents agree on.
func (s *Tabu) Between(a, b Point, goal Goal, random *shop.Random) Point {
	share := 384 + random.Below64(256)
	key := make([]int64, s.ops)
	s.load(a, goal)
	for o := range key {
		key[o] = s.nodes[o].end - s.nodes[o].duration
	}
	s.load(b, goal)
	for _, job := range s.shop.Jobs {
		jobShare := min(1024, max(0, share+random.Below64(2*jobShareSpread+1)-jobShareSpread))
		for o := job.First; o <= job.Last; o++ {
			key[o] = shop.Share(key[o], 1024-jobShare, 1024) + shop.Share(s.nodes[o].end-s.nodes[o].duration, jobShare, 1024)
		}
	}
	child := Point{Sequence: shop.SortedBy(key), opens: make([]int64, len(a.opens))}
	for i := range child.opens {
		child.opens[i] = a.opens[i] + shop.Share(b.opens[i]-a.opens[i], share, 1024)
	}
	return child
}

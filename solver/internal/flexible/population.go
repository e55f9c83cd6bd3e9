package flexible

import (
	"cmp"
	"slices"

	"noidle/solver/internal/shop"
)

// population keeps good points that differ from each other. The distance that it demands between members
// shrinks to nothing as the budget runs out (after Constantino and Segura 2022).
type population struct {
	*model
	size    int
	members []*point
	spread  int64 // mean distance in the first full population
}

const firstDistancePercent = 50 // of the spread

// admit adds the points and keeps the best. Left is the share of the budget that remains. It returns the work done.
func (p *population) admit(points []*point, left int64) int64 {
	p.members = append(p.members, points...)
	slices.SortStableFunc(p.members, func(a, b *point) int {
		return cmp.Or(cmp.Compare(a.makespan, b.makespan), cmp.Compare(a.work, b.work))
	})
	if len(p.members) <= p.size {
		return 0
	}
	if p.spread == 0 {
		for i, member := range p.members {
			p.spread += p.distance(member, p.members[(i+1)%len(p.members)]) / int64(len(p.members))
		}
	}
	work := p.forAll(compareCost) * int64(p.size*len(p.members)/2)
	p.thin(1 + shop.Share(p.spread, left*firstDistancePercent, whole*100))
	return work
}

// thin keeps, in turn, the best member that is far enough from those kept, or else the farthest.
func (p *population) thin(farEnough int64) {
	var kept, spare []*point
	for _, candidate := range p.members {
		if len(kept) < p.size && !slices.ContainsFunc(kept, func(k *point) bool { return p.distance(k, candidate) < farEnough }) {
			kept = append(kept, candidate)
		} else {
			spare = append(spare, candidate)
		}
	}
	for len(kept) < p.size {
		farthest, most := 0, int64(-1)
		for i, candidate := range spare {
			nearest := shop.Never
			for _, k := range kept {
				nearest = min(nearest, p.distance(k, candidate))
			}
			if nearest > most {
				farthest, most = i, nearest
			}
		}
		kept, spare = append(kept, spare[farthest]), slices.Delete(spare, farthest, farthest+1)
	}
	p.members = kept
}

// distance is how far the starts differ in all. It ignores machines, since equal ones can be swapped to no effect.
func (p *population) distance(a, b *point) (total int64) {
	for o, start := range a.start {
		total = min(shop.Never, total+max(start-b.start[o], b.start[o]-start))
	}
	return total
}

// parents draws two members, different ones if there are two.
func (p *population) parents(random *shop.Random) (a, b *point) {
	n := len(p.members)
	i := random.Below(n)
	return p.members[i], p.members[(i+1+random.Below(n-1))%n]
}

// between returns an untimed point part of the way from a to b. Each operation starts at a weighted mean of its
// two starts, and takes either machine.
func (m *model) between(a, b *point, random *shop.Random) *point {
	const jobSpread = 100
	child := m.newPoint()
	share := whole*3/8 + random.Below64(whole/4)
	var jobShare int64
	for o, op := range m.ops {
		if op.first {
			jobShare = share + random.Below64(2*jobSpread+1) - jobSpread
		}
		child.start[o] = shop.Share(a.start[o], whole-jobShare, whole) + shop.Share(b.start[o], jobShare, whole)
		if child.choice[o] = a.choice[o]; random.Below64(whole) < jobShare {
			child.choice[o] = b.choice[o]
		}
	}
	return child
}

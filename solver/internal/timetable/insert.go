package timetable

import (
	"noidle/solver/internal/shop"
)

// Inserter fits whole jobs into the gaps of a timetable, step by step. Where a step would wait too long, it goes
// back and takes a later gap for the step before.
type Inserter struct {
	// Tolerance is how far an operation may push the load after it.
	Tolerance int64
	// Thrift is what a unit of machine time weighs against a unit of delay, in quarters.
	Thrift int64
	// Reach is the number of gaps that are tried before the search goes on near a machine's latest work.
	Reach int
	// Noise is the most by which a machine is made to look worse than it is.
	Noise int64
	// Only is nil, or names for each operation its one machine to use, or plant.None.
	Only []int32

	t      *Timetable
	random *shop.Random
	// packed is, for each machine, the time up to which no gap is sought, and front its latest load that had to
	// queue. Only Building keeps them.
	packed  []int64
	front   []int32
	needEnd []int64
	drawn   []int32
}

// NewInserter returns an inserter for a timetable.
func NewInserter(t *Timetable, random *shop.Random) *Inserter { return &Inserter{t: t, random: random} }

// Building tells the inserter that operations will only be added, so that it can pass over what is full.
func (in *Inserter) Building() {
	in.packed, in.front = make([]int64, len(in.t.Plant.Machines)), make([]int32, len(in.t.Plant.Machines))
	shop.Fill(in.front, none)
}

// slot is a place for an operation.
type slot struct {
	behind                     int32
	join                       bool
	duration, start, end, cost int64
}

// window is what the route allows an operation: to start from ready and, if it can, by latest, and to end no
// sooner than needEnd.
type window struct{ ready, latest, needEnd int64 }

// Job places those operations of a job that have no place, from a time on. It reports false, with some of them
// placed, if it finds no way to keep their maximum waits in so many steps back.
func (in *Inserter) Job(job int32, from int64, patience int) bool {
	nodes, j := in.t.Nodes, in.t.Plant.Jobs[job]
	for o := j.First; o <= j.Last; o++ {
		if nodes[o].Machine != none {
			continue
		}
		first := o
		for o < j.Last && nodes[o+1].Machine == none {
			o++
		}
		if !in.run(first, o, from, patience) {
			return false
		}
	}
	return true
}

// run places consecutive operations of a job.
func (in *Inserter) run(first, last int32, from int64, patience int) bool {
	t, ops := in.t, in.t.Plant.Ops
	in.needEnd = append(in.needEnd[:0], make([]int64, last-first+1)...)
	next := never // the start of the step that follows them
	if !ops[last].Last {
		next = t.Nodes[last+1].Start
		in.needEnd[last-first] = next - ops[last].MaxWait
	}
	for o, stepsBack := first, 0; o <= last; {
		w := window{max(from, ops[o].Earliest), ops[o].Latest, in.needEnd[o-first]}
		if !ops[o].First {
			w.ready = max(w.ready, t.Nodes[o-1].End+ops[o-1].Wait)
			w.latest = min(w.latest, t.Nodes[o-1].End+ops[o-1].MaxWait)
		}
		s := in.best(o, w)
		switch {
		case s.start > ops[o].Latest || s.start >= next || s.end > t.Plant.Limit:
			in.force(o, max(0, min(w.ready, ops[o].Latest, next-1)), s)
		case s.start <= w.latest || o == first:
			in.place(o, s)
		case stepsBack == patience:
			return false
		default:
			o--
			in.needEnd[o-first] = s.start - ops[o].MaxWait
			if stepsBack++; in.front != nil && stepsBack == 4*in.Reach && next == never {
				in.needEnd[o-first] = max(in.needEnd[o-first], t.Nodes[in.nearFront(t.Nodes[o].Machine)].Start)
			}
			t.Take(o)
			continue
		}
		o++
	}
	return true
}

// Pin places an operation that can start at one time only, whether or not the steps before it have places.
func (in *Inserter) Pin(o int32) {
	at := max(0, in.t.Plant.Ops[o].Latest)
	if s := in.best(o, window{at, at, 0}); s.start == at && !in.t.Plant.Ops[o].Running {
		in.place(o, s)
	} else {
		in.force(o, at, s)
	}
}

func (in *Inserter) place(o int32, s slot) {
	in.t.Put(o, s.duration, s.behind, s.join)
	in.t.move(o, s.start, s.end)
}

// force puts an operation at a time on the machine of a slot, whatever is there.
func (in *Inserter) force(o int32, at int64, s slot) {
	in.t.PutAt(o, in.t.Nodes[s.behind].Machine, s.duration, at)
}

// best is the slot that costs least, of those that start by w.latest if there are any.
func (in *Inserter) best(o int32, w window) slot {
	t, choices := in.t, in.t.Plant.Ops[o].Choices
	best := slot{start: never, end: never, cost: 3 * never}
	offset := 0
	if in.Noise > 0 {
		offset = in.random.Below(len(choices))
	}
	for i := range choices {
		c := choices[(i+offset)%len(choices)]
		if in.Only != nil && in.Only[o] != none && in.Only[o] != c.Machine {
			continue
		}
		machine := &t.Plant.Machines[c.Machine]
		ready := max(w.ready, machine.Hours.StartToEnd(machine.Mode, w.needEnd, c.Duration), t.Nodes[t.Ring(c.Machine)].Floor)
		if best.duration == 0 {
			best.behind, best.duration = t.Ring(c.Machine), c.Duration
		}
		var handicap int64
		if in.Noise > 0 {
			handicap = in.random.Below64(in.Noise)
		}
		t.Work += machineCost
		in.scan(o, c.Machine, c.Duration, window{ready: min(ready, max(w.ready, t.Plant.Ops[o].Latest)), latest: w.latest}, handicap, &best)
	}
	return best
}

// scan goes through a machine's gaps, and the loads with room, while a better slot than best may come.
func (in *Inserter) scan(o, m int32, duration int64, w window, handicap int64, best *slot) {
	t, nodes, ring := in.t, in.t.Nodes, in.t.Ring(m)
	from := w.ready
	if in.packed != nil && w.latest == never {
		from = max(from, in.packed[m])
	}
	// least is the cost of a slot that starts at a time and needs no changeover.
	least := func(start int64) int64 {
		if start > w.latest {
			return never + start
		}
		return start + duration + handicap
	}
	if least(from) >= best.cost {
		return
	}
	offer := func(s slot, busy int64) {
		if s.cost = least(s.start); s.start <= w.latest {
			s.cost = s.end + handicap + max(0, busy)*in.Thrift/4
		}
		if s.cost < best.cost {
			*best = s
		}
	}
	batches := t.Plant.Machines[m].Capacity > 0
	behind, found := t.Locate(m, from-1), false
	for tried := 1; least(max(from, nodes[behind].End)) < best.cost; tried++ {
		next := nodes[behind].Next
		t.Work += gapCost
		if next == ring || max(from, nodes[behind].End)+duration <= nodes[next].Start+in.Tolerance {
			if s, busy, fits := in.inGap(o, behind, duration, from); fits {
				offer(s, busy)
				found = true
			}
		}
		if next == ring || found && tried >= in.Reach {
			break
		}
		if behind = t.Tail(next); batches && nodes[next].Start >= from && t.HasRoom(next, o, duration) {
			offer(slot{behind: behind, join: true, duration: duration, start: nodes[next].Start, end: nodes[next].End}, 0)
			found = true
		}
		if tried == in.Reach && !found {
			behind = in.skip(m, behind, from)
		}
	}
	if in.front != nil && nodes[best.behind].Machine == m && best.start > w.ready && t.IsOp(best.behind) {
		if front := in.front[m]; front == none || nodes[front].Machine != m || nodes[front].Start < nodes[best.behind].Start {
			in.front[m] = best.behind
		}
	}
}

// inGap times an operation behind a node, and returns the machine time that it adds.
func (in *Inserter) inGap(o, behind int32, duration, ready int64) (s slot, busy int64, fits bool) {
	t, before, op := in.t, &in.t.Nodes[behind], &in.t.Plant.Ops[o]
	machine, next := &t.Plant.Machines[before.Machine], &t.Nodes[before.Next]
	setup := machine.Changeovers.Between(before.Family, op.Family)
	s = slot{behind: behind, duration: duration}
	s.start, s.end = machine.Hours.Fit(machine.Mode, max(ready, machine.Hours.After(max(before.End, machine.Release), setup)), duration)
	if t.Work += fitCost; !t.IsOp(before.Next) || s.end == never {
		return s, duration + setup, s.end < never
	}
	after := machine.Changeovers.Between(op.Family, next.Family)
	tolerance := in.Tolerance
	if t.Plant.Ops[before.Next].Pinned() {
		tolerance = 0
	}
	// While every sequence and route is sorted by start, no operations can wait for each other in a loop.
	fits = s.start <= next.Start && machine.Hours.After(s.end, after) <= next.Start+tolerance
	return s, duration + setup + after - machine.Changeovers.Between(before.Family, next.Family), fits
}

// skip passes over a stretch of a machine in which no gap has been found.
func (in *Inserter) skip(m, behind int32, from int64) int32 {
	nodes := in.t.Nodes
	if in.packed == nil {
		return behind
	}
	if from <= in.packed[m] {
		in.packed[m] = max(in.packed[m], nodes[nodes[in.t.Locate(m, from)].Next].End)
	}
	if near := in.nearFront(m); nodes[near].Start > nodes[behind].Start {
		return near
	}
	return behind
}

// nearFront is the end of a load some way before the machine's front, or the ring.
func (in *Inserter) nearFront(m int32) int32 {
	t, node := in.t, in.front[m]
	if node == none || t.Nodes[node].Machine != m {
		return t.Ring(m)
	}
	for i := 0; i < in.Reach && t.IsOp(node); i++ {
		node = t.Nodes[t.Nodes[node].Lead].Prev
	}
	t.Work += walkCost * int64(in.Reach)
	return node
}

// Insist is Job with great patience. If that fails, it draws the machines of the steps that maximum waits tie, as
// the quickest for each step may never suit the next.
func (in *Inserter) Insist(job int32) bool {
	const draws, patience = 40, 200
	t, j := in.t, in.t.Plant.Jobs[job]
	var open []int32
	for o := j.First; o <= j.Last && t.ties != nil; o++ {
		if t.Nodes[o].Machine == none {
			open = append(open, o)
		}
	}
	if in.Job(job, 0, patience*(len(open)+in.Reach)) {
		return true
	}
	only := in.Only
	defer func() { in.Only = only }()
	if in.drawn == nil {
		in.drawn = make([]int32, t.ops)
	}
	in.Only = in.drawn
	for range draws {
		for _, o := range open {
			if t.Nodes[o].Machine != none {
				t.Take(o)
			}
			choices := t.Plant.Ops[o].Choices
			in.drawn[o] = choices[in.random.Below(len(choices))].Machine
		}
		if in.Job(job, 0, patience*len(open)+4*in.Reach) {
			return true
		}
	}
	return false
}

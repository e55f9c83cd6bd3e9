package solver

import (
	"cmp"
	"math"
	"slices"
)

// checkMachine forms a machine's loads, and checks what lies between them.
func (c *checker) checkMachine(m int) {
	machine, steps, use := c.problem.Machines[m], c.visits[m], &c.Machines[m]
	c.sortByStart(steps)
	changeovers := indexChangeovers(machine.Changeovers)
	use.Loads = make([]Load, 0, len(steps))
	var holder *Load // of the loads seen, the one that ends last
	for len(steps) > 0 {
		use.Loads = append(use.Loads, c.takeLoad(machine, steps))
		load := &use.Loads[len(use.Loads)-1]
		steps = steps[len(load.Steps):]
		c.checkLeadIn(m, changeovers, holder, load)
		use.Work, use.Changeover, use.Idle = use.Work+load.Work, use.Changeover+load.Changeover, use.Idle+load.Idle
		if machine.WhenClosed == RunOn && load.Free < load.Start {
			use.Empty += load.Start - load.Free - c.timelines[m].Open(load.Free, load.Start)
		}
		if holder == nil || load.End > holder.End {
			holder = load
		}
	}
	if machine.NoIdle {
		c.add(&c.Score.Idle, 1, use.Idle)
	}
}

// sortByStart looks each start up once, as those of a large problem lie far apart in memory.
func (c *checker) sortByStart(steps []Step) {
	type timed struct {
		Step
		start int64
	}
	all := make([]timed, len(steps))
	for i, s := range steps {
		all[i] = timed{s, c.startOf(s)}
	}
	slices.SortFunc(all, func(a, b timed) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return cmp.Or(a.Job-b.Job, a.Index-b.Index)
	})
	for i := range all {
		steps[i] = all[i].Step
	}
}

// takeLoad makes a load of the first operation and those that start with it.
func (c *checker) takeLoad(machine Machine, steps []Step) Load {
	first, lead := steps[0], c.detailOf(steps[0])
	leadOp, _ := c.choice(first)
	load := Load{Start: c.startOf(first), End: c.endOf(first), Size: max(lead.Size, 1), Runs: machine.runs(&lead)}
	load.Work = leadOp.Duration * load.Runs
	n := 1
	for ; machine.Capacity > 0 && n < len(steps) && c.startOf(steps[n]) == load.Start; n++ {
		step, detail := steps[n], c.detailOf(steps[n])
		op, _ := c.choice(step)
		load.Size += min(max(detail.Size, 1), math.MaxInt64-load.Size)
		load.End = max(load.End, c.endOf(step))
		c.require(detail.Running == lead.Running, RuleOverlap, step, first)
		c.require(op.Duration == leadOp.Duration, RuleLoadTime, step, first)
		c.require(detail.Running || detail.Family == lead.Family, RuleLoadFamily, step, first)
		c.require(detail.Running || load.Size <= machine.Capacity, RuleLoadSize, step, first)
	}
	load.Steps = steps[:n:n]
	return load
}

// checkLeadIn checks and records the time before a load, given the load before it or nil.
func (c *checker) checkLeadIn(m int, changeovers changeoverIndex, before, load *Load) {
	machine, hours := c.problem.Machines[m], c.timelines[m]
	step, detail := load.Steps[0], c.detailOf(load.Steps[0])
	other, free := step, machine.Release
	if before != nil {
		other, free = before.Steps[0], max(before.End, min(machine.Release, load.Start))
		load.FromFamily = c.detailOf(other).Family
	} else if machine.Changeovers != nil && !detail.Running {
		load.FromFamily = machine.Changeovers.SetUpFor
	}
	for _, s := range load.Steps {
		c.require(machine.Release == 0 || load.Start >= machine.Release || detail.Running, RuleMachineRelease, s, Step{})
		c.require(before == nil || load.Start >= before.End, RuleOverlap, s, other)
	}
	load.Free, load.ChangeFrom = load.Start, load.Start
	if load.Start < free {
		return
	}
	load.Changeover = changeovers.between(load.FromFamily, detail.Family)
	spare := hours.Open(free, load.Start) - load.Changeover
	c.require(spare >= 0, RuleChangeover, step, other)
	if load.ChangeFrom = free; spare >= 0 {
		load.ChangeFrom = hours.latest(free, load.Start, load.Changeover)
	}
	if load.Free = load.ChangeFrom; before != nil || machine.NoIdle && machine.OnNow {
		load.Free, load.Idle = free, max(spare, 0)
	}
}

// changeoverIndex finds the first rule for each pair of families, as the rules write them.
type changeoverIndex struct {
	rules []Changeover
	first map[[2]int]int
}

func indexChangeovers(c *Changeovers) changeoverIndex {
	if c == nil {
		return changeoverIndex{}
	}
	index := changeoverIndex{c.Rules, map[[2]int]int{}}
	for i, rule := range slices.Backward(c.Rules) {
		index.first[[2]int{rule.From, rule.To}] = i
	}
	return index
}

func (x changeoverIndex) between(from, to int) int64 {
	if from == 0 || len(x.rules) == 0 {
		return 0
	}
	best := len(x.rules)
	for n, pair := range [][2]int{{from, to}, {from, 0}, {0, to}, {0, 0}} {
		if i, ok := x.first[pair]; ok && (n == 0 || from != to) {
			best = min(best, i)
		}
	}
	if best == len(x.rules) {
		return 0
	}
	return x.rules[best].Time
}

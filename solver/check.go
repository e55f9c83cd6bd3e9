package solver

import (
	"fmt"
	"slices"
	"strings"
)

// Rule names a requirement that every schedule must meet.
type Rule string

// The values of Rule.
const (
	RuleOverlap        Rule = "overlap"         // Step starts while Other still holds the machine
	RuleRoute          Rule = "route"           // Step starts before Other, the step before it, ends
	RuleJobRelease     Rule = "job_release"     // Step starts before its job is released
	RuleMachineRelease Rule = "machine_release" // Step starts before its machine is released
	RuleMachine        Rule = "machine"         // Step is on a machine that cannot do it
	RuleClosed         Rule = "closed"          // Step starts while its machine is closed or down
	RuleClosing        Rule = "closing"         // Step does not end by closing time on a FinishFirst machine, or its machine never opens for long enough
	RuleDowntime       Rule = "downtime"        // Step runs on into downtime
	RuleChangeover     Rule = "changeover"      // Step starts too soon after Other; Other is Step itself for a first load
	RuleWait           Rule = "wait"            // Step starts before the wait after Other is over
	RuleMaxWait        Rule = "max_wait"        // Step starts too long after Other ends
	RuleStartBy        Rule = "start_by"        // Step starts after its job's StartBy
	RulePin            Rule = "pin"             // Step does not start at its pin or, if it is running, at time zero
	RuleLoadFamily     Rule = "load_family"     // Step starts with Other, which is of another family
	RuleLoadTime       Rule = "load_time"       // Step starts with Other, which takes another time
	RuleLoadSize       Rule = "load_size"       // Step starts with Other, in a load that has no room for it
)

// Violation is one broken rule. Other is set for the rules that speak of it.
type Violation struct {
	Rule        Rule
	Step, Other Step
}

// CheckError lists every rule that a schedule breaks.
type CheckError struct{ Violations []Violation }

func (e *CheckError) Error() string {
	const shown = 5
	var text strings.Builder
	fmt.Fprintf(&text, "solver: the schedule has %d faults", len(e.Violations))
	for _, v := range e.Violations[:min(shown, len(e.Violations))] {
		fmt.Fprintf(&text, "; %s at job %d, step %d", v.Rule, v.Step.Job, v.Step.Index)
	}
	return text.String()
}

// Check verifies start times, laid out as in [Schedule], and scores them. Broken rules give a
// [*CheckError]. A gap on a no-idle machine breaks no rule: it counts in Score.Idle. Each operation is taken
// to run on the machine of its Route; for alternatives, use [Inspect].
func Check(p Problem, start [][]int64) (Score, error) {
	review, err := Inspect(p, start, nil)
	if err != nil {
		return Score{}, err
	}
	return review.Score, nil
}

// Inspect is [Check] with each operation's machine, laid out as start is, or nil for those of the routes.
// Operations that start together on a machine with a Capacity are one load. A [*CheckError] comes with a
// review of the schedule as it stands.
func Inspect(p Problem, start [][]int64, machine [][]int) (*Review, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	if err := checkShape(p, start, machine); err != nil {
		return nil, err
	}
	c := newChecker(p, start, machine)
	for j := range p.Jobs {
		c.checkJob(j)
	}
	for m := range p.Machines {
		c.checkMachine(m)
	}
	switch {
	case len(c.violations) > 0:
		return c.Review, &CheckError{c.violations}
	case c.overflow:
		return nil, ErrTooLarge
	}
	return c.Review, nil
}

func checkShape(p Problem, start [][]int64, machine [][]int) error {
	if len(start) != len(p.Jobs) || machine != nil && len(machine) != len(p.Jobs) {
		return fmt.Errorf("solver: start times or machines for %d jobs, but the problem has %d", len(start), len(p.Jobs))
	}
	for j, job := range p.Jobs {
		switch {
		case len(start[j]) != len(job.Route):
			return fmt.Errorf("solver: job %d has %d operations but %d start times", j, len(job.Route), len(start[j]))
		case machine != nil && len(machine[j]) != len(job.Route):
			return fmt.Errorf("solver: job %d has %d operations but %d machines", j, len(job.Route), len(machine[j]))
		case slices.Max(start[j]) > MaxTotal:
			return ErrTooLarge
		}
	}
	return nil
}

type checker struct {
	*Review
	problem   Problem
	start     [][]int64
	machine   [][]int
	timelines []*Timeline
	// visits lists each machine's operations.
	visits     [][]Step
	overflow   bool
	violations []Violation
}

func newChecker(p Problem, start [][]int64, machine [][]int) *checker {
	c := &checker{problem: p, start: start, machine: machine, visits: make([][]Step, len(p.Machines))}
	c.Review = &Review{End: make([][]int64, len(p.Jobs)), Finish: make([]int64, len(p.Jobs)), Machines: make([]MachineUse, len(p.Machines))}
	usual := make([]int, len(p.Machines))
	for j := range p.Jobs {
		for _, op := range p.Jobs[j].Route {
			usual[op.Machine]++
		}
	}
	for m, machine := range p.Machines {
		c.timelines, c.visits[m] = append(c.timelines, machine.Hours.Timeline()), make([]Step, 0, usual[m])
	}
	return c
}

func (c *checker) startOf(s Step) int64 { return c.start[s.Job][s.Index] }

func (c *checker) endOf(s Step) int64 { return c.End[s.Job][s.Index] }

func (c *checker) detailOf(s Step) Detail { return c.problem.Jobs[s.Job].detail(s.Index) }

// choice is the operation as it is run. On a machine that cannot do it, it is that of the route.
func (c *checker) choice(s Step) (op Operation, allowed bool) {
	op = c.problem.Jobs[s.Job].Route[s.Index]
	if c.machine == nil || c.machine[s.Job][s.Index] == op.Machine {
		return op, true
	}
	others := c.detailOf(s).Alternatives
	if k := slices.IndexFunc(others, on(c.machine[s.Job][s.Index])); k >= 0 {
		return others[k], true
	}
	return op, false
}

func (c *checker) require(holds bool, rule Rule, step, other Step) {
	if !holds {
		c.violations = append(c.violations, Violation{rule, step, other})
	}
}

func (c *checker) add(total *int64, weight, amount int64) {
	if amount > (4*MaxTotal-*total)/weight {
		c.overflow = true
		return
	}
	*total += weight * amount
}

func (c *checker) checkJob(j int) {
	job := &c.problem.Jobs[j]
	c.End[j] = make([]int64, len(job.Route))
	c.require(!job.HasStartBy || job.detail(0).Running || c.start[j][0] <= job.StartBy, RuleStartBy, Step{j, 0}, Step{})
	for i, start := range c.start[j] {
		step, detail := Step{j, i}, job.detail(i)
		c.require(start >= job.Release || detail.Running, RuleJobRelease, step, Step{})
		c.require((!detail.Pinned || start == detail.Pin) && (!detail.Running || start == 0), RulePin, step, Step{})
		if i > 0 {
			c.checkWait(Step{j, i - 1}, step)
		}
		op, allowed := c.choice(step)
		c.require(allowed, RuleMachine, step, Step{})
		c.End[j][i] = c.checkHours(step, op)
		if allowed {
			c.visits[op.Machine] = append(c.visits[op.Machine], step)
		}
		c.Finish[j] = c.End[j][i] + detail.Wait
	}
	c.Score.Makespan = max(c.Score.Makespan, c.Finish[j])
	if job.HasDue && c.Finish[j] > job.Due {
		c.add(&c.Score.Lateness, max(job.Priority, 1), c.Finish[j]-job.Due)
	}
}

func (c *checker) checkWait(before, step Step) {
	waited, limits := c.startOf(step)-c.endOf(before), c.detailOf(before)
	c.require(waited >= 0, RuleRoute, step, before)
	c.require(waited < 0 || waited >= limits.Wait, RuleWait, step, before)
	c.require(!limits.HasMaxWait || waited <= limits.MaxWait, RuleMaxWait, step, before)
}

// checkHours returns the operation's end.
func (c *checker) checkHours(step Step, op Operation) int64 {
	machine, hours, detail := c.problem.Machines[op.Machine], c.timelines[op.Machine], c.detailOf(step)
	start, work := c.startOf(step), op.Duration*machine.runs(&detail)
	if machine.Hours == nil || start < 0 {
		return start + work
	}
	startsOpen := hours.Open(start, start+1) == 1
	c.require(startsOpen || detail.Running, RuleClosed, step, Step{})
	switch {
	case machine.WhenClosed == Pause:
		end, reached := hours.After(start, work)
		c.require(reached, RuleClosing, step, Step{})
		return end
	case machine.WhenClosed == RunOn && startsOpen, detail.Running:
		c.require(!hours.meetsDowntime(start, start+work), RuleDowntime, step, Step{})
	case startsOpen:
		c.require(hours.Open(start, start+work) == work, RuleClosing, step, Step{})
	}
	return start + work
}

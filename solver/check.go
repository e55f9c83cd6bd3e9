package solver

import (
	"cmp"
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
)

// Violation is one broken rule. Other is set for RuleOverlap and RuleRoute.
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
// [*CheckError]. A gap on a no-idle machine breaks no rule: it counts in Score.Idle.
func Check(p Problem, start [][]int64) (Score, error) {
	if err := p.validate(); err != nil {
		return Score{}, err
	}
	if err := checkShape(p, start); err != nil {
		return Score{}, err
	}
	c := checker{problem: p, start: start}
	visits := make([][]Step, len(p.Machines))
	for j, job := range p.Jobs {
		c.checkJob(j)
		for i, op := range job.Route {
			visits[op.Machine] = append(visits[op.Machine], Step{j, i})
		}
	}
	for m, steps := range visits {
		c.checkMachine(p.Machines[m], steps)
	}
	switch {
	case len(c.violations) > 0:
		return Score{}, &CheckError{c.violations}
	case c.overflow:
		return Score{}, ErrTooLarge
	}
	return c.score, nil
}

func checkShape(p Problem, start [][]int64) error {
	if len(start) != len(p.Jobs) {
		return fmt.Errorf("solver: start times for %d jobs, but the problem has %d", len(start), len(p.Jobs))
	}
	for j, job := range p.Jobs {
		if len(start[j]) != len(job.Route) {
			return fmt.Errorf("solver: job %d has %d operations but %d start times", j, len(job.Route), len(start[j]))
		}
		if slices.Max(start[j]) > MaxTotal {
			return ErrTooLarge
		}
	}
	return nil
}

type checker struct {
	problem    Problem
	start      [][]int64
	score      Score
	overflow   bool
	violations []Violation
}

func (c *checker) startOf(s Step) int64 { return c.start[s.Job][s.Index] }

func (c *checker) endOf(s Step) int64 {
	return c.startOf(s) + c.problem.Jobs[s.Job].Route[s.Index].Duration
}

func (c *checker) broken(rule Rule, step, other Step) {
	c.violations = append(c.violations, Violation{rule, step, other})
}

func (c *checker) add(total *int64, weight, amount int64) {
	if amount > (4*MaxTotal-*total)/weight {
		c.overflow = true
		return
	}
	*total += weight * amount
}

func (c *checker) checkJob(j int) {
	job := c.problem.Jobs[j]
	for i := range job.Route {
		step := Step{j, i}
		if c.startOf(step) < job.Release {
			c.broken(RuleJobRelease, step, Step{})
		}
		if before := (Step{j, i - 1}); i > 0 && c.startOf(step) < c.endOf(before) {
			c.broken(RuleRoute, step, before)
		}
	}
	finish := c.endOf(Step{j, len(job.Route) - 1})
	c.score.Makespan = max(c.score.Makespan, finish)
	if job.HasDue && finish > job.Due {
		c.add(&c.score.Lateness, max(job.Priority, 1), finish-job.Due)
	}
}

func (c *checker) checkMachine(machine Machine, steps []Step) {
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(c.startOf(a), c.startOf(b)) })
	var holder Step // of the steps seen, the one that ends last
	for n, step := range steps {
		if machine.Release > 0 && c.startOf(step) < machine.Release {
			c.broken(RuleMachineRelease, step, Step{})
		}
		if n > 0 {
			if gap := c.startOf(step) - c.endOf(holder); gap < 0 {
				c.broken(RuleOverlap, step, holder)
			} else if machine.NoIdle {
				c.add(&c.score.Idle, 1, gap)
			}
		}
		if n == 0 || c.endOf(step) > c.endOf(holder) {
			holder = step
		}
	}
}

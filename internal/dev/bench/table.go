package main

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"noidle/solver"
)

// match is both solvers' results on one plan.
type match struct {
	namedPlan
	ours, theirs result
}

const tableHeader = "| Plan | noidle | Bound | Seconds | CP-SAT | Seconds |\n|---|---|---|---|---|---|"

func (m match) line() string {
	theirs := " |"
	if m.theirs.ran {
		theirs = fmt.Sprintf("%s | %.3g", m.theirs, m.theirs.seconds)
	}
	return fmt.Sprintf("| %s | %s | %s | %.3g | %s |", m.name, m.ours, describe(m.ours.bound), m.ours.seconds, theirs)
}

func (r result) String() string {
	switch {
	case !r.found:
		return "none"
	case r.proved:
		return describe(r.score) + ", proved"
	default:
		return describe(r.score)
	}
}

func describe(s solver.Score) string {
	text := fmt.Sprint(s.Makespan)
	if s.Lateness > 0 {
		text += fmt.Sprintf(", late %d", s.Lateness)
	}
	if s.Idle > 0 {
		text += fmt.Sprintf(", idle %d", s.Idle)
	}
	return text
}

func compare(a, b solver.Score) int {
	return cmp.Or(cmp.Compare(a.Idle, b.Idle), cmp.Compare(a.Lateness, b.Lateness), cmp.Compare(a.Makespan, b.Makespan))
}

// contradiction reports a schedule of one solver that beats what the other claims to have proved.
func (m match) contradiction() error {
	if m.theirs.found && compare(m.theirs.score, m.ours.bound) < 0 || m.theirs.proved && compare(m.ours.score, m.theirs.score) < 0 {
		return fmt.Errorf("%s: the solvers contradict each other", m.name)
	}
	return nil
}

// mean averages what is added to it.
type mean struct{ sum, count float64 }

func (m *mean) add(value float64) { m.sum, m.count = m.sum+value, m.count+1 }
func (m mean) value() float64     { return m.sum / m.count }

func percentAbove(value, base int64) float64 { return 100 * (float64(value)/float64(base) - 1) }

func summary(matches []match) string {
	lines := []string{tally("noidle", matches, func(m match) result { return m.ours })}
	if len(matches) > 0 && matches[0].theirs.ran {
		lines = append(lines, tally("CP-SAT", matches, func(m match) result { return m.theirs }))
		lines = append(lines, headToHead(matches)...)
	}
	return "- " + strings.Join(lines, "\n- ")
}

func tally(name string, matches []match, side func(match) result) string {
	var found, noIdle, proved int
	var longest float64
	var logSeconds, aboveBestKnown mean
	for _, m := range matches {
		r := side(m)
		longest = max(longest, r.seconds)
		logSeconds.add(math.Log(r.seconds))
		if !r.found {
			continue
		}
		found++
		if r.score.Idle == 0 {
			noIdle++
		}
		if r.proved {
			proved++
		}
		if m.bestKnown > 0 {
			aboveBestKnown.add(percentAbove(r.score.Makespan, m.bestKnown))
		}
	}
	text := fmt.Sprintf("%s: of %d plans, %d scheduled, %d without idle time, %d proved; %.3g s in geometric mean, %.3g s at most",
		name, len(matches), found, noIdle, proved, math.Exp(logSeconds.value()), longest)
	if aboveBestKnown.count > 0 {
		text += fmt.Sprintf("; %.2f%% above the best known", aboveBestKnown.value())
	}
	return text
}

func headToHead(matches []match) []string {
	outcomes := map[int]int{}
	var logSpeedUp, shorter, ourLateness, theirLateness mean
	for _, m := range matches {
		logSpeedUp.add(math.Log(m.theirs.seconds / m.ours.seconds))
		if !m.theirs.found {
			outcomes[-1]++
			continue
		}
		outcomes[compare(m.ours.score, m.theirs.score)]++
		if m.ours.score.Idle == m.theirs.score.Idle {
			shorter.add(-percentAbove(m.ours.score.Makespan, m.theirs.score.Makespan))
			ourLateness.add(float64(m.ours.score.Lateness))
			theirLateness.add(float64(m.theirs.score.Lateness))
		}
	}
	lines := []string{fmt.Sprintf("noidle is ahead on %d, level on %d, behind on %d; %.3g times as fast in geometric mean",
		outcomes[-1], outcomes[0], outcomes[1], math.Exp(logSpeedUp.value()))}
	if ourLateness.sum+theirLateness.sum > 0 {
		return append(lines, fmt.Sprintf("on the %.0f plans with equal idle time, mean lateness is %.0f against CP-SAT's %.0f",
			shorter.count, ourLateness.value(), theirLateness.value()))
	}
	if shorter.count > 0 {
		lines = append(lines, fmt.Sprintf("on the %.0f plans with equal idle time, noidle is %.2f%% shorter on average", shorter.count, shorter.value()))
	}
	return lines
}

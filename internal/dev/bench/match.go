package main

import (
	"cmp"
	"fmt"
	"slices"

	"noidle/solver"
)

// match is every solver's results on one plan.
type match struct {
	namedPlan
	ours  []result // one for each seed
	peers []result
}

type bench struct {
	settings
	peers  []string
	python *python
	plain  map[string]result // by the plan's name
}

// runRow prints a line for each plan, and returns the row's line of the overview.
func (b *bench) runRow(r row, l *library) (string, error) {
	plans, err := r.plans(l)
	if err != nil {
		return "", err
	}
	fmt.Printf("\n## %s: %s\n\n%s\n", r.name, r.title, tableHeader(r))
	var matches []match
	for i := b.from; i < len(plans); i += b.every {
		m, err := b.play(r, plans[i])
		if err == nil {
			fmt.Println(m.line())
			err = m.contradiction()
		}
		if err != nil {
			return "", fmt.Errorf("%s: %w", m.name, err)
		}
		matches = append(matches, m)
	}
	if len(matches) == 0 {
		return "", fmt.Errorf("-from %d skips all %d plans", b.from, len(plans))
	}
	line := overviewLine(r, matches, len(plans))
	fmt.Printf("\n%s\n%s\n", overviewHeader, line)
	return line, nil
}

func (b *bench) play(r row, p namedPlan) (m match, err error) {
	m.namedPlan = p
	options := solver.Options{TimeLimit: cmp.Or(b.limit, usualLimit)}
	if b.defaultBudget || r.defaultBudget && b.limit == 0 {
		options.TimeLimit = 0
	}
	if m.reference, err = b.referenceFor(r, p, options); err != nil {
		return m, err
	}
	for seed := range cmp.Or(b.seeds, r.seeds, 1) {
		options.Seed = uint64(seed)
		ours, err := runOurs(p.problem, options, r.large)
		if err != nil {
			return m, fmt.Errorf("noidle: %w", err)
		}
		m.ours = append(m.ours, ours)
	}
	if r.large || !canState(p.problem) {
		return m, nil
	}
	for _, peer := range b.peers {
		theirs, err := b.python.run(peer, p.problem, state(p.problem, m.ours[0].score.Makespan), b.threads, cmp.Or(b.limit, usualLimit))
		if err != nil {
			return m, fmt.Errorf("%s: %w", peer, err)
		}
		if theirs.solver != "" {
			m.peers = append(m.peers, theirs)
		}
	}
	return m, nil
}

// referenceFor measures the references that are not stored.
func (b *bench) referenceFor(r row, p namedPlan, options solver.Options) (_ int64, err error) {
	switch {
	case r.against == againstRelease && b.release != "":
		theirs, err := runRelease(b.release, p.problem, b.threads)
		return p.measure(theirs), err
	case p.plain != nil:
		if _, known := b.plain[p.plain.name]; !known {
			b.plain[p.plain.name], err = runOurs(p.plain.problem, options, false)
		}
		return p.measure(b.plain[p.plain.name]), err
	}
	return p.reference, nil
}

// betterPeer prefers, among equals, a proof and then the quicker.
func (m match) betterPeer() result {
	return slices.MinFunc(m.peers, func(a, b result) int {
		if order := rank(a, b); order != 0 || a.proved == b.proved {
			return cmp.Or(order, cmp.Compare(a.seconds, b.seconds))
		} else if a.proved {
			return -1
		}
		return 1
	})
}

// contradiction reports a schedule that beats what any run claims to have proved.
func (m match) contradiction() error {
	all := slices.Concat(m.ours, m.peers)
	for _, claim := range all {
		for _, other := range all {
			s, bound := other.score, claim.bound
			belowBound := s.Idle < bound.Idle || s.Lateness < bound.Lateness || s.Makespan < bound.Makespan
			if order := rank(other, claim); other.found && (claim.proved && order < 0 || belowBound && order <= 0) {
				return fmt.Errorf("%s's schedule (%s) contradicts %s (%s; bound %s)", other.solver, other, claim.solver, claim, describe(bound))
			}
		}
	}
	return nil
}

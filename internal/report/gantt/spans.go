package gantt

import (
	"cmp"
	"slices"
	"sort"

	"noidle/solver"
)

// join appends a span that starts no earlier than the last, as part of that one if they touch.
func join(spans []solver.Span, s solver.Span) []solver.Span {
	if last := len(spans) - 1; last >= 0 && s.From <= spans[last].To {
		spans[last].To = max(spans[last].To, s.To)
	} else if s.From < s.To {
		spans = append(spans, s)
	}
	return spans
}

// union sorts spans and joins those that touch. The other functions here take spans in that form.
func union(spans []solver.Span) []solver.Span {
	slices.SortFunc(spans, func(a, b solver.Span) int { return cmp.Compare(a.From, b.From) })
	var joined []solver.Span
	for _, s := range spans {
		joined = join(joined, s)
	}
	return joined
}

func subtract(spans, holes []solver.Span) []solver.Span {
	var rest []solver.Span
	for _, s := range spans {
		for i := firstEndingAfter(holes, s.From); i < len(holes) && holes[i].From < s.To; i++ {
			rest = join(rest, solver.Span{From: s.From, To: holes[i].From})
			s.From = holes[i].To
		}
		rest = join(rest, s)
	}
	return rest
}

func intersect(a, b []solver.Span) []solver.Span { return subtract(a, subtract(a, b)) }

func firstEndingAfter(spans []solver.Span, tick int64) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].To > tick })
}

func total(spans []solver.Span) (ticks int64) {
	for _, s := range spans {
		ticks += s.To - s.From
	}
	return ticks
}

package layout

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// assign gives a role to the free column that suits it best, among those that accept allows.
// A filled column beats an empty one, whatever their headers.
func (t *Table) assign(role schema.Role, accept func(*Column) bool) *Column {
	if c := t.Column(role); c != nil {
		return c
	}
	candidates := t.where(func(c *Column) bool { return c.role == "" && c.Is(role) && (accept == nil || accept(c)) })
	filled := slices.DeleteFunc(slices.Clone(candidates), func(c *Column) bool { return !t.Filled(c) })
	if len(filled) > 0 && (role != schema.Duration || !emptyOnPurpose(candidates, filled)) {
		candidates = filled
	}
	if len(candidates) == 0 {
		return nil
	}
	slices.SortStableFunc(candidates, func(a, b *Column) int { return cmp.Compare(a.Rank(role), b.Rank(role)) })
	best := candidates[0]
	best.role = role
	for _, rival := range candidates[1:] {
		if rival.Rank(role) == best.Rank(role) && t.Filled(rival) && !t.interchangeable(role, best, rival) {
			t.clashes = append(t.clashes, clash{role, best, rival})
		}
	}
	return best
}

// assignHinted falls back on the one column whose unlisted header hints at a role.
func (t *Table) assignHinted(role schema.Role) *Column {
	hinted := t.where(func(c *Column) bool { return c.role == "" && c.Hints(role) })
	if t.Column(role) == nil && len(hinted) == 1 && (role != schema.Machine || !t.Mostly(hinted[0], value.LooksLikeDuration)) {
		hinted[0].role = role
	}
	return t.Column(role)
}

// emptyOnPurpose reports whether an empty Duration should stand, with only vaguer columns filled.
func emptyOnPurpose(candidates, filled []*Column) bool {
	sure := func(c *Column) bool { return c.Rank(schema.Duration) == schema.Sure }
	return slices.ContainsFunc(candidates, sure) && !slices.ContainsFunc(filled, sure)
}

// interchangeable reports whether two columns name the same things, as a machine's code and its name do.
// A job's description may also repeat, as long as it is the same throughout the job.
func (t *Table) interchangeable(role schema.Role, a, b *Column) bool {
	if role != schema.Job && role != schema.Machine {
		return role == schema.Quantity && !t.Filled(t.Column(schema.PerPiece)) // neither is used
	}
	_, varies := t.variesWithin(b, a)
	_, back := t.variesWithin(a, b)
	return !varies && (!back || role == schema.Job)
}

// variesWithin finds a row at which a column changes while another, the group, has a value seen before.
func (t *Table) variesWithin(c, group *Column) (row int, found bool) {
	seen := map[string]string{}
	var key string
	for row := range t.Rows() {
		if f := t.In(row, group); !f.Blank() {
			key = value.Key(f.Value)
		}
		text := value.Key(t.In(row, c).Value)
		if text == "" {
			continue
		}
		if before, ok := seen[key]; ok && before != text {
			return row, true
		}
		seen[key] = text
	}
	return 0, false
}

// assignScope finds the columns of Jobs that belong to a step, or to a job as a whole.
func (t *Table) assignScope(scope schema.Scope) {
	t.assignAll(schema.Jobs.Where(func(c *schema.Column) bool { return c.Scope == scope }))
}

// assignAll finds optional columns. Headers such as "Ready" and "Complete" have other meanings too, so their
// cells must fit.
func (t *Table) assignAll(wanted []*schema.Column) {
	for _, w := range wanted {
		t.assign(w.Role, func(c *Column) bool {
			if w.Role == schema.Unit {
				pass, _ := t.count(c, isUnit)
				return pass > 0
			}
			return c.Rank(w.Role) == schema.Sure || t.Mostly(c, func(cell cells.Cell) bool { return fits(cell, w.Kind) })
		})
	}
}

// isUnit leaves out "m", as a column of nothing else is as likely to be metres.
func isUnit(c cells.Cell) bool {
	_, ok := value.Unit(c.Value)
	return ok && value.Key(c.Value) != "m"
}

// fits reports whether a cell looks like a value of some kind.
func fits(c cells.Cell, kind schema.Kind) bool {
	_, err := value.Locale{}.Date(c)
	isDate := !errors.Is(err, value.ErrNotDate)
	switch {
	case kind.IsTime():
		return isDate && kind.IsMoment() || value.LooksLikeDuration(c)
	case kind == schema.Count:
		return isDigits(value.Trim(c.Value))
	case kind == schema.YesNo:
		_, err := value.YesNo(c)
		return err == nil || isDate
	}
	return true
}

// ReportClashes reports columns that claim the same role.
func (t *Table) ReportClashes(faults *cells.Faults) {
	for _, c := range t.clashes {
		faults.At(c.a.Ref, "%s and %s in %s could both be the %s column; rename one, or choose with --column %s=%s",
			quote(c.a.Text), quote(c.b.Text), c.b.Ref.Address(), c.role, c.role, quote(c.a.Text))
	}
}

// dropNeighbours leaves out the tables that stand to the right, beyond an empty column. They show
// themselves by a Job or Machine column of their own.
func (t *Table) dropNeighbours() {
	names := func(c *Column) bool {
		return !c.Numbered && (c.Rank(schema.Job) == schema.Sure || c.Rank(schema.Machine) == schema.Sure)
	}
	for i, c := range t.columns {
		if i < 2 || !names(c) || c.index == t.columns[i-1].index+1 || t.Filled(&Column{index: c.index - 1}) {
			continue
		}
		hasTimes := slices.ContainsFunc(t.columns[:i], func(c *Column) bool { return c.Is(schema.Duration) })
		if hasTimes || i > 2 && !slices.ContainsFunc(t.columns[i:], func(c *Column) bool { return c.Is(schema.Duration) }) {
			t.columns, t.beside = t.columns[:i], t.columns[i:]
			return
		}
	}
}

// namable lists the roles that --column can give.
var namable = append(schema.Jobs.Roles(func(c *schema.Column) bool { return c.Scope == schema.Routing || c.Place != schema.Unlisted }), schema.Own)

// columnHint is one column named by --column.
type columnHint struct {
	role schema.Role
	name string
}

func parseColumnHints(columns map[string]string) ([]columnHint, error) {
	var hints []columnHint
	for key, names := range columns {
		role := schema.Role(strings.NewReplacer(" ", "-", "_", "-").Replace(value.Key(key)))
		if !slices.Contains(namable, role) {
			return nil, plan.HintError(fmt.Sprintf("--column: %q is not one of %s", key, strings.Trim(fmt.Sprint(namable), "[]")))
		}
		if role != schema.Own {
			hints = append(hints, columnHint{role, names})
			continue
		}
		for name := range strings.SplitSeq(names, ",") {
			hints = append(hints, columnHint{role, name})
		}
	}
	slices.SortFunc(hints, func(a, b columnHint) int { return strings.Compare(string(a.role)+a.name, string(b.role)+b.name) })
	return hints, nil
}

// applyHints gives the named columns their roles. It returns the name of a column that it cannot find.
func (t *Table) applyHints(hints []columnHint) (missing string) {
	for _, hint := range hints {
		c := t.named(hint.name)
		if first, second, ok := strings.Cut(hint.name, "+"); c == nil && ok && hint.role == schema.Job {
			if t.jobPart = t.named(second); t.jobPart != nil {
				c = t.named(first)
			}
		}
		if c == nil {
			return hint.name
		}
		c.role, c.named = hint.role, true
	}
	return ""
}

// named finds a free column by its header, or else by its letter.
func (t *Table) named(name string) *Column {
	name = value.Key(strings.Trim(name, `"`))
	found := t.where(func(c *Column) bool { return c.role == "" && value.Key(c.Text) == name })
	if len(found) == 0 {
		found = t.where(func(c *Column) bool {
			return c.role == "" && strings.EqualFold(strings.TrimRight(c.Ref.Address(), "0123456789"), name)
		})
	}
	if len(found) == 0 {
		return nil
	}
	return found[0]
}

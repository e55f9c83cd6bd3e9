package layout

import (
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
)

// detectRows recognises a row per operation:
//
//	Job      Machine  Duration
//	Bracket  Saw      30
//	         Oven     45
func detectRows(t *Table) reader {
	t.assign(header.PerPiece, nil)
	t.assign(header.Setup, nil)
	t.assign(header.Duration, func(c *Column) bool {
		// Beside a time per piece, or full of dates, a vague header is no duration.
		pass, fail := t.count(c, value.LooksLikeDuration)
		return c.Rank(header.Duration) == 1 || pass >= fail && t.Column(header.PerPiece) == nil
	})
	if t.Column(header.Duration) == nil && t.Column(header.PerPiece) == nil {
		return nil
	}
	t.assign(header.Machine, func(c *Column) bool {
		// "Operation" names a machine only if it is not a step number.
		return !c.Is(header.Step) || !t.mostly(c, isStepNumber)
	})
	t.assignJob()
	if t.Column(header.Job) == nil || t.Column(header.Machine) == nil {
		return nil
	}
	t.assign(header.Step, func(c *Column) bool {
		pass, fail := t.count(c, isStepNumber)
		return c.Rank(header.Step) < 3 && pass >= fail || t.numbersSteps(c, t.Column(header.Job))
	})
	t.assign(header.Unit, func(c *Column) bool {
		return t.mostly(c, func(cell cells.Cell) bool { _, ok := value.Unit(cell.Value); return ok })
	})
	t.assign(header.NoIdle, nil)
	t.assignOrders()
	return readRows
}

// assignJob finds the job's column. "Order" may be the order of the steps of a product.
func (t *Table) assignJob() {
	t.assign(header.Job, func(c *Column) bool {
		return !c.Is(header.Step) || !slices.ContainsFunc(t.columns, func(other *Column) bool {
			return other != c && other.role == "" && other.Is(header.Job) && t.numbersSteps(c, other)
		})
	})
}

// numbersSteps reports whether a column counts the steps of the jobs in another: it holds small numbers
// that differ within each job, and start again with the next.
func (t *Table) numbersSteps(c, job *Column) bool {
	seen, numbers := map[[2]string]bool{}, map[string]bool{}
	var name string
	for row := range t.Rows() {
		if f := t.In(row, job); !f.Blank() {
			name = value.Key(f.Value)
		}
		number := value.Trim(t.In(row, c).Value)
		if number == "" || strings.EqualFold(number, c.Text) {
			continue
		}
		if !isDigits(number) || len(strings.TrimLeft(number, "0")) > 3 || seen[[2]string{name, number}] {
			return false
		}
		seen[[2]string{name, number}], numbers[number] = true, true
	}
	_, varies := t.variesWithin(c, job)
	return varies && len(numbers) < len(seen)
}

func isStepNumber(c cells.Cell) bool {
	_, err := StepNumber(c)
	return err == nil
}

// StepNumber reads a step's number: 20, 0020, 2.5, or with a word, as in Op 20.
func StepNumber(c cells.Cell) (value.Ratio, error) {
	locale := value.Locale{Point: true}
	number, err := locale.Number(c)
	if err != nil && (c.Kind == cells.Text || c.Kind == cells.Labelled) {
		text := value.Fold(c.Value)
		for _, ending := range []string{"st", "nd", "rd", "th"} {
			text = strings.TrimSuffix(text, ending)
		}
		at := strings.IndexAny(text, "0123456789")
		if word := strings.Trim(text[:max(at, 0)], " .-_#"); at >= 0 && (word == "" || word == "o" || word == "s" || header.IsStepWord(word)) {
			if labelled, err := locale.Number(cells.Cell{Value: text[at:]}); err == nil {
				return labelled, nil
			}
		}
	}
	return number, err
}

func readRows(t *Table) *Routes {
	r := newRoutes(t)
	machine, duration, step := t.Column(header.Machine), t.Column(header.Duration), t.Column(header.Step)
	route := t.where(func(c *Column) bool { return c == machine || c == duration || c.role == header.PerPiece })
	if duration == nil {
		duration = &Column{index: -1}
	}
	rows := r.body(t, route)
	r.Entries = make([]Entry, 0, min(len(rows), cells.MaxOperations+1))
	var job, heading Field
	for _, row := range rows {
		if f := t.job(row); !f.Blank() {
			r.refuseHeading(heading, f)
			job, heading = f, Field{}
			if t.allBlank(row, route) {
				heading = f // the steps may follow on rows of their own
			}
		}
		switch {
		case t.allBlank(row, route):
			r.Headings = append(r.Headings, Entry{Job: job, Row: row})
		case job.Blank():
			r.Faults.At(t.job(row).Ref, "the job is blank, and there is none above to continue; type its name")
		default:
			heading = Field{}
			r.add(Entry{job, t.In(row, machine), t.In(row, duration), t.In(row, step).Cell, row, duration.Unit})
		}
	}
	r.refuseHeading(heading, Field{})
	r.refuseMixedParts()
	r.refuseStrayPairs(rows)
	r.Shape = "a row per operation, in the order of the rows"
	if t.Filled(step) {
		r.Shape = "a row per operation, in the order of " + quote(step.Text)
	}
	r.Shape += r.chosenColumns()
	return r
}

// refuseHeading reports a job that has a row, but no operation before the next job.
func (r *Routes) refuseHeading(heading, next Field) {
	if !heading.Blank() && value.Key(heading.Value) != value.Key(next.Value) && !heading.Merged {
		r.Faults.At(heading.Ref, "job %s has no machine and no duration on this row; fill them in or delete the row", heading.Quoted())
	}
}

// refuseMixedParts stops an order for several parts from being read as one long route.
func (r *Routes) refuseMixedParts() {
	job := r.Column(header.Job)
	for _, part := range r.where(func(c *Column) bool { return c.role == "" && c.Is(header.Job) && c.Rank(header.Job) <= 4 }) {
		if job.named || job.Rank(header.Job) == 1 || slices.ContainsFunc(r.clashes, func(c clash) bool { return c.b == part }) {
			continue
		}
		if row, varies := r.variesWithin(part, job); varies {
			r.Faults.At(r.In(row, part).Ref, "one %s has more than one %s; if each has a route of its own, use --column job=%s, or else --column job=%s",
				quote(job.Text), quote(part.Text), quote(job.Text+"+"+part.Text), quote(job.Text))
		}
	}
}

// refuseStrayPairs reports more machines and times that follow on a row, under no header.
func (r *Routes) refuseStrayPairs(rows []int) {
	last := r.columns[len(r.columns)-1]
	if last.role != header.Duration || len(r.beside) > 0 {
		return
	}
	for _, row := range rows {
		name, time := r.At(row, last.index+1), r.At(row, last.index+2)
		if !name.Blank() && value.LooksLikeDuration(time.Cell) && slices.ContainsFunc(r.Entries, func(e Entry) bool { return e.Machine.Value == name.Value }) {
			r.Faults.At(name.Ref, "%s has no header; for a row per job, put Machine and Time above every pair", name.Quoted())
			return
		}
	}
}

// chosenColumns says which columns were taken for what, where their headers are not the template's.
func (r *Routes) chosenColumns() string {
	var chosen []string
	for _, role := range []header.Role{header.Job, header.Machine, header.Duration} {
		if c := r.Column(role); c != nil && !strings.HasPrefix(value.Key(c.Text), string(role)) {
			chosen = append(chosen, string(role)+" "+quote(c.Text))
		}
	}
	if len(chosen) == 0 {
		return ""
	}
	return " (" + strings.Join(chosen, ", ") + ")"
}

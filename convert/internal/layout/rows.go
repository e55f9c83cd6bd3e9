package layout

import (
	"cmp"
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// detectRows recognises a row per operation:
//
//	Job      Machine  Duration
//	Bracket  Saw      30
//	         Oven     45
func detectRows(t *Table) reader {
	t.assign(schema.PerPiece, nil)
	t.assign(schema.Setup, nil)
	t.keepRateAsDuration()
	byPiece := cmp.Or(t.Column(schema.PerPiece), t.assign(schema.Rate, nil))
	t.assign(schema.Duration, func(c *Column) bool {
		// Beside a time per piece, or full of dates, a vague header is no duration.
		pass, fail := t.count(c, value.LooksLikeDuration)
		return c.Rank(schema.Duration) == schema.Sure || pass >= fail && (byPiece == nil || byPiece.role == schema.Rate && !byPiece.named)
	})
	timed := t.Column(schema.Duration) != nil || byPiece != nil || t.Column(schema.Setup) == nil && t.assignHinted(schema.Duration) != nil
	if !timed && !t.assignTimedMachines() {
		return nil
	}
	t.assign(schema.Machine, func(c *Column) bool {
		// "Operation" names a machine only if it is not a step number.
		return !c.Is(schema.Step) && !t.isOneOfSeveral(c) || !t.Mostly(c, isStepNumber)
	})
	t.assignJob()
	if t.assignHinted(schema.Job) == nil && !t.assignOneJob() || t.assignHinted(schema.Machine) == nil {
		return nil
	}
	t.assign(schema.Step, func(c *Column) bool {
		pass, fail := t.count(c, isStepNumber)
		return c.Rank(schema.Step) < schema.Loose && pass >= fail || t.numbersSteps(c, t.Column(schema.Job))
	})
	t.assignScope(schema.OfStep)
	t.assignScope(schema.OfJob)
	return readRows
}

// keepRateAsDuration lets a workbook of format 1 open whose only times are under a header such as "Output (h)".
func (t *Table) keepRateAsDuration() {
	rates := t.where(func(c *Column) bool { return c.role == "" && c.Unit != "" && c.SpeaksOfRate() })
	hasOthers := slices.ContainsFunc(t.columns, func(c *Column) bool {
		return c.Is(schema.Duration, schema.PerPiece) || c.role == schema.Duration || len(rates) > 0 && rates[0].Is(schema.Rate) && c.Is(schema.Quantity)
	})
	if t.formatOne && len(rates) == 1 && !hasOthers {
		rates[0].role = schema.Duration
	}
}

// assignOneJob takes a table with named steps and no column of jobs for the route of one job.
func (t *Table) assignOneJob() bool {
	step := t.Column(schema.Step)
	if step == nil {
		return false
	}
	if values, filled := t.distinct(step); values < filled {
		return false
	}
	t.addJobColumn(func(row int) Field {
		f := t.In(row, step)
		if !f.Blank() {
			f = f.With("Job 1")
		}
		return f
	})
	return true
}

// addJobColumn gives a table whose rows do not name their jobs a column that does.
func (t *Table) addJobColumn(name func(row int) Field) {
	first := t.columns[0]
	t.columns = slices.Insert(t.columns, 0, &Column{Header: header.Parse("Job"), Ref: first.Ref, index: first.index, role: schema.Job, look: name})
}

// isOneOfSeveral reports whether a header such as "Machine 1" has others of its series beside it.
func (t *Table) isOneOfSeveral(c *Column) bool {
	return c.Numbered && len(t.where(func(other *Column) bool { return other.Numbered && other.Is(schema.Machine) })) > 1
}

// assignJob finds the job's column. "Order" may be the order of the steps of a product.
func (t *Table) assignJob() {
	t.assign(schema.Job, func(c *Column) bool {
		return !c.Is(schema.Step) || !slices.ContainsFunc(t.columns, func(other *Column) bool {
			return other != c && other.role == "" && other.Is(schema.Job) && t.numbersSteps(c, other)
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
	r.rowPerStep = true
	machine, duration, step := t.Column(schema.Machine), t.Column(schema.Duration), t.Column(schema.Step)
	setup := t.Column(schema.Setup)
	route := t.where(func(c *Column) bool {
		return c == machine || c == duration || c.role == schema.PerPiece || c.role == schema.Rate
	})
	if duration == nil {
		duration = &Column{index: -1}
	}
	rows := r.body(t, route)
	r.Entries = make([]Entry, 0, min(len(rows), cells.MaxOperations+1))
	var job, heading Field
	for _, row := range rows {
		if f := t.job(row); !f.Blank() && !isDitto(f) {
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
			r.add(Entry{Job: job, Machine: t.In(row, machine), Duration: t.In(row, duration), Step: t.In(row, step).Cell,
				Row: row, Unit: duration.Unit, Setup: setup})
		}
	}
	r.refuseHeading(heading, Field{})
	r.refuseNumberedTasks()
	r.noteOtherTimes()
	r.spellChoices()
	r.doubtOrder()
	r.refuseStrayPairs(rows)
	r.Shape = "a row per operation, in the order of the rows"
	if t.Filled(step) {
		r.Shape = "a row per operation, in the order of " + quote(step.Text)
	}
	r.Shape += r.chosenColumns()
	return r
}

func isDitto(f Field) bool { return len(f.Value) < 8 && header.Dittos[value.Key(f.Value)] }

// refuseHeading reports a job that has a row, but no operation before the next job.
func (r *Routes) refuseHeading(heading, next Field) {
	if !heading.Blank() && value.Key(heading.Value) != value.Key(next.Value) && !heading.Merged {
		r.Faults.At(heading.Ref, "job %s has no machine and no duration on this row; fill them in or delete the row", heading.Quoted())
	}
}

// chosenColumns says which columns were taken for what, where their headers are not the template's.
func (r *Routes) chosenColumns() string {
	var chosen []string
	for _, role := range []schema.Role{schema.Job, schema.Machine, schema.Duration} {
		if c := r.Column(role); c != nil && !c.isProduct && !strings.HasPrefix(value.Key(c.Text), string(role)) {
			chosen = append(chosen, string(role)+" "+quote(c.Text))
		}
	}
	if len(chosen) == 0 {
		return ""
	}
	return " (" + strings.Join(chosen, ", ") + ")"
}

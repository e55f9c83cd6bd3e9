package layout

import (
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// Almost any table of numbers has the shape of a matrix. These rules say when it is one.

func (c *Column) namesKnownMachine(listed map[string]bool) bool {
	return c.NamesMachine() || listed[value.Key(c.MachineName())]
}

// mayHoldTimes keeps a known machine's column even if it has only words, so that those are reported and not dropped.
func (t *Table) mayHoldTimes(c *Column, listed map[string]bool) bool {
	times, others := t.count(c, holdsTime)
	return times > 0 || others > 0 && c.namesKnownMachine(listed) && !c.Is(schema.Machine)
}

// hasAnotherLayout reports whether headers show a table that only lacks a part of some other layout.
func (t *Table) hasAnotherLayout(machines []*Column) bool {
	// "Op 1" and "Time 2" head steps, whose machines are somewhere else.
	isStep := func(c *Column) bool {
		return c.Numbered && c.Is(schema.Step, schema.Duration) && c.Rank(schema.Step) != schema.Loose && !c.NamesMachine()
	}
	// A column that names each row's machine belongs to a row per operation.
	namesMachines := func(c *Column) bool {
		return c.role == schema.Machine || c.role == "" && !c.Numbered && c.Is(schema.Machine) && !c.Is(schema.Route) && !slices.Contains(machines, c)
	}
	// So does a plain Duration, unless it is the total of several machines.
	isDuration := func(c *Column) bool {
		return c.role == schema.Duration || c.role == "" && c.Rank(schema.Duration) == schema.Sure && t.Filled(c)
	}
	return slices.ContainsFunc(machines, isStep) || slices.ContainsFunc(t.columns, namesMachines) ||
		len(machines) < 2 && slices.ContainsFunc(t.columns, isDuration)
}

// lacksEvidence reports whether nothing speaks for a matrix, and something speaks against it.
func (t *Table) lacksEvidence(machines []*Column, listed map[string]bool) bool {
	if t.repeats(t.Column(schema.Job)) && len(t.wordsAmong(t.Column(schema.Job), machines)) > 0 {
		return true // a row per operation, with headers that are not known
	}
	// A matrix has its machines side by side, but for a remark or a customer.
	apart := slices.ContainsFunc(t.wordsAmong(machines[0], machines), func(c *Column) bool { return !c.Own && !c.Is(notMachines...) })
	return !t.speaksOfMachines(machines, listed) && (apart || t.countsSomething(machines))
}

// speaksOfMachines reports whether half of the columns are named as machines are, or say that they hold times.
func (t *Table) speaksOfMachines(machines []*Column, listed map[string]bool) bool {
	isTime := func(c cells.Cell) bool { return c.Kind == cells.Time }
	sure := 0
	for _, c := range machines {
		if c.namesKnownMachine(listed) || c.Numbered || c.Is(schema.Duration) || t.Mostly(c, isTime) {
			sure++
		}
	}
	return 2*sure >= len(machines) || t.titleUnit() != ""
}

// wordsAmong lists the columns of words that lie between one column and the last machine.
func (t *Table) wordsAmong(first *Column, machines []*Column) []*Column {
	last := machines[len(machines)-1]
	return t.where(func(c *Column) bool {
		return first.index < c.index && c.index < last.index && !c.Is(schema.Route) && !slices.Contains(machines, c) && t.Mostly(c, isWord)
	})
}

// countsSomething reports whether the supposed machines are as likely to be amounts: one lone column beside a product
// or a quantity, or as many headers like "To fill" and "Ordered" as others.
func (t *Table) countsSomething(machines []*Column) bool {
	ofOrders := func(c *Column) bool { return c.role == "" && c.Is(schema.Quantity, schema.Product) }
	amounts := t.where(func(c *Column) bool { return c.SpeaksOfAmount() && slices.Contains(machines, c) })
	return len(machines) == 1 && (machines[0].SpeaksOfRate() || slices.ContainsFunc(t.columns, ofOrders)) || 2*len(amounts) >= len(machines)
}

// doubtStepNumbers refuses a matrix in which every job counts 1, 2, 3, and warns of one that counts in tens.
func (r *Routes) doubtStepNumbers(rows []jobRow, machines []*Column) {
	const leastCells, leastSteps = 6, 2 // fewer may count by chance
	all, longest, ones, tens := 0, 0, 0, 0
	for _, row := range rows[:min(len(rows), sampleRows)] {
		var numbers, inTens []string
		for _, c := range machines {
			if f := r.In(row.row, c); !skips(f) {
				number := value.Trim(f.Value)
				ten, _ := strings.CutSuffix(number, "0")
				numbers, inTens = append(numbers, number), append(inTens, ten)
			}
		}
		all, longest = all+len(numbers), max(longest, len(numbers))
		ones, tens = ones+countsFromOne(numbers), tens+countsFromOne(inTens)
	}
	if r.trusted || all < leastCells || longest < leastSteps {
		return
	}
	switch first, jobs := r.In(rows[0].row, machines[0]).Ref, min(len(rows), sampleRows); {
	case ones == jobs:
		r.doubt(first, "every job counts 1, 2, 3: these look like step numbers, and there are no times; type step and time in each cell, as in 2, 45, "+
			"or add a sheet Times with the same headers and call this one Sequence (if they are times, use --layout matrix)")
	case tens == jobs:
		r.Warnf("Every job counts 10, 20, 30 from %s on, as step numbers do, but they were read as times.", first)
	}
}

// doubtMargins warns of unknown machines beyond an empty column, which may as well be another table.
func (r *Routes) doubtMargins(machines []*Column) {
	for i := 1; i < len(r.columns) && !r.turned && !r.namedTimes; i++ {
		if c := r.columns[i]; c.index > machines[0].index && c.role == schema.Times && !c.NamesMachine() && r.emptyColumnBefore(i) >= 0 {
			r.Warnf("%s in %s stands beyond an empty column, and was taken for a machine. If it starts another table, move that to a sheet of its own.", quote(c.Text), c.Ref)
		}
	}
}

// doubtChoices offers the other reading of a matrix, unless its machines are named for different trades.
func (r *Routes) doubtChoices(machines []*Column) {
	trades := map[string]bool{}
	for _, c := range machines {
		if stem := header.Stem(c.MachineName()); c.NamesMachine() && !header.IsPlainStem(stem) {
			trades[stem] = true
		}
	}
	if len(machines) > 1 && len(trades) < 2 {
		r.Notef("Each job visits every machine that has a time. If it needs just one of them, use --layout choices, or the setting Layout.")
	}
}

// orEachRow is the other way out for a matrix in which a job stands twice.
func (t *Table) orEachRow(route []*Column) string {
	if t.turned || route[0].role != schema.Times {
		return ""
	}
	var above []string
	for _, c := range route {
		above = append(above, value.Clean(t.At(t.top-1, c.index).Value))
	}
	headers := headersOf(route)
	if !slices.Contains(above, "") && len(slices.Compact(slices.Clone(above))) == len(above) { // the upper of two header rows
		headers = above
	}
	return ", or if each row is a job, name the machines with " + flag(schema.Times, headers...)
}

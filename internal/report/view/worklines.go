package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/words"
	"noidle/solver"
)

// line is a row of a work list.
type line struct {
	kind lineKind
	// at is when it starts.
	at int64
	// op is the work, or the first of the load that the line is about.
	op   *report.Operation
	down *plan.Downtime
}

type lineKind uint8

const (
	workLine lineKind = iota
	dayLine
	loadLine
	changeoverLine
	downtimeLine
)

// lines puts a machine's work, and all that its operator must know of besides, in order of time.
func (w workLists) lines(m int) []line {
	machine := &w.Machines[m]
	lines := make([]line, 0, len(machine.Work))
	today := math.Inf(-1)
	add := func(l line) {
		if w.hasDayLines() {
			if date := math.Floor(w.start(l.at).Number / day); date > today {
				lines, today = append(lines, line{kind: dayLine, at: l.at}), date
			}
		}
		lines = append(lines, l)
	}
	downtime := w.downtimeOf(m)
	addDowntime := func(until int64) {
		for ; len(downtime) > 0 && downtime[0].From < until; downtime = downtime[1:] {
			add(line{kind: downtimeLine, at: downtime[0].From, down: downtime[0]})
		}
	}
	for i, op := range machine.Work {
		if i == 0 || op.Load != machine.Work[i-1].Load {
			if op.Load.Changeover > 0 {
				addDowntime(op.Load.ChangeFrom)
				add(line{kind: changeoverLine, at: op.Load.ChangeFrom, op: op})
			}
			if addDowntime(op.Start); op.LoadNumber > 0 {
				add(line{kind: loadLine, at: op.Start, op: op})
			}
		}
		add(line{kind: workLine, at: op.Start, op: op})
	}
	addDowntime(machine.End)
	return lines
}

// hasDayLines is false for a plan in days, where nearly every row would have one.
func (w workLists) hasDayLines() bool { return w.Plan.Clock != nil && w.Plan.Unit != plan.Days }

func (v view) downtimeOf(m int) (downtime []*plan.Downtime) {
	for i := range v.Plan.Downtime {
		if down := &v.Plan.Downtime[i]; down.From < down.To && slices.Contains(down.Machines, m) {
			downtime = append(downtime, down)
		}
	}
	slices.SortStableFunc(downtime, func(a, b *plan.Downtime) int { return cmp.Compare(a.From, b.From) })
	return downtime
}

func (w workLists) appendLine(row []report.Cell, m int, l line) []report.Cell {
	first := len(row)
	event := func(name string, to int64, duration report.Cell, details string) []report.Cell {
		row = w.appendTimes(append(row, text(""), w.machine(m), text(name), text("")), l.at, to)
		return append(row, duration, report.Cell{Text: details, Across: true})
	}
	var look report.Cell
	switch l.kind {
	case workLine:
		return w.appendWork(row, l.op)
	case dayLine:
		row = append(row, report.Cell{Text: w.Plan.Clock.StartAt(l.at).Round(time.Second).Format("Monday 2 January 2006"), Across: true})
		look = report.Cell{Fill: report.DayShade, Leads: true}
	case loadLine:
		row = event(fmt.Sprintf("Load %d", l.op.LoadNumber), l.op.End, w.amount(l.op.Load.Work), w.loadDetails(l.op))
		look = report.Cell{Fill: report.ShadeColor, Leads: true}
	case changeoverLine:
		families := fmt.Sprintf("from %s to %s", w.familyName(l.op.Load.FromFamily), w.familyName(w.Step(l.op).Family))
		end, _ := w.Machines[m].Hours.After(l.at, l.op.Load.Changeover)
		row = event("Changeover", end, w.amount(l.op.Load.Changeover), families)
		look = report.Cell{Fill: report.ChangeoverShade}
	case downtimeLine:
		row = event("Downtime", l.down.To, text(""), l.down.Reason)
		look = report.Cell{Fill: report.AlertShade, Alert: true}
	}
	row = append(row, make([]report.Cell, first+len(w.columns)-len(row))...)
	for i := first; i < len(row); i++ {
		row[i].Fill, row[i].Leads, row[i].Alert = look.Fill, look.Leads, look.Alert
	}
	return row
}

func (w workLists) loadDetails(op *report.Operation) string {
	load, step := op.Load, w.Step(op)
	details := []string{words.Count(len(load.Steps), "job")}
	sameFamily := !slices.ContainsFunc(load.Steps, func(s solver.Step) bool { return w.Step(w.Operation(s)).Family != step.Family })
	if step.Family > 0 && sameFamily { // running work may be mixed
		details = slices.Insert(details, 0, w.familyName(step.Family))
	}
	share, _ := w.fill(op.Machine, *load)
	size, capacity := plan.Figure(w.Plan.Size(load.Size), 3), plan.Figure(w.Plan.Size(w.Plan.Machines[op.Machine].Capacity), 3)
	if load.Runs > 1 {
		details = append(details, fmt.Sprintf("as %d loads in a row (%s, at most %s each)", load.Runs, size, capacity))
	} else {
		details = append(details, fmt.Sprintf("%s full (%s of %s)", percent(share), size, capacity))
	}
	if !op.Pauses && w.runsOn(op) {
		details = append(details, runsOnRemark)
	}
	return strings.Join(details, ", ")
}

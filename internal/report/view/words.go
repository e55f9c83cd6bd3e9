package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/words"
)

// view spells the facts of one report.
type view struct{ *report.Facts }

// figure spells a number of units without needless zeros.
func (v view) figure(units float64) string {
	decimals := v.Format.Decimals
	if scaled := units * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) > 1e-6 {
		decimals = max(decimals, 2, int(math.Ceil(-math.Log10(units))))
	}
	return plan.Figure(units, decimals)
}

func (v view) units(units float64) string { return v.Plan.Unit.Amount(v.figure(units)) }

func (v view) length(ticks int64) string { return v.units(v.InUnit(ticks)) }

// longLength adds hours and minutes to a figure that is hard to picture.
func (v view) longLength(ticks int64) string {
	seconds := v.InUnit(ticks) * map[plan.Unit]float64{plan.Seconds: 1, plan.Minutes: 60}[v.Plan.Unit]
	if seconds < 7200 {
		return v.length(ticks)
	}
	minutes := int64(math.Round(seconds / 60))
	hours := strings.TrimSuffix(fmt.Sprintf("%d h %d min", minutes/60, minutes%60), " 0 min")
	if float64(minutes)*60 != seconds {
		hours = "about " + hours
	}
	return fmt.Sprintf("%s (%s)", v.length(ticks), hours)
}

// list joins names as in a sentence, each short enough for one.
func list(names []string, limit int) string {
	short := slices.Clone(names)
	for i, name := range names[:min(len(names), limit)] {
		short[i] = report.Shorten(report.OneLine(name), 40, report.TextWidth)
	}
	return words.And(short, limit)
}

func text(s string) report.Cell { return report.Cell{Text: s} }

func number(n int) report.Cell { return report.Cell{Kind: report.Number, Number: float64(n)} }

func alertIf(alert bool, c report.Cell) report.Cell {
	c.Alert = alert
	return c
}

func (v view) amount(ticks int64) report.Cell {
	return report.Cell{Kind: report.Amount, Number: v.InUnit(ticks)}
}

func (v view) start(tick int64) report.Cell {
	if v.Plan.Clock == nil {
		return v.amount(tick)
	}
	return report.Cell{Kind: report.Instant, Number: report.Seconds(v.Plan.Clock.StartAt(tick))}
}

func (v view) end(tick int64) report.Cell {
	if v.Plan.Clock == nil {
		return v.amount(tick)
	}
	return report.Cell{Kind: report.Instant, Number: report.Seconds(v.Plan.Clock.EndAt(tick))}
}

func (v view) job(j int) report.Cell {
	return report.Cell{Text: v.Plan.Jobs[j].Name, Fill: v.Jobs[j].Color}
}

func (v view) machine(m int) report.Cell { return text(v.Plan.Machines[m].Name) }

func (v view) amountColumn(title string) report.Column {
	return report.Column{Title: fmt.Sprintf("%s (%s)", title, v.Plan.Unit), Right: true}
}

func (v view) timeColumn(title string) report.Column {
	if v.Plan.Clock == nil {
		return v.amountColumn(title)
	}
	return report.Column{Title: title, Right: true}
}

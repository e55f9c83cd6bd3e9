package view

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/report"
)

// view spells the facts of one report.
type view struct{ *report.Facts }

// figure spells a number of units without needless zeros.
func (v view) figure(units float64) string {
	decimals := v.Format.Decimals
	if scaled := units * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) > 1e-6 {
		decimals = max(decimals, 2, int(math.Ceil(-math.Log10(units))))
	}
	text := strconv.FormatFloat(units, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

func (v view) units(units float64) string {
	figure := v.figure(units)
	if figure == "1" {
		return "1 " + strings.TrimSuffix(string(v.Plan.Unit), "s")
	}
	return figure + " " + string(v.Plan.Unit)
}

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

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// list joins names as in a sentence, and counts those past the limit.
func list(names []string, limit int) string {
	if len(names) > limit {
		names = append(names[:limit-1:limit-1], fmt.Sprintf("%d more", len(names)-limit+1))
	}
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = report.Shorten(report.OneLine(name), 40, report.TextWidth)
	}
	if last := len(short) - 1; last > 0 {
		return strings.Join(short[:last], ", ") + " and " + short[last]
	}
	return strings.Join(short, "")
}

// pick chooses the wording for one thing or for several.
func pick(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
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

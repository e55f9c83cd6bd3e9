package edit

import (
	"strings"
	"time"

	"noidle/internal/plan"
	"noidle/internal/words"
)

// Times are worded as the planner would type them into the sheet.

func (t *Table) inUnit(ticks float64) string {
	return plan.Figure(ticks/float64(t.plan.TicksPerUnit), 6)
}

func (t *Table) amount(ticks float64) string { return t.plan.Unit.Amount(t.inUnit(ticks)) }

func (t *Table) length(ticks int64) string { return t.amount(float64(ticks)) }

func (t *Table) startTime(tick int64) string {
	if t.plan.Clock == nil {
		return t.inUnit(float64(tick))
	}
	return showDate(t.plan.Clock.StartAt(tick))
}

func (t *Table) endTime(tick int64) string {
	if t.plan.Clock == nil {
		return t.inUnit(float64(tick))
	}
	return showDate(t.plan.Clock.EndAt(tick))
}

func (t *Table) typedStart(r *row) string {
	if r.start.at.IsZero() {
		return t.startTime(r.start.tick)
	}
	return showDate(r.start.at)
}

func showDate(at time.Time) string {
	return strings.TrimSuffix(at.Round(time.Second).Format(time.DateTime), ":00")
}

func listed(heading string, items []string) []string { return words.Lines(heading, items, len(items)) }

package edit

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Times are worded as the planner would type them into the sheet.

func (t *Table) inUnit(ticks float64) string {
	return strconv.FormatFloat(math.Round(ticks/float64(t.plan.TicksPerUnit)*1e6)/1e6, 'f', -1, 64)
}

func (t *Table) amount(ticks float64) string {
	number, unit := t.inUnit(ticks), string(t.plan.Unit)
	if number == "1" {
		unit = strings.TrimSuffix(unit, "s")
	}
	return number + " " + unit
}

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

// listed puts items under a heading, and cuts a long list short.
func listed(heading string, items []string) []string {
	const most = 50
	if len(items) == 0 {
		return nil
	}
	lines := []string{heading}
	for _, item := range items[:min(len(items), most)] {
		lines = append(lines, "  "+item)
	}
	if len(items) > most {
		lines = append(lines, fmt.Sprintf("  ... and %d more", len(items)-most))
	}
	return lines
}

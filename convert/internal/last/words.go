package last

import (
	"fmt"
	"strings"
	"time"

	"noidle/internal/plan"
	"noidle/internal/wallclock"
	"noidle/internal/words"
)

// Times are worded as the planner would type them into the sheet.

const decimals = 6

func (t *Times) inUnit(ticks float64) string {
	return plan.Figure(ticks/float64(t.Plan.TicksPerUnit), decimals)
}

// Amount words a number of ticks that need not be whole.
func (t *Times) Amount(ticks float64) string { return t.Plan.Unit.Amount(t.inUnit(ticks)) }

// Span words a length of time. On the elapsed clock a day of work is not a day, so it uses hours.
func (t *Times) Span(ticks int64) string {
	if t.Plan.Elapsed && t.Plan.Unit == plan.Days {
		return plan.Hours.Amount(plan.Figure(t.Plan.Seconds(ticks)/time.Hour.Seconds(), decimals))
	}
	return t.Amount(float64(ticks))
}

// StartTime words the tick at which something starts.
func (t *Times) StartTime(tick int64) string {
	if t.Plan.Clock == nil {
		return t.inUnit(float64(tick))
	}
	return ShowDate(t.Plan.Clock.StartAt(tick))
}

// EndTime words the tick at which something ends.
func (t *Times) EndTime(tick int64) string {
	if t.Plan.Clock == nil {
		return t.inUnit(float64(tick))
	}
	return ShowDate(t.Plan.Clock.EndAt(tick))
}

// Typed words a time as it was typed.
func (t *Times) Typed(m Moment) string {
	if t.Dated {
		return ShowDate(wallclock.At(m.Seconds))
	}
	return t.StartTime(m.Tick)
}

// ShowDate leaves out seconds that are zero.
func ShowDate(at time.Time) string {
	return strings.TrimSuffix(at.Round(time.Second).Format(time.DateTime), ":00")
}

// Name calls the step what its row on Schedule does, or else what a new Schedule would.
func (s *Step) Name() string {
	if s.Row != nil {
		return s.Row.Name()
	}
	return stepName(s.Route.Job.Name, s.Place)
}

func stepName(job string, number int) string { return fmt.Sprintf("%q step %d", job, number) }

// Choices names the machines that can do a step.
func (t *Times) Choices(step *plan.Step) string {
	const shown = 6
	return words.Few(t.Plan.ChoiceNames(step), shown, " or ")
}

package reporttest

import (
	"time"

	"noidle/internal/plan"
)

// Shift is a clock for ticks of a minute in a shop that opens once a day.
type Shift struct {
	Opens   time.Time // on the first day
	Minutes int64
}

// StartAt implements plan.Clock.
func (s Shift) StartAt(tick int64) time.Time {
	return s.Opens.AddDate(0, 0, int(tick/s.Minutes)).Add(time.Duration(tick%s.Minutes) * time.Minute)
}

// EndAt implements plan.Clock.
func (s Shift) EndAt(tick int64) time.Time { return s.StartAt(tick - 1).Add(time.Minute) }

// Tick implements plan.Clock.
func (s Shift) Tick(at time.Time) int64 {
	minutes := int64(at.Sub(s.Opens).Minutes())
	return minutes/1440*s.Minutes + min(minutes%1440, s.Minutes)
}

// Closures implements plan.Clock.
func (s Shift) Closures(from, to int64) (closures []plan.Closure) {
	for tick := (from/s.Minutes + 1) * s.Minutes; tick < to && s.Minutes < 1440; tick += s.Minutes {
		closures = append(closures, plan.Closure{Tick: tick, From: s.EndAt(tick), To: s.StartAt(tick)})
	}
	return closures
}

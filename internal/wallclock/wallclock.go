// Package wallclock works with the times that a planner reads off the wall. They are held in UTC, so every day has
// 24 hours.
package wallclock

import (
	"math"
	"strings"
	"time"
)

// The length of a day.
const (
	Day           = 24 * time.Hour
	SecondsPerDay = 24 * 3600
)

// Layout spells a date and time as a planner is asked to type them.
const Layout = "2006-01-02 15:04"

// Show spells a time in Layout, but a midnight as its date alone.
func Show(at time.Time) string { return strings.TrimSuffix(at.Format(Layout), " 00:00") }

// Midnight is the start of a time's day.
func Midnight(at time.Time) time.Time { return at.Truncate(Day) }

// IsMidnight reports whether a time could be a date alone.
func IsMidnight(at time.Time) bool { return at.Equal(Midnight(at)) }

// Seconds counts a time from 1970.
func Seconds(at time.Time) float64 { return float64(at.Unix()) + float64(at.Nanosecond())/1e9 }

// At is the inverse of Seconds, to the microsecond.
func At(seconds float64) time.Time { return time.UnixMicro(int64(math.Round(seconds * 1e6))).UTC() }

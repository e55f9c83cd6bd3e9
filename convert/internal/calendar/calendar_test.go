package calendar

import (
	"flag"
	"os"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"noidle/internal/plan"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var monday = time.Date(2027, 3, 22, 0, 0, 0, 0, time.UTC)

func hour(n int) time.Time { return monday.Add(time.Duration(n) * time.Hour) }

func drawHours(t *rapid.T) Hours {
	shift := rapid.Custom(func(t *rapid.T) Shift {
		from := rapid.Int64Range(0, 23).Draw(t, "from")
		return Shift{from * 3600, (from + rapid.Int64Range(1, 24).Draw(t, "length")) * 3600}
	})
	hours := Hours{Dates: map[time.Time][]Shift{}}
	for weekday := range hours.Week {
		hours.Week[weekday] = rapid.SliceOfN(shift, 0, 2).Draw(t, "shifts")
	}
	hours.Week[time.Tuesday] = append(hours.Week[time.Tuesday], shift.Draw(t, "a shift"))
	for _, offset := range rapid.SliceOfN(rapid.IntRange(-3, 12), 0, 5).Draw(t, "dates") {
		hours.Dates[hour(24*offset)] = rapid.SliceOfN(shift, 0, 2).Draw(t, "shifts of the date")
	}
	return hours
}

// isOpen asks the shifts themselves whether the shop works in an hour.
func isOpen(hours Hours, n int) bool {
	for back := range 2 {
		date := hour(n).Truncate(24*time.Hour).AddDate(0, 0, -back)
		shifts, special := hours.Dates[date]
		if !special {
			shifts = hours.Week[date.Weekday()]
		}
		second := hour(n).Unix() - date.Unix()
		if slices.ContainsFunc(shifts, func(s Shift) bool { return s.From <= second && second < s.To }) {
			return true
		}
	}
	return false
}

func TestClockAgreesWithCountingHours(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hours, start := drawHours(t), rapid.IntRange(0, 200).Draw(t, "start")
		clock := New(hours, hour(start)).Clock(1, 3600)
		var closures []plan.Closure
		var tick int64
		closedAt := start
		for n := start; n < start+500; n++ {
			if got := clock.Tick(hour(n)); got != tick {
				t.Fatalf("Tick(%v) = %d, want %d", hour(n), got, tick)
			}
			if !isOpen(hours, n) {
				continue
			}
			if from, to := clock.StartAt(tick), clock.EndAt(tick+1); !from.Equal(hour(n)) || !to.Equal(hour(n+1)) {
				t.Fatalf("tick %d runs from %v to %v, want the hour from %v", tick, from, to, hour(n))
			}
			if tick > 0 && closedAt < n {
				closures = append(closures, plan.Closure{Tick: tick, From: hour(closedAt), To: hour(n)})
			}
			tick, closedAt = tick+1, n+1
		}
		if got := clock.Closures(0, tick); !slices.Equal(got, closures) {
			t.Fatalf("closures are %v, want %v", got, closures)
		}
		tick = 0
		for n := start - 1; n > start-200; n-- {
			if isOpen(hours, n) {
				tick--
			}
			if got := clock.Tick(hour(n)); got != tick {
				t.Fatalf("before the start, Tick(%v) = %d, want %d", hour(n), got, tick)
			}
		}
	})
}

func TestTicksSurviveTheRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		perMinute := rapid.SampledFrom([]int64{1, 7, 60, 1000, 1e9}).Draw(t, "ticks per minute")
		clock := New(drawHours(t), monday).Clock(perMinute, 60)
		tick := rapid.Int64Range(-1e5*perMinute, 1e6*perMinute).Draw(t, "tick")
		start, end := clock.StartAt(tick), clock.EndAt(tick)
		if clock.Tick(start) != tick || clock.Tick(end) != tick || end.After(start) {
			t.Fatalf("tick %d starts at %v (tick %d) and ends at %v (tick %d)", tick, start, clock.Tick(start), end, clock.Tick(end))
		}
	})
}

func TestAShopThatNeverClosesIgnoresDaylightSaving(t *testing.T) {
	clock := New(AlwaysOpen(), monday).Clock(1, 3600)
	// Europe changes its clocks on 28 March 2027.
	if got := clock.EndAt(10 * 24); !got.Equal(monday.AddDate(0, 0, 10)) || clock.Closures(0, 240) != nil {
		t.Errorf("ten days end at %v, with closures %v", got, clock.Closures(0, 240))
	}
}

func TestUsualDay(t *testing.T) {
	var hours Hours
	for weekday := time.Monday; weekday <= time.Thursday; weekday++ {
		hours.Week[weekday] = []Shift{{6 * 3600, 12 * 3600}, {13 * 3600, 15 * 3600}}
	}
	hours.Week[time.Friday] = []Shift{{6 * 3600, 18 * 3600}}
	if got := hours.UsualDay(); got != 8*time.Hour {
		t.Errorf("got %v, want 8h", got)
	}
}

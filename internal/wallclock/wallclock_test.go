package wallclock

import (
	"testing"
	"time"
)

func TestADateAloneIsItsMidnight(t *testing.T) {
	day := time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC)
	later := day.Add(6*time.Hour + 250*time.Millisecond)
	if !IsMidnight(day) || IsMidnight(later) || !Midnight(later).Equal(day) {
		t.Errorf("the midnight of %v is %v", later, Midnight(later))
	}
	if got := Show(day) + ", " + Show(later); got != "2027-03-01, 2027-03-01 06:00" {
		t.Errorf("got %s", got)
	}
	if back := At(Seconds(later)); !back.Equal(later) {
		t.Errorf("%v came back as %v", later, back)
	}
}

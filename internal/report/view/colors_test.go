package view

import (
	"fmt"
	"math"
	"testing"

	"noidle/internal/report"
)

// colorDistance weighs red, green and blue roughly as the eye does.
func colorDistance(a, b report.Color) float64 {
	part := func(shift int) float64 { return float64(a>>shift&0xFF) - float64(b>>shift&0xFF) }
	red, green, blue := part(16), part(8), part(0)
	return math.Sqrt(3*red*red + 4*green*green + 2*blue*blue)
}

func TestConsecutiveOrdersDifferClearlyInColour(t *testing.T) {
	const atAGlance = 110
	parts := []string{"Gears", "Shafts M8", "Pins"}
	for _, form := range []string{"WO-24%03d", "2027-%03d", "A%d", "Line 1 order 5%03d", "4%03d %s"} {
		name := func(n int) string {
			if form == "4%03d %s" {
				return fmt.Sprintf(form, n, parts[n%len(parts)])
			}
			return fmt.Sprintf(form, n)
		}
		for n := 100; n < 150; n++ {
			if d := colorDistance(colorOf(name(n)), colorOf(name(n+1))); d < atAGlance {
				t.Errorf("%s and the next are %.0f apart: %06X", name(n), d, colorOf(name(n)))
			}
		}
	}
}

func TestOrdersNumberedInTensUseEveryColour(t *testing.T) {
	used := map[report.Color]bool{}
	for n := range palette {
		used[colorOf(fmt.Sprint(1000+10*n))] = true
	}
	if len(used) != len(palette) {
		t.Errorf("%d of %d colours are used", len(used), len(palette))
	}
}

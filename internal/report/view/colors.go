package view

import (
	"math"
	"slices"

	"noidle/internal/report"
)

// palette holds light colours, on which black text reads well, with the most distinct ones first.
var palette = []report.Color{
	0x8FBCE6, 0xFFC069, 0xA6D98A, 0xF5A9C6, 0xFFEB78, 0xBFAEE8, 0x7ED6CB, 0xD9B99B,
	0xD3E8FA, 0xFF9F8A, 0xD5DE62, 0xE3A3E8, 0xD2F2D5, 0xFFE0C2, 0x6FCBF0, 0xE0C24F,
	0xEBDDF7, 0x74C79A, 0xB5C2CC, 0xFFD6DC, 0xA3AEF5, 0xBDBF8F, 0xFBF7C6, 0xB3F0EE,
}

// distinct is the distance at which two colours are told apart at a glance.
const distinct = 110

// colorJobs gives each job a colour that no job next to it on a machine has. Colours are used evenly, so
// in a small plan each job has its own.
func colorJobs(f *report.Facts) {
	neighbours := make([][]int32, len(f.Jobs)) // only earlier jobs: the later ones have no colour yet
	for _, machine := range f.Machines {
		for i := 1; i < len(machine.Work); i++ {
			if a, b := machine.Work[i-1].Job, machine.Work[i].Job; a != b {
				neighbours[max(a, b)] = append(neighbours[max(a, b)], int32(min(a, b)))
			}
		}
	}
	uses := make([]int, len(palette))
	var taken []report.Color
	for j := range f.Jobs {
		taken = taken[:0]
		for _, other := range neighbours[j] {
			taken = append(taken, f.Jobs[other].Color)
		}
		slices.Sort(taken)
		f.Jobs[j].Color = pickColor(uses, slices.Compact(taken), j < len(palette))
	}
}

// pickColor takes the least used colour among those far enough from the taken ones.
func pickColor(uses []int, taken []report.Color, unused bool) report.Color {
	best, bestDistance := -1, 0.0
	for c, color := range palette {
		if unused && uses[c] > 0 || bestDistance == distinct && uses[c] >= uses[best] {
			continue
		}
		nearest := float64(distinct)
		for _, other := range taken {
			nearest = min(nearest, colorDistance(color, other))
		}
		if nearest > bestDistance || nearest == distinct {
			best, bestDistance = c, nearest
		}
	}
	if best < 0 {
		return spareColor(taken)
	}
	uses[best]++
	return palette[best]
}

// spareColor serves a job whose neighbours use the whole palette.
func spareColor(taken []report.Color) report.Color {
	for n := report.Color(1); ; n++ {
		color := 0x909090 + n*0x9E3779&0x6F6F6F
		if _, found := slices.BinarySearch(taken, color); !found {
			return color
		}
	}
}

// colorDistance weighs red, green and blue roughly as the eye does.
func colorDistance(a, b report.Color) float64 {
	part := func(shift int) float64 { return float64(a>>shift&0xFF) - float64(b>>shift&0xFF) }
	red, green, blue := part(16), part(8), part(0)
	return math.Sqrt(3*red*red + 4*green*green + 2*blue*blue)
}

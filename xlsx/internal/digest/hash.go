package digest

import (
	"math"
	"regexp"
	"strconv"

	"noidle/internal/cells"
	"noidle/internal/wallclock"
)

// The hashes are part of the workbook's format. They leave out what programs change when they save.
const (
	blank         = 0
	secondsPerDay = wallclock.SecondsPerDay
	// hashedBytes is under the length at which a cell's text is cut off.
	hashedBytes = 32_000
)

// hashText is FNV-1a, without spaces and control characters.
func hashText(text string) uint32 {
	hash, filled := uint64(0xcbf29ce484222325), false
	for i, left := 0, hashedBytes; i < len(text) && left > 0; i++ {
		if text[i] > ' ' {
			hash, filled, left = (hash^uint64(text[i]))*0x100000001b3, true, left-1
		}
	}
	if !filled {
		return blank
	}
	return mix(hash)
}

// hashNumber rounds, since a program may save 15 digits of a number, or a date to the millisecond. The grid is
// coarser for larger numbers, and its lines lie where no usual fraction does.
func hashNumber(value float64) uint32 {
	const offset = math.Sqrt2 - 1
	// The conversions keep a processor from fusing two roundings into one.
	switch size := math.Abs(value); {
	case size < 1e6:
		return mix(uint64(int64(math.Floor(float64(value*secondsPerDay) + offset))))
	case size < 1e13:
		return mix(^uint64(int64(math.Floor(float64(value*8) + offset))))
	}
	return hashText(strconv.FormatFloat(value*math.Sqrt2, 'e', 9, 64))
}

// mix spreads the bits, as SplitMix64 does, and never returns blank.
func mix(x uint64) uint32 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return max(uint32(x>>32), blank+1)
}

var firstNumber = regexp.MustCompile(`-?\d+(\.\d+)?`)

// hashCell gives a cell that was read the hash that it had when it was written, whatever its number format.
func hashCell(cell cells.Cell) uint32 {
	text := cell.Value
	switch {
	case cell.Merged:
		return blank
	case cell.Kind == cells.Text:
		return hashText(text)
	case cell.Kind == cells.Labelled:
		text = firstNumber.FindString(text)
	}
	if value, err := strconv.ParseFloat(text, 64); err == nil {
		return hashNumber(value)
	}
	return hashText(cell.Value)
}

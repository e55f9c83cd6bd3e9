package form

import (
	"math"
	"strconv"
)

// excelDigits is how many digits of a number Excel keeps.
const excelDigits = 15

// Typed is text as a cell's value: nil if it is empty, and a number if that shows the same, so that 007 and
// a long serial number stay text.
func Typed(text string) any {
	if text == "" {
		return nil
	}
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) || len(text) > excelDigits || strconv.FormatFloat(n, 'f', -1, 64) != text {
		return text
	}
	return n
}

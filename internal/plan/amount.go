package plan

import (
	"strconv"
	"strings"
)

// InUnit converts ticks to the plan's unit.
func (p *Plan) InUnit(ticks int64) float64 { return float64(ticks) / float64(p.TicksPerUnit) }

// Seconds converts a number of ticks.
func (p *Plan) Seconds(ticks int64) float64 {
	return float64(ticks) * float64(p.Unit.Seconds(p.DayLength)) / float64(p.TicksPerUnit)
}

// Size converts a Step.Size or a Machine.Capacity to the number that was typed.
func (p *Plan) Size(scaled int64) float64 { return float64(scaled) / float64(max(p.SizeScale, 1)) }

// Figure spells a number to so many decimals at most, without needless zeros.
func Figure(number float64, decimals int) string {
	text := strconv.FormatFloat(number, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Amount puts the unit after a figure, as in "1 hour" and "1.5 hours".
func (u Unit) Amount(figure string) string {
	if figure == "1" {
		return "1 " + strings.TrimSuffix(string(u), "s")
	}
	return figure + " " + string(u)
}

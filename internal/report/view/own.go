package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/report"
)

// ownColumn renames a planner's column whose title is taken, so that it is never read back as ours.
func ownColumn(title string, taken []report.Column) report.Column {
	for hasTitle(taken, title) {
		title = "Your " + title
	}
	return report.Column{Title: title}
}

func hasTitle(columns []report.Column, title string) bool {
	return slices.ContainsFunc(columns, func(c report.Column) bool { return strings.EqualFold(c.Title, strings.TrimSpace(title)) })
}

func (v view) appendOwnColumns(columns []report.Column) []report.Column {
	for _, title := range v.Plan.OwnColumns {
		columns = append(columns, ownColumn(title, columns))
	}
	return columns
}

func (v view) appendOwnCells(row []report.Cell, op *report.Operation) []report.Cell {
	for i := range v.Plan.OwnColumns {
		row = append(row, v.own(v.Step(op), i))
	}
	return row
}

func (v view) own(step *plan.Step, column int) report.Cell {
	if column >= len(step.Own) {
		return text("")
	}
	return v.ownCell(step.Own[column])
}

// lastSerial is the day after the last that a worksheet can show in either epoch.
const lastSerial = 2957004

// ownCell keeps the type of a planner's cell.
func (v view) ownCell(c cells.Cell) report.Cell {
	padded := len(c.Value) > 1 && c.Value[0] == '0' && c.Value[1] != '.' // such as 007
	if c.Kind != cells.Number && c.Kind != cells.Time && c.Kind != cells.Date || padded {
		return text(c.Value)
	}
	n, err := strconv.ParseFloat(c.Value, 64)
	switch {
	case err != nil || math.IsNaN(n) || math.IsInf(n, 0):
		return text(c.Value)
	case c.Kind == cells.Number || n < 0 || n >= lastSerial:
		return report.Cell{Kind: report.Number, Number: n}
	case c.Kind == cells.Time:
		return report.Cell{Kind: report.Span, Number: n}
	}
	date := report.Cell{Kind: report.Instant, Number: math.Round((n - report.UnixSerial(v.Plan.Date1904)) * day)}
	if n == math.Trunc(n) {
		date.Kind = report.Day
	}
	return date
}

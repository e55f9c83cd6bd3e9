package intake

import (
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

// readSettings takes each row whose first filled cell names a setting. A blank value means the default.
func (in *intake) readSettings() {
	in.plan.Paper = plan.A4
	sheet := in.sheet(schema.Settings)
	if sheet == nil {
		return
	}
	seen := map[*schema.Column]layout.Field{}
	gap := 1 // from a setting's name to its value
	for r, row := range sheet.Rows {
		col := slices.IndexFunc(row, func(c cells.Cell) bool { return !value.Blank(c) })
		if at := slices.IndexFunc(row, func(c cells.Cell) bool { return value.Key(c.Value) == "value" }); at > col {
			gap = at - col
			continue
		}
		f := layout.Field{Cell: sheet.At(r, col+gap), Ref: cells.Ref{Sheet: sheet.Name, Row: r, Col: col + gap}}
		if col < 0 || f.Blank() {
			continue
		}
		typed := layout.Field{Cell: row[col], Ref: cells.Ref{Sheet: sheet.Name, Row: r, Col: col}}
		setting := header.Setting(typed.Value)
		if before, repeated := seen[setting]; setting == nil {
			in.unknownSetting(typed)
		} else if repeated && value.Key(before.Value) != value.Key(f.Value) {
			in.faults.At(f.Ref, "%s is also set in %s; keep one", setting.Name, before.Ref.Address())
		} else {
			in.set(setting.Role, in.read(source{Column: setting}, f))
		}
		seen[setting] = f
	}
}

func (in *intake) set(role schema.Role, d datum) {
	switch role {
	case schema.TimeUnit:
		in.unit = plan.Unit(d.text)
	case schema.Start:
		in.plan.Start, in.hasStart = d.date, true
	case schema.Paper:
		in.plan.Paper = plan.Paper(d.text)
	case schema.PDF:
		in.plan.WantsPDF = d.yes
	}
}

// unknownSetting refuses a misspelt setting, and notes any other: the sheet may be the planner's own.
func (in *intake) unknownSetting(typed layout.Field) {
	var vital []string
	for _, c := range schema.Settings.Where(func(c *schema.Column) bool { return c.Vital }) {
		vital = append(vital, c.Name)
	}
	key := strings.TrimRight(value.Fold(typed.Value), ": ")
	if near := nearest(key, vital); near != "" {
		in.faults.At(typed.Ref, "%s is not a setting; did you mean %q?", typed.Quoted(), near)
	} else if !slices.Contains([]string{"setting", "settings", "name", "parameter", "option", "key"}, key) {
		in.routes.Notef("%s in %s is not a setting, and was not used.", typed.Quoted(), typed.Ref)
	}
}

package intake

import (
	"errors"
	"slices"
	"strings"
	"time"

	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// settings holds what the Settings sheet says and the plan does not keep.
type settings struct {
	unit  plan.Unit
	start time.Time
	// hasStart is set even if the Start is faulty, so that its absence is not reported as well.
	hasStart bool
}

var settingNames = value.Words(map[string]string{
	"Time unit": `time_unit time_units timeunit unit units unit_of_time unite unite_de_temps zeiteinheit einheit unidad
		unidad_de_tiempo unidade unidade_de_tempo unita unita_di_tempo jednostka jednostka_czasu 时间单位`,
	"Start": `start start_date start_time start_at plan_start schedule_start debut beginn startdatum inicio inizio
		poczatek 开始 开始时间`,
	"Paper": `paper paper_size papier papel carta 纸张`,
	"PDF":   `pdf`,
})

// readSettings takes each row whose first filled cell names a setting. A blank value means the default.
func (in *intake) readSettings() {
	in.plan.Paper = plan.A4
	sheet := in.sheet(header.SettingsSheet)
	if sheet == nil {
		return
	}
	seen := map[string]layout.Field{}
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
		key := strings.ReplaceAll(strings.TrimRight(value.Fold(typed.Value), ": "), "_", " ")
		name := settingNames[key]
		if before, repeated := seen[name]; name == "" {
			in.unknownSetting(typed, key)
		} else if repeated && value.Key(before.Value) != value.Key(f.Value) {
			in.faults.At(f.Ref, "%s is also set in %s; keep one", name, before.Ref.Address())
		} else if err := in.set(name, f.Cell); err != nil {
			f.Fault(in.faults, name, err)
		}
		seen[name] = f
	}
}

func (in *intake) set(name string, c cells.Cell) (err error) {
	switch name {
	case "Time unit":
		var ok bool
		if in.unit, ok = value.Unit(c.Value); !ok {
			err = errors.New("is not known; type seconds, minutes, hours or days")
		}
	case "Start":
		var date value.Date
		date, err = in.locale.Date(c)
		in.start, in.hasStart = date.At, true
	case "Paper":
		papers := []plan.Paper{plan.A4, plan.A3, plan.Letter}
		typed := strings.TrimPrefix(strings.TrimPrefix(value.Key(c.Value), "us "), "din ")
		i := slices.IndexFunc(papers, func(p plan.Paper) bool { return strings.EqualFold(string(p), typed) })
		if i < 0 {
			return errors.New("is not known; type A4, A3 or Letter")
		}
		in.plan.Paper = papers[i]
	case "PDF":
		in.plan.WantsPDF, err = value.YesNo(c)
	}
	return err
}

// unknownSetting refuses a misspelt setting, and notes any other: the sheet may be the planner's own.
func (in *intake) unknownSetting(typed layout.Field, key string) {
	if near := nearest(key, []string{"Time unit", "Start", "Paper"}); near != "" {
		in.faults.At(typed.Ref, "%s is not a setting; did you mean %q?", typed.Quoted(), near)
	} else if !slices.Contains([]string{"setting", "settings", "name", "parameter", "option", "key"}, key) {
		in.routes.Notef("%s in %s is not a setting, and was not used.", typed.Quoted(), typed.Ref)
	}
}

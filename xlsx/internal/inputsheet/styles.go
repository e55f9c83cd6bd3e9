package inputsheet

import (
	"github.com/xuri/excelize/v2"

	"noidle/internal/form"
)

const (
	navy       = "1F3864"
	grey       = "595959"
	textFormat = 49
)

var numberFormats = map[form.Look]string{form.Name: "@", form.Date: "yyyy-mm-dd", form.DateTime: "yyyy-mm-dd hh:mm", form.Clock: "[h]:mm:ss"}

func newStyles(file *excelize.File) (map[form.Look]int, error) {
	left := &excelize.Alignment{Horizontal: "left", Vertical: "center"}
	wrapped := &excelize.Alignment{Vertical: "center", WrapText: true}
	font := func(size float64, bold bool, colour string) *excelize.Font {
		return &excelize.Font{Family: "Calibri", Size: size, Bold: bold, Color: colour}
	}
	var box []excelize.Border
	for _, side := range []string{"left", "right", "top", "bottom"} {
		box = append(box, excelize.Border{Type: side, Color: "BFBFBF", Style: 1})
	}
	styles := [...]excelize.Style{
		form.Plain:    {Alignment: left},
		form.Name:     {Alignment: left, NumFmt: textFormat},
		form.Date:     {Alignment: left, CustomNumFmt: new(numberFormats[form.Date])},
		form.DateTime: {Alignment: left, CustomNumFmt: new(numberFormats[form.DateTime])},
		form.Clock:    {Alignment: left, CustomNumFmt: new(numberFormats[form.Clock])},
		form.Title:    {Alignment: left, Font: font(18, true, navy)},
		form.Heading:  {Alignment: left, Font: font(13, true, navy)},
		form.Header: {Alignment: left, Font: font(11, true, "FFFFFF"),
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{navy}}},
		form.Prose:   {Alignment: wrapped},
		form.Remark:  {Alignment: wrapped, Font: font(11, false, grey)},
		form.Example: {Alignment: left, Border: box},
		form.Term:    {Alignment: left, Font: font(11, true, navy)},
	}
	ids := map[form.Look]int{}
	for look := range styles {
		id, err := file.NewStyle(&styles[look])
		if err != nil {
			return nil, err
		}
		ids[form.Look(look)] = id
	}
	return ids, nil
}

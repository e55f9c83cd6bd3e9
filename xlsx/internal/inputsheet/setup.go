package inputsheet

import (
	"errors"
	"fmt"
	"html"

	"github.com/xuri/excelize/v2"

	"noidle/internal/cells"
	"noidle/internal/form"
	"noidle/xlsx/internal/ooxml"
)

func (w writer) addRule(sheet string, rule form.Rule) error {
	v := excelize.NewDataValidation(true)
	v.SetSqref(rule.Range)
	v.SetInput(rule.Title, rule.Hint)
	if rule.Doubt != "" {
		v.SetError(excelize.DataValidationErrorStyleWarning, rule.Title, rule.Doubt)
	}
	switch {
	case len(rule.Choices) > 0:
		if err := v.SetDropList(rule.Choices); err != nil {
			return err
		}
	case rule.ChoicesFrom != "":
		v.SetSqrefDropList(rule.ChoicesFrom)
	case rule.Formula != "":
		// excelize writes the formula into the XML as it stands.
		v.Type, v.Formula1 = "custom", html.EscapeString(rule.Formula)
	}
	return w.file.AddDataValidation(sheet, v)
}

func (w writer) setUpView(sheet form.Sheet) error {
	if !sheet.Table {
		return w.file.SetSheetView(sheet.Name, 0, &excelize.ViewOptions{ShowGridLines: new(false)})
	}
	return errors.Join(
		w.file.SetPanes(sheet.Name, &excelize.Panes{
			Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft",
			Selection: []excelize.Selection{{SQRef: "A2", ActiveCell: "A2", Pane: "bottomLeft"}},
		}),
		w.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: sheet.Name, RefersTo: fmt.Sprintf("'%s'!$1:$1", sheet.Name),
		}),
	)
}

// portraitWidth is how many characters fit across an upright page without much shrinking.
const portraitWidth = 105

func (w writer) setUpPage(sheet form.Sheet) error {
	last := cells.Ref{Row: len(sheet.Rows) - 1}
	for _, row := range sheet.Rows {
		last.Col = max(last.Col, len(row)-1)
	}
	orientation := "portrait"
	if width(sheet.Columns[:last.Col+1]) > portraitWidth {
		orientation = "landscape"
	}
	return errors.Join(
		w.file.SetSheetDimension(sheet.Name, "A1:"+last.Address()), // some readers stop where this says
		w.file.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		w.file.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{
			Size: new(ooxml.PaperCode(w.paper)), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
		}),
		w.file.SetHeaderFooter(sheet.Name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}),
	)
}

func width(columns []form.Column) (total float64) {
	for _, column := range columns {
		total += column.Width
	}
	return total
}

package inputsheet

import (
	"errors"
	"fmt"
	"html"

	"github.com/xuri/excelize/v2"

	"noidle/internal/form"
	"noidle/internal/plan"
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

var paperCodes = map[plan.Paper]int{"": 9, plan.A4: 9, plan.A3: 8, plan.Letter: 1}

func (w writer) setUpPage(sheet string) error {
	return errors.Join(
		w.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		w.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{
			Size: new(paperCodes[w.paper]), Orientation: new("portrait"), FitToWidth: new(1), FitToHeight: new(0),
		}),
		w.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}),
	)
}

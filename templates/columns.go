package templates

import (
	"fmt"

	"noidle/internal/cells"
	"noidle/internal/form"
	"noidle/internal/schema"
)

// lookOf is how a column is shown before anything is typed in it.
func lookOf(c *schema.Column) form.Column {
	const margin = 4 // for the arrow of a list
	look := form.Column{Width: 12}
	switch {
	case c.Kind == schema.Name:
		look = form.Column{Width: 24, Look: form.Name}
	case c.Kind.IsMoment(), c.Role == schema.Day:
		look.Width = 18
	}
	look.Width = max(look.Width, float64(len(c.Name)+margin))
	return look
}

// ruleOf helps with typing a column's values into a range, which starts at the cell first.
func ruleOf(sheet *schema.Sheet, c *schema.Column, first, last string) form.Rule {
	rule := form.Rule{Range: first + last, Title: c.Name, Hint: c.Hint, Choices: c.ChoiceNames()}
	switch {
	case c.Role == schema.Machine && sheet != schema.Machines:
		rule.ChoicesFrom = fmt.Sprintf("%s!$A$2:$A$%d", schema.Machines.Name, cells.MaxMachines+1)
		rule.Doubt = "This name is not on the Machines sheet. Pick one from the list, or add it there."
	case c.Kind == schema.Work:
		rule.Formula = fmt.Sprintf(`IF(ISNUMBER(%[1]s),%[1]s>=0,ISNUMBER(FIND(LEFT(TRIM(%[1]s),1),"0123456789.,")))`, first)
		rule.Doubt = "This does not look like a time. Type 90, 1:30, 90 min or 1.5 h."
	}
	return rule
}

// downFrom is the rest of a range that reaches the foot of a column.
func downFrom(col int) string { return ":" + letter(col) + "1048576" }

func offered(c *schema.Column) bool { return c.Place == schema.Offered }

// firstHeaders is a sheet as the blank template has it.
func firstHeaders(sheet *schema.Sheet) [][]any {
	var headers []any
	for _, c := range sheet.Where(func(c *schema.Column) bool { return c.Place == schema.Required || c.Place == schema.Shown }) {
		headers = append(headers, c.Name)
	}
	return [][]any{headers}
}

package templates

import (
	"fmt"

	"noidle/internal/form"
)

// column is how a known header is shown and explained.
type column struct {
	header string
	width  float64
	look   form.Look
	// rule lacks its Range and Title. Its Formula has %[1]s for the cell.
	rule form.Rule
}

// requiredColumns counts the leading jobColumns that every plan has.
const requiredColumns = 3

var jobColumns = []column{
	{"Job", 26, form.Name, form.Rule{
		Hint: "The order's name or number. One row for each step, in the order of its route. " +
			"Leave it blank to continue the job above."}},
	{"Machine", 20, form.Name, form.Rule{
		Hint:        "Pick a machine. The list comes from the Machines sheet.",
		ChoicesFrom: "Machines!$A$2:$A$501",
		Doubt:       "This name is not on the Machines sheet. Pick one from the list, or add it there."}},
	{"Duration", 12, form.Plain, durationRule("How long the step takes: 90 (in the Time unit on Settings), 1:30, 90 min or 1.5 h.")},
	{"Due", 18, form.Plain, form.Rule{
		Hint: "When the job should be finished: a date if Start is set, or a time from zero."}},
	{"Release", 18, form.Plain, form.Rule{
		Hint: "The earliest that the job can start, such as when its material arrives."}},
	{"Priority", 10, form.Plain, form.Rule{
		Hint: "How much it matters if the job is late: 1 is normal, 3 is three times as bad."}},
	{"Quantity", 11, form.Plain, form.Rule{
		Hint: "The number of pieces. With Time per piece, it stands in for a blank Duration."}},
	{"Time per piece", 16, form.Plain, durationRule("The time for one piece, multiplied by Quantity.")},
	{"Setup", 10, form.Plain, durationRule("Time to set the machine up, added to the step.")},
	{"Done", 9, form.Plain, yesNoRule("yes for a step that is finished: it is left out of the schedule.")},
	{"Step", 8, form.Plain, form.Rule{
		Hint: "The place in the route (10, 20, 30), so that rows can be in any order."}},
}

var machineColumns = []column{
	{"Machine", 26, form.Name, form.Rule{
		Hint: "One row for each machine. Type your own names over these, and add more below."}},
	{"No idle", 12, form.Plain, yesNoRule("yes if the machine, once started, must work without a gap until its last job ends.")},
	{"Available from", 18, form.Plain, form.Rule{
		Hint: "Optional: the earliest that the machine can work, as a date or a time from zero."}},
}

var calendarColumns = []column{
	{"Day", 18, form.Plain, form.Rule{
		Hint: "Optional, and needs Start on Settings. A weekday (Sat), a range (Mon-Fri) or a date. " +
			"One row for each shift. A date with no hours is closed."}},
	{"From", 12, form.Plain, form.Rule{Hint: "When the shift starts, such as 06:00."}},
	{"To", 12, form.Plain, form.Rule{Hint: "When the shift ends, such as 14:00. A night shift ends the next morning."}},
}

func durationRule(hint string) form.Rule {
	return form.Rule{
		Hint:    hint,
		Formula: `IF(ISNUMBER(%[1]s),%[1]s>=0,ISNUMBER(FIND(LEFT(TRIM(%[1]s),1),"0123456789.,")))`,
		Doubt:   "This does not look like a time. Type 90, 1:30, 90 min or 1.5 h.",
	}
}

func yesNoRule(hint string) form.Rule {
	return form.Rule{Hint: hint, Choices: []string{"yes", "no"}}
}

// ruleAt places the column's rule on every row under the header.
func (c column) ruleAt(letter string) form.Rule {
	rule := c.rule
	rule.Title = c.header
	rule.Range = fmt.Sprintf("%[1]s2:%[1]s1048576", letter)
	if rule.Formula != "" {
		rule.Formula = fmt.Sprintf(rule.Formula, letter+"2")
	}
	return rule
}

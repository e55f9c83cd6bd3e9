// Package intake checks the cells of a plan and turns them into a plan.Plan in exact integer time.
package intake

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"noidle/convert/internal/calendar"
	"noidle/convert/internal/header"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// intake is a plan being read. Its times are exact numbers in the plan's unit until the ticks are chosen.
type intake struct {
	book   *cells.Book
	hints  plan.Hints
	routes *layout.Routes
	faults *cells.Faults
	locale value.Locale
	plan   plan.Plan
	ledger ledger

	// settings holds the settings that are filled. A faulty one is not set.
	settings map[schema.Role]datum
	// tables holds those of the sheets beside Jobs, and usedSheets every sheet that was read.
	tables     map[*schema.Sheet]*layout.Table
	usedSheets []*cells.Sheet
	// strangers are the rows of Settings that name no setting.
	strangers []layout.Field
	additions additions

	// hasStart is set even if the Start is faulty, so that its absence is not reported as well.
	hasStart bool
	// plainUnit is the unit of a plain duration whose header gives none.
	plainUnit plan.Unit
	// workDay is the working time that "a day" of work stands for. Zero stands for 24 hours.
	workDay      time.Duration
	calendarRows []*calendarRow
	shopHours    calendar.Hours
	// calendar maps dates to the plan's clock. It is nil without a Start.
	calendar *calendar.Calendar

	machines    machineList
	families    nameList
	changeovers []changeover
	downtime    []downtime
	// jobs have work left, and finished jobs have none.
	jobs, finished []*job
	// measure is the first size or capacity that names its unit.
	measure layout.Field

	// spelled remembers durations typed as text, which are slow to read and repeat often.
	spelled map[cells.Cell]value.Duration
}

// Read finds the plan in a book and checks it. All faults in cells are returned together, as *cells.Faults.
func Read(book *cells.Book, hints plan.Hints) (*plan.Plan, error) {
	if err := checkHints(hints); err != nil {
		return nil, err
	}
	var known additions
	for {
		routes, err := layout.Find(book, hints)
		if err != nil {
			return nil, err
		}
		if len(routes.Entries) > cells.MaxOperations {
			return nil, errors.New("the plan has more than 200,000 operations, which is the limit; split it, or remove finished work")
		}
		in := &intake{book: book, hints: hints, routes: routes, faults: routes.Faults, additions: known, spelled: map[cells.Cell]value.Duration{}}
		in.readCells()
		if !in.setAsideFaultyAdditions() {
			return in.finish()
		}
		known = in.additions
	}
}

func checkHints(hints plan.Hints) error {
	if _, ok := value.Unit(hints.Unit); !ok && hints.Unit != "" {
		return plan.HintError(fmt.Sprintf("--unit: %q is not one of seconds, minutes, hours, days", hints.Unit))
	}
	aim := schema.Settings.Column(schema.FirstAim)
	if _, ok := header.Choice(aim, hints.Aim); !ok && hints.Aim != "" {
		return plan.HintError(fmt.Sprintf("--first-aim: %q is not one of %s", hints.Aim, strings.Join(aim.ChoiceNames(), ", ")))
	}
	return nil
}

// readCells takes the sheets in the order in which they need each other: dates mean nothing until the clock
// is known, and without a list of machines it is the steps that name them.
func (in *intake) readCells() {
	in.learnLocale()
	in.findTables()
	in.readSettings(false)
	in.chooseUnit()
	in.setAsideUnusable()
	in.readMachines()
	in.readCalendar()
	in.chooseClock()
	in.readSettings(true)
	in.readAvailability()
	in.readJobs()
	in.assignHours()
	in.readDowntime()
	in.readChangeovers()
	in.readFamilies()
}

func (in *intake) finish() (*plan.Plan, error) {
	if err := in.faults.Err(); err != nil {
		return nil, err
	}
	for _, stage := range []func() error{in.requireWork, in.chooseNoIdle, in.scale} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	in.assemble()
	in.doubtRows()
	in.doubtDates()
	in.doubtMachines()
	in.doubtChangeovers()
	in.noteUnsharedLoads()
	in.nameUnused()
	in.plan.Date1904 = in.book.Date1904
	in.plan.Reading, in.plan.Understood = in.reading(), in.understood()
	in.plan.Notes = slices.Concat(in.book.Notes, in.routes.Notes)
	return &in.plan, nil
}

// note tells of something that was skipped or assumed.
func (in *intake) note(format string, args ...any) { in.routes.Notef(format, args...) }

// warn tells of something that the planner probably did not intend.
func (in *intake) warn(format string, args ...any) {
	in.plan.Warnings = append(in.plan.Warnings, fmt.Sprintf(format, args...))
}

// noteAll and warnAll say one thing of all of some items, if there are any. The format has one %s for them.
func (in *intake) noteAll(format string, items []string) {
	if len(items) > 0 {
		in.note(format, words.List(items))
	}
}

func (in *intake) warnAll(format string, items []string) {
	if len(items) > 0 {
		in.warn(format, words.List(items))
	}
}

// learnLocale lets the times and dates that leave no doubt settle those that do.
func (in *intake) learnLocale() {
	in.locale.Date1904 = in.book.Date1904
	var columns []*layout.Column
	for _, role := range schema.Jobs.Roles(showsLocale) {
		if c := in.routes.Column(role); c != nil {
			columns = append(columns, c)
		}
	}
	for _, e := range in.routes.Headings {
		in.locale.Learn(in.routes.In(e.Row, in.routes.Column(schema.Due)).Cell)
	}
	for i := range in.routes.Entries {
		e := &in.routes.Entries[i]
		in.locale.Learn(e.Duration.Cell)
		for _, c := range columns {
			in.locale.Learn(in.routes.In(e.Row, c).Cell)
		}
	}
	var dates value.Locale
	for _, kind := range schema.Sheets[1:] {
		if sheet := layout.SheetNamed(in.book, kind); sheet != nil {
			for _, row := range sheet.Rows {
				for _, cell := range row {
					dates.Learn(cell)
				}
			}
		}
	}
	in.locale.DayFirst = in.locale.DayFirst || dates.DayFirst
	in.locale.MonthFirst = in.locale.MonthFirst || dates.MonthFirst
	// Spreadsheets divide cells by semicolons only where the comma is taken for decimals.
	in.locale.Likely = map[rune]string{',': ".", ';': ","}[in.book.Separator]
}

func showsLocale(c *schema.Column) bool {
	return c.Scope != schema.Routing && c.Kind.IsTime() || c.Role == schema.Quantity
}

// chooseUnit sets the unit of the results: the flag's, else the setting's, else the table's, else minutes.
func (in *intake) chooseUnit() {
	flag, _ := value.Unit(in.hints.Unit)
	setting := plan.Unit(in.settings[schema.TimeUnit].text)
	var stated plan.Unit
	if len(in.routes.Entries) > 0 {
		stated = in.routes.Entries[0].Unit
	}
	if slices.ContainsFunc(in.routes.Entries, func(e layout.Entry) bool { return e.Unit != stated }) {
		stated = "" // one column's unit says nothing about the others
	}
	in.plainUnit = cmp.Or(flag, setting, in.routes.Unit, plan.Minutes)
	in.plan.Unit = cmp.Or(flag, setting, stated, in.routes.Unit, plan.Minutes)
	if title := in.routes.Unit; title != "" && stated == "" && title != in.plainUnit {
		in.note("The sheet speaks of %s, but plain numbers were read as %s.", title, in.plainUnit)
	}
}

func (in *intake) requireWork() error {
	switch {
	case len(in.routes.Entries) == 0:
		return fmt.Errorf("%s has headers but no rows yet; add a row for each operation, with its job, machine and duration", in.routes.Area)
	case len(in.jobs) == 0:
		return errors.New("there is nothing to schedule: every step is marked Done or takes no time")
	}
	return nil
}

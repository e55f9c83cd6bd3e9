// Package intake checks the cells of a plan and turns them into a plan.Plan in exact integer time.
package intake

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/calendar"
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

	// unit is that of the Time unit setting, if it is filled.
	unit plan.Unit
	// hasStart is set even if the Start is faulty, so that its absence is not reported as well.
	hasStart bool
	hours    calendar.Hours
	calendar *calendar.Calendar // nil without a Start
	// plainUnit is the unit of a plain duration whose header gives none.
	plainUnit plan.Unit

	machines machineList
	jobs     []*job
	ledger   ledger
	// spelled remembers durations typed as text, which are slow to read and repeat often.
	spelled map[cells.Cell]value.Duration
	// unformatted lists the plain numbers that could be dates.
	unformatted []string
}

// Read finds the plan in a book and checks it. All faults in cells are returned together, as *cells.Faults.
func Read(book *cells.Book, hints plan.Hints) (*plan.Plan, error) {
	if _, ok := value.Unit(hints.Unit); !ok && hints.Unit != "" {
		return nil, plan.HintError(fmt.Sprintf("--unit: %q is not one of seconds, minutes, hours, days", hints.Unit))
	}
	routes, err := layout.Find(book, hints)
	if err != nil {
		return nil, err
	}
	if len(routes.Entries) > cells.MaxOperations {
		return nil, errors.New("the plan has more than 200,000 operations, which is the limit; split it, or remove finished work")
	}
	in := &intake{book: book, hints: hints, routes: routes, faults: routes.Faults, spelled: map[cells.Cell]value.Duration{}}
	in.learnLocale()
	in.readSettings()
	in.chooseUnit()
	in.readCalendar()
	in.readMachines()
	in.readJobs()
	in.noteLookalikes()
	if err := in.faults.Err(); err != nil {
		return nil, err
	}
	for _, stage := range []func() error{in.requireWork, in.chooseNoIdle, in.scale} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	in.assemble()
	in.plan.Date1904 = book.Date1904
	in.plan.Reading = in.reading()
	in.plan.Notes = slices.Concat(book.Notes, routes.Notes)
	return &in.plan, nil
}

// sheet returns one of the sheets that go with the plan, or nil.
func (in *intake) sheet(kind *schema.Sheet) *cells.Sheet {
	sheet := layout.SheetNamed(in.book, kind)
	if sheet == nil || slices.Contains(in.routes.Sheets, sheet) {
		return nil
	}
	if err := sheet.Load(); err != nil {
		in.faults.Add("sheet %q has %v", sheet.Name, err)
		return nil
	}
	if sheet.Hidden {
		in.routes.Notef("The hidden sheet %q was used.", sheet.Name)
	}
	return sheet
}

func showsLocale(c *schema.Column) bool {
	return c.Scope != schema.Routing && c.Kind.IsTime() || c.Role == schema.Quantity
}

// learnLocale lets the times and dates that leave no doubt settle those that do.
func (in *intake) learnLocale() {
	in.locale.Date1904 = in.book.Date1904
	var columns []*layout.Column
	for _, role := range schema.Jobs.Roles(showsLocale) {
		columns = append(columns, in.routes.Column(role))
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

// chooseUnit sets the unit of the results: the flag's, else the setting's, else the table's, else minutes.
func (in *intake) chooseUnit() {
	flag, _ := value.Unit(in.hints.Unit)
	var stated plan.Unit
	if len(in.routes.Entries) > 0 {
		stated = in.routes.Entries[0].Unit
	}
	if slices.ContainsFunc(in.routes.Entries, func(e layout.Entry) bool { return e.Unit != stated }) {
		stated = "" // one column's unit says nothing about the others
	}
	in.plainUnit = cmp.Or(flag, in.unit, in.routes.Unit, plan.Minutes)
	in.plan.Unit = cmp.Or(flag, in.unit, stated, in.routes.Unit, plan.Minutes)
	if title := in.routes.Unit; title != "" && stated == "" && title != in.plainUnit {
		in.routes.Notef("The sheet speaks of %s, but plain numbers were read as %s.", title, in.plainUnit)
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

// reading says where the plan was found and how it was understood.
func (in *intake) reading() string {
	jobs := words.Count(len(in.jobs), "job")
	var units []string
	for i := range in.routes.Entries {
		if unit := string(in.unitOf(&in.routes.Entries[i])); !slices.Contains(units, unit) {
			units = append(units, unit)
		}
	}
	if in.book.Benchmark {
		return fmt.Sprintf("the standard job shop format, %s from J1, machines from M0, in %s", jobs, units[0])
	}
	return fmt.Sprintf("%s, %s, %s, in %s", in.routes.Area, jobs, in.routes.Shape, strings.Join(units, " and "))
}

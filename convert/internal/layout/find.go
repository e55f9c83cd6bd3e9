package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
	"noidle/internal/words"
)

// reader reads a table that its layout has recognised.
type reader func(*Table) *Routes

type labelledLayout struct {
	name   string
	detect func(*Table) reader
}

// labelled lists the layouts that their headers give away, the most particular first. Each detect assigns
// the table's roles, and returns nil if the table is not of its kind.
var labelled = []labelledLayout{
	{"pairs", detectPairs},
	{"pairs-transposed", detectPairsAcross},
	{"route", detectRoute},
	{"route", detectLists},
	{"rows", detectRows},
}

// besideJobs are the sheets that count even when they are hidden.
var besideJobs = schema.Sheets[1:]

// finder searches a book.
type finder struct {
	book    *cells.Book
	layout  string
	columns []columnHint
	mapping mapping
	// routesFile is the file whose sheets hold the routes, if one was given.
	routesFile string
	// listed holds the keys of the names on the Machines sheet.
	listed map[string]bool
	// released is set for a workbook of format 1, which keeps the reading that it had.
	released bool
	// foldsRepeats is set if the planner has said what rows with the same step are.
	foldsRepeats bool
	// formFaults are those of the Columns sheet.
	formFaults cells.Faults
}

func newFinder(book *cells.Book, hints plan.Hints) (f *finder, err error) {
	f = &finder{
		book: book, layout: strings.ReplaceAll(value.Key(hints.Layout), " ", "-"), routesFile: hints.RoutesFile,
		listed: listedMachines(book), released: IsOfFormatOne(book), foldsRepeats: hints.Repeats != "",
	}
	if f.layout != "" && !slices.Contains(plan.Layouts, f.layout) {
		return nil, plan.HintError(fmt.Sprintf("--layout: %q is not one of %s", hints.Layout, strings.Join(plan.Layouts, ", ")))
	}
	f.mapping = readMapping(book, &f.formFaults)
	f.columns, err = parseColumnHints(hints.Columns)
	return f, err
}

// Find returns the routes in a book. Faults in single cells are in the result, so that the caller can add
// its own.
func Find(book *cells.Book, hints plan.Hints) (*Routes, error) {
	f, err := newFinder(book, hints)
	if err != nil {
		return nil, err
	}
	sheets, err := f.searched(hints.Sheet)
	if err != nil {
		return nil, err
	}
	if f.refuseStale(sheets, hints.Sheet != "", &f.formFaults); f.formFaults.Err() != nil {
		return nil, plan.UnclearError{Err: &f.formFaults}
	}
	chosen, others, err := f.choose(sheets)
	if err != nil {
		return nil, err
	}
	routes := f.read(chosen)
	if chosen.orders != nil {
		if routes, err = routes.forOrders(chosen.orders); err != nil {
			return nil, err
		}
	}
	if f.joinByJob(routes); routes.rowPerStep {
		routes.doubtDuration()
	}
	f.doubtAdded(routes)
	if hints.Sheet == "" {
		f.noteOtherSheets(routes, others)
	}
	return routes, f.requireRoutesFile(routes)
}

func (f *finder) read(c *candidate) *Routes {
	r := c.read(c.table)
	if r.Area == "" {
		r.Area, r.Unit = r.area(), r.titleUnit()
	}
	if r.settle(); r.rowPerStep && !f.foldsRepeats {
		r.refuseMixedParts()
	}
	r.ReportClashes(r.Faults)
	r.Unclear = r.Unclear || len(r.clashes) > 0
	r.refuseOddUnits()
	r.checkSurroundings(cmp.Or(r.sheet.Separator, f.book.Separator))
	return r
}

// SheetNamed returns the planner's sheet that has the name of one of the schema's, or nil. A visible one is preferred.
func SheetNamed(book *cells.Book, kind *schema.Sheet) *cells.Sheet {
	var found *cells.Sheet
	for _, sheet := range book.Sheets {
		if sheet.Result == "" && header.IsSheet(sheet.Name, kind) && (found == nil || found.Hidden) {
			found = sheet
		}
	}
	return found
}

func listedMachines(book *cells.Book) map[string]bool {
	listed := map[string]bool{}
	if sheet := SheetNamed(book, schema.Machines); sheet != nil {
		if t := FindTable(sheet, schema.Machines); t != nil {
			for row := range t.Rows() {
				listed[value.Key(t.In(row, t.Column(schema.Machine)).Value)] = true
			}
		}
	}
	delete(listed, "")
	return listed
}

// searched lists the sheets in which the plan may be.
func (f *finder) searched(name string) ([]*cells.Sheet, error) {
	var sheets, visible []*cells.Sheet
	var names []string
	for _, sheet := range f.book.Sheets {
		if sheet.Result != "" {
			continue
		}
		sheets, names = append(sheets, sheet), append(names, quote(sheet.Name))
		if !sheet.Hidden && !header.IsSheet(sheet.Name, schema.ReadMe) && !IsSettings(sheet) && sheet != f.mapping.sheet {
			visible = append(visible, sheet)
		}
	}
	if len(sheets) > 0 && sheets[0].Name == "" {
		return sheets[:1], nil // a text file
	}
	if name == "" {
		return visible, nil
	}
	named := func(name string) int {
		return slices.IndexFunc(sheets, func(s *cells.Sheet) bool { return value.Key(s.Name) == value.Key(name) })
	}
	first, second, _ := strings.Cut(name, ",")
	switch {
	case named(name) >= 0:
		return sheets[named(name):][:1], nil
	case named(first) >= 0 && named(second) >= 0:
		return []*cells.Sheet{sheets[named(first)], sheets[named(second)]}, nil
	}
	return nil, fmt.Errorf("there is no sheet %s to read a plan from; choose one of %s", quote(name), words.List(names))
}

// choose picks the plan among the sheets, and lists the other tables that could be one.
func (f *finder) choose(sheets []*cells.Sheet) (chosen *candidate, others []*candidate, err error) {
	isJobs := func(sheet *cells.Sheet) bool { return header.IsSheet(sheet.Name, schema.Jobs) }
	// A sheet called Jobs that has headers and rows is the plan, whatever the others hold.
	if i := slices.IndexFunc(sheets, isJobs); i >= 0 {
		if err := load(sheets[i]); err != nil {
			return nil, nil, err
		}
		if c := f.inSheet(sheets[i]); c != nil && c.labelled && !c.table.isEmpty() && f.routesFile == "" {
			return c, nil, nil
		}
	}
	var found []*candidate
	var unread error
	for _, sheet := range sheets {
		unread = cmp.Or(unread, load(sheet))
		if c := f.inSheet(sheet); c != nil {
			found = append(found, c)
		}
	}
	found = f.withOrders(sheets, f.withTwoSheets(sheets, found))
	best := firstFitting(found,
		func(c *candidate) bool {
			return !c.undecided && !c.table.isEmpty() && isJobs(c.table.sheet) && f.routesFile == ""
		},
		func(c *candidate) bool { return c.orders != nil && f.routesFile != "" },
		isPlain,
		func(c *candidate) bool { return !c.undecided && isJobs(c.table.sheet) },
		func(c *candidate) bool { return !c.undecided },
		func(*candidate) bool { return true })
	switch {
	case len(best) == 0:
		return nil, nil, cmp.Or(unread, error(plan.UnclearError{Err: f.nothingFound(sheets)}))
	case len(best) > 1 && !best[0].undecided && (f.routesFile == "" || best[0].orders != nil):
		return nil, nil, plan.UnclearError{Err: severalFound(best)}
	case best[0].undecided:
		return nil, nil, plan.UnclearError{Err: f.undecided(best[0].table, sheets)}
	}
	return best[0], slices.DeleteFunc(found, func(c *candidate) bool { return c == best[0] }), load(best[0].table.sheet)
}

// firstFitting returns the candidates that pass the first test that any of them passes.
func firstFitting(found []*candidate, tests ...func(*candidate) bool) []*candidate {
	for _, fits := range tests {
		if fitting := slices.DeleteFunc(slices.Clone(found), func(c *candidate) bool { return !fits(c) }); len(fitting) > 0 {
			return fitting
		}
	}
	return nil
}

func load(sheet *cells.Sheet) error {
	if err := sheet.Load(); err != nil {
		return fmt.Errorf("sheet %s has %w", quote(sheet.Name), err)
	}
	return nil
}

func (t *Table) isEmpty() bool { return !t.Filled(t.Column(schema.Job)) }

func (f *finder) noteOtherSheets(r *Routes, others []*candidate) {
	var alike, hidden []string
	for _, c := range others {
		if !c.undecided && !c.table.isEmpty() && !header.IsSheet(c.table.sheet.Name, schema.Machines) && !slices.Contains(r.Sheets, c.table.sheet) {
			alike = append(alike, quote(c.table.sheet.Name))
		}
	}
	for _, sheet := range f.book.Sheets {
		if sheet.Hidden && sheet.Result == "" && !header.IsSheet(sheet.Name, besideJobs...) {
			hidden = append(hidden, quote(sheet.Name))
		}
	}
	if len(alike) > 0 {
		r.Notef("Not read, though it could hold a plan too: sheet %s. Choose a sheet with --sheet.", words.List(alike))
	}
	if len(hidden) > 0 {
		r.Notef("Skipped as hidden: sheet %s.", words.List(hidden))
	}
}

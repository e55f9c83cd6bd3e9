package layout

import (
	"fmt"
	"slices"
	"strings"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
)

// reader reads a table that its layout has recognised.
type reader func(*Table) *Routes

// labelled lists the layouts that their headers give away, the most particular first. Each detect assigns
// the table's roles, and returns nil if the table is not of its kind.
var labelled = []struct {
	name   string
	detect func(*Table) reader
}{
	{"pairs", detectPairs},
	{"route", detectRoute},
	{"route", detectLists},
	{"rows", detectRows},
}

// candidate is a table that could be the plan.
type candidate struct {
	table *Table
	read  reader
	// labelled is set unless the table is a matrix.
	labelled bool
	// weak is set for a table of numbers that nothing but its shape makes a matrix.
	weak bool
	// undecided is set for a matrix that could be either way round.
	undecided bool
}

// finder searches a book.
type finder struct {
	book    *cells.Book
	layout  string
	columns []columnHint
	// listed holds the keys of the names on the Machines sheet.
	listed map[string]bool
}

// Find returns the routes in a book. Faults in single cells are in the result, so that the caller can add
// its own.
func Find(book *cells.Book, hints plan.Hints) (*Routes, error) {
	f := finder{book: book, layout: strings.ReplaceAll(value.Key(hints.Layout), " ", "-"), listed: listedMachines(book)}
	if f.layout != "" && !slices.Contains(plan.Layouts, f.layout) {
		return nil, plan.HintError(fmt.Sprintf("--layout: %q is not one of %s", hints.Layout, strings.Join(plan.Layouts, ", ")))
	}
	var err error
	if f.columns, err = parseColumnHints(hints.Columns); err != nil {
		return nil, err
	}
	sheets, err := f.searched(hints.Sheet)
	if err != nil {
		return nil, err
	}
	chosen, others, err := f.choose(sheets)
	if err != nil {
		return nil, err
	}
	routes := chosen.read(chosen.table)
	if routes.Area == "" {
		routes.Area, routes.Unit = routes.area(), routes.titleUnit()
	}
	routes.ReportClashes(routes.Faults)
	routes.checkSurroundings(book.Separator)
	if hints.Sheet == "" {
		f.noteOtherSheets(routes, others)
	}
	return routes, nil
}

// SheetNamed returns the planner's sheet that has one of some names, or nil. A visible one is preferred.
func SheetNamed(book *cells.Book, names map[string]bool) *cells.Sheet {
	var found *cells.Sheet
	for _, sheet := range book.Sheets {
		if sheet.Result == "" && names[value.Fold(sheet.Name)] && (found == nil || found.Hidden) {
			found = sheet
		}
	}
	return found
}

func listedMachines(book *cells.Book) map[string]bool {
	listed := map[string]bool{}
	if sheet := SheetNamed(book, header.MachinesSheet); sheet != nil {
		if t := FindTable(sheet, []header.Role{header.Machine}); t != nil {
			for row := range t.Rows() {
				listed[value.Key(t.In(row, t.Column(header.Machine)).Value)] = true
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
		if key := value.Fold(sheet.Name); !sheet.Hidden && !header.ReadMeSheet[key] && !header.SettingsSheet[key] {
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
	return nil, fmt.Errorf("there is no sheet %s to read a plan from; choose one of %s", quote(name), List(names))
}

// choose picks the plan among the sheets. A sheet called Jobs that has its headers is the plan.
func (f *finder) choose(sheets []*cells.Sheet) (chosen *candidate, others []*candidate, err error) {
	var found []*candidate
	for _, sheet := range sheets {
		if err := sheet.Load(); err != nil && (header.JobsSheet[value.Fold(sheet.Name)] || len(sheets) == 1) {
			return nil, nil, fmt.Errorf("sheet %s has %w", quote(sheet.Name), err)
		}
		if c := f.inSheet(sheet); c != nil {
			found = append(found, c)
		}
	}
	found = f.withTwoSheets(sheets, found)
	best := slices.DeleteFunc(slices.Clone(found), func(c *candidate) bool {
		return c.undecided || !header.JobsSheet[value.Fold(c.table.sheet.Name)]
	})
	for _, unfit := range []func(*candidate) bool{
		func(c *candidate) bool { return c.weak || c.undecided || c.table.isEmpty() },
		func(c *candidate) bool { return c.undecided },
		func(*candidate) bool { return false },
	} {
		if len(best) == 0 {
			best = slices.DeleteFunc(slices.Clone(found), unfit)
		}
	}
	switch {
	case len(best) == 0:
		return nil, nil, f.nothingFound(sheets)
	case len(best) > 1:
		return nil, nil, severalFound(best)
	case best[0].undecided:
		return nil, nil, f.undecided(best[0].table, sheets)
	}
	if err := best[0].table.sheet.Load(); err != nil {
		return nil, nil, fmt.Errorf("sheet %s has %w", quote(best[0].table.sheet.Name), err)
	}
	return best[0], slices.DeleteFunc(found, func(c *candidate) bool { return c == best[0] }), nil
}

func (t *Table) isEmpty() bool { return !t.Filled(t.Column(header.Job)) }

func (f *finder) allows(layout string) bool { return f.layout == "" || f.layout == layout }

// inSheet returns the first table with known headers, or else the first matrix.
func (f *finder) inSheet(sheet *cells.Sheet) *candidate {
	var tried []*Table
	for t := range tables(sheet) {
		if t.dropNeighbours(); len(t.columns) == 0 || t.applyHints(f.columns) != "" {
			continue
		}
		for _, layout := range labelled {
			if attempt := t.clone(); f.allows(layout.name) {
				if read := layout.detect(attempt); read != nil {
					return &candidate{table: attempt, read: read, labelled: true}
				}
			}
		}
		tried = append(tried, t)
	}
	var first *candidate
	for _, t := range tried {
		c := f.asMatrix(t)
		if c != nil && !c.undecided && !c.weak {
			return c
		}
		if first == nil || c != nil && first.undecided && !c.undecided {
			first = c
		}
	}
	return first
}

func (f *finder) asMatrix(t *Table) *candidate {
	if !f.allows("matrix") && !f.allows("matrix-transposed") || t.looksLikeData() {
		return nil
	}
	labels := t.labelColumn()
	way := t.orient(labels, f.listed)
	if f.layout == "matrix-transposed" {
		way = machinesDown
	} else if f.layout == "matrix" && way == undecided {
		way = jobsDown
	}
	if way == machinesDown {
		if f.layout == "" && slices.ContainsFunc(t.columns, describesMachines) {
			return nil
		}
		t = t.turn(labels)
		t.applyHints(f.columns)
	} else {
		labels.role = header.Job
	}
	machines := detectMatrix(t, f.listed, f.layout != "")
	if machines == nil {
		return nil
	}
	known := slices.ContainsFunc(machines, func(c *Column) bool { return c.NamesMachine() || f.listed[value.Key(c.MachineName())] })
	if way == machinesDown { // any list of machines has this shape
		known = known && t.mostly(t.Column(header.Job), func(c cells.Cell) bool { return header.Parse(c.Value).NamesJob() })
	}
	return &candidate{
		table:     t,
		read:      func(t *Table) *Routes { return readMatrix(t, machines) },
		weak:      len(machines) < 2 || !known && labels.Rank(header.Job) != 1,
		undecided: way == undecided,
	}
}

// describesMachines reports whether a column beside machines' names is about them, and so is no job.
func describesMachines(c *Column) bool {
	return !c.Numbered && (c.Is(header.NoIdle, header.Available, header.Step) || c.Rank(header.Duration) == 1 || c.Own && !header.IsTotal(c.Text) && !c.NamesJob())
}

// looksLikeData reports whether the supposed header is a row of times under some other header.
func (t *Table) looksLikeData() bool {
	numbers := t.where(func(c *Column) bool { return value.LooksLikeDuration(t.At(t.top, c.index).Cell) })
	corner := t.columns[0]
	return len(numbers) > 0 && !(corner.Is(header.Job, header.Machine) && !corner.Numbered || corner.named) &&
		!strings.ContainsAny(corner.Text, `/\`) && t.top > 0 && len(t.sheet.Rows[t.top-1]) > corner.index+1
}

// withTwoSheets puts a plan that spans two sheets in the place of its halves.
func (f *finder) withTwoSheets(sheets []*cells.Sheet, found []*candidate) []*candidate {
	if !f.allows("two-sheets") || len(sheets) < 2 {
		return found
	}
	var halves []*half
	for _, sheet := range sheets {
		whole := func(c *candidate) bool { return c.table.sheet == sheet && c.labelled }
		if !slices.ContainsFunc(found, whole) && sheet.Load() == nil {
			if h := findHalf(sheet, f.listed); h != nil {
				halves = append(halves, h)
			}
		}
	}
	for _, order := range halves {
		for _, times := range halves {
			if order.goesWith(times, f.layout != "") {
				found = slices.DeleteFunc(found, func(c *candidate) bool {
					return !c.labelled && (c.table.sheet == order.sheet || c.table.sheet == times.sheet)
				})
				read := func(*Table) *Routes { return readTwoSheets(order, times) }
				found = append(found, &candidate{table: order.Table, read: read, labelled: true})
			}
		}
	}
	return found
}

func (f *finder) noteOtherSheets(r *Routes, others []*candidate) {
	var alike, hidden []string
	for _, c := range others {
		if !c.undecided && !c.table.isEmpty() && !header.MachinesSheet[value.Fold(c.table.sheet.Name)] {
			alike = append(alike, quote(c.table.sheet.Name))
		}
	}
	for _, sheet := range f.book.Sheets {
		key := value.Fold(sheet.Name)
		if sheet.Hidden && sheet.Result == "" && !header.MachinesSheet[key] && !header.SettingsSheet[key] && !header.CalendarSheet[key] {
			hidden = append(hidden, quote(sheet.Name))
		}
	}
	if len(alike) > 0 {
		r.Notef("Not read, though it could hold a plan too: sheet %s. Choose a sheet with --sheet.", List(alike))
	}
	if len(hidden) > 0 {
		r.Notef("Skipped as hidden: sheet %s.", List(hidden))
	}
}

package layout

import (
	"slices"

	"noidle/convert/internal/header"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/schema"
)

// half is one of two sheets that make a plan together.
type half struct {
	*Table
	grid []*Column
}

// findHalf returns the first table of a sheet that has a row per job and columns that could be steps.
func (f *finder) findHalf(sheet *cells.Sheet) *half {
	for t := range f.tables(sheet, nil) {
		if len(t.columns) < 2 {
			continue
		}
		labels := t.labelColumn()
		if labels.Text != "" && !labels.Mentions(schema.Job) && !t.columns[len(t.columns)-1].Numbered {
			continue
		}
		labels.role = schema.Job
		t.assignScope(schema.OfJob)
		if grid := slices.DeleteFunc(t.gridColumns(f.listed), func(c *Column) bool { return !t.Filled(c) }); len(grid) > 1 {
			// Among numbered steps, any other column is the planner's own.
			if numbered := func(c *Column) bool { return c.Numbered || isDigits(c.Text) }; numbered(grid[0]) && numbered(grid[1]) {
				grid = slices.DeleteFunc(grid, func(c *Column) bool { return !numbered(c) })
			}
			return &half{t, inSeries(grid)}
		}
	}
	return nil
}

func (h *half) holdsTimes() bool { return h.Mostly(h.grid[0], value.LooksLikeDuration) }

func (h *half) titled(roles ...schema.Role) bool {
	title := header.Parse(h.sheet.Name + " " + h.At(h.top-1, h.columns[0].index).Value)
	return slices.ContainsFunc(roles, title.Mentions)
}

// goesWith reports whether h holds the routes of the jobs whose times the other holds:
//
//	Job      Op 1  Op 2      Job      Op 1  Op 2
//	Bracket  Saw   Oven      Bracket  30    45
func (h *half) goesWith(times *half, asked bool) bool {
	if h == times || !times.holdsTimes() {
		return false
	}
	if h.holdsTimes() { // machines may be numbers, and then only the sheets' names tell
		if h.titled(schema.Duration) || !h.titled(schema.Machine, schema.Route, schema.Step) || !asked && !times.titled(schema.Duration) && !h.titled(schema.Route) {
			return false
		}
	} else if !asked && !h.grid[0].Numbered && !isDigits(h.grid[0].Text) && !h.titled(schema.Machine, schema.Route, schema.Step) {
		return false
	}
	jobs := map[string]bool{}
	for row := range times.Rows() {
		jobs[value.Key(times.job(row).Value)] = true
	}
	return h.Mostly(h.Column(schema.Job), func(c cells.Cell) bool { return jobs[value.Key(c.Value)] })
}

func readTwoSheets(order, times *half) *Routes {
	r := newRoutes(order.Table)
	r.Sheets = append(r.Sheets, times.sheet)
	timeRows := map[string]jobRow{}
	unmatched := r.jobRows(times.Table, times.grid)
	for _, row := range unmatched {
		timeRows[value.Key(row.job.Value)] = row
	}
	read := r.stepReader(order, times)
	for _, row := range r.jobRows(order.Table, order.grid) {
		key := value.Key(row.job.Value)
		if timeRow, found := timeRows[key]; found {
			read(row, timeRow.row)
		} else {
			r.Faults.At(row.job.Ref, "job %s has no times on %s; add its row there", row.job.Quoted(), times.sheet.Name)
		}
		delete(timeRows, key)
	}
	for _, row := range unmatched {
		if _, left := timeRows[value.Key(row.job.Value)]; left {
			r.Faults.At(row.job.Ref, "job %s has no machines on %s; add its row there", row.job.Quoted(), order.sheet.Name)
		}
	}
	for _, c := range slices.Concat(order.grid, times.grid) {
		c.role = schema.Route
	}
	for _, c := range times.where(func(c *Column) bool { return c.role != schema.Job && c.role != schema.Route && times.Filled(c) }) {
		r.Notef("%s in %s was not read: a job's other columns belong on %s.", quote(c.Text), c.Ref, order.sheet.Name)
	}
	r.Area, r.Unit = order.area()+" and "+times.area(), times.titleUnit()
	return r
}

// stepReader picks the way in which the two sheets correspond, and returns the reader of one job.
func (r *Routes) stepReader(order, times *half) func(row jobRow, timeRow int) {
	byMachine := machineColumns(times.grid)
	isMachine := func(c cells.Cell) bool { return byMachine[value.Key(c.Value)] != nil }
	isStep := func(c *Column) bool { return c.Is(schema.Step, schema.Duration) || isDigits(c.Text) }
	switch {
	case !isStep(times.grid[0]) && order.Mostly(order.grid[0], isMachine):
		r.Shape = "with each job's machines on the first sheet and the time on each machine on the second"
		return func(row jobRow, timeRow int) {
			var names []Field
			for _, c := range order.grid {
				if f := order.In(row.row, c); !f.Blank() && !isDash(f.Cell) {
					names = append(names, f)
				}
			}
			r.addVisits(row, names, times.Table, timeRow, times.grid)
		}
	case !isStep(order.grid[0]) && !order.grid[0].Is(schema.Machine) && order.holdsTimes() && isMachine(cells.Cell{Value: order.grid[0].MachineName()}):
		r.Shape = "with each machine's place in the route on the first sheet and its time on the second"
		places := machineColumns(order.grid)
		return func(row jobRow, timeRow int) {
			for _, c := range times.grid {
				place, time := order.In(row.row, places[value.Key(c.MachineName())]), times.In(timeRow, c)
				if skips(place) != skips(time) {
					r.Faults.At(time.Ref, "job %s needs both a time here and a step number on %s, or neither", row.job.Quoted(), order.sheet.Name)
				} else if !skips(time) {
					r.add(Entry{Job: row.job, Machine: c.machine(), Duration: time, Step: place.Cell, Row: row.row, Unit: c.Unit})
				}
			}
		}
	}
	r.Shape = "with each job's machines on the first sheet and their times on the second"
	return func(row jobRow, timeRow int) {
		for i := range max(len(order.grid), len(times.grid)) {
			machine, time := order.step(i), times.step(i)
			r.addPair(Entry{Job: row.job, Machine: order.In(row.row, machine), Duration: times.In(timeRow, time), Row: row.row, Unit: time.Unit})
		}
	}
}

// step returns the column of a step, which may lie beyond the last that is filled.
func (h *half) step(i int) *Column {
	if last := len(h.grid) - 1; i > last {
		return &Column{index: h.grid[last].index + i - last}
	}
	return h.grid[i]
}

func machineColumns(grid []*Column) map[string]*Column {
	columns := map[string]*Column{}
	for _, c := range grid {
		columns[value.Key(c.MachineName())] = c
	}
	return columns
}

// addVisits adds a job's steps in the order of names, taking their times from a row of a matrix.
func (r *Routes) addVisits(row jobRow, names []Field, times *Table, timeRow int, grid []*Column) {
	columns := machineColumns(grid)
	visited := map[*Column]bool{}
	for _, name := range names {
		switch c := columns[value.Key(name.Value)]; {
		case c == nil:
			r.Faults.At(name.Ref, "machine %s has no column of times; add one, or mend the name", name.Quoted())
		case visited[c]:
			r.Faults.At(name.Ref, "job %s visits %s twice, but has one time for it; use a row per operation", row.job.Quoted(), name.Quoted())
		default:
			visited[c] = true
			r.add(Entry{Job: row.job, Machine: name, Duration: times.In(timeRow, c), Row: row.row, Unit: c.Unit})
		}
	}
	for _, c := range grid {
		if time := times.In(timeRow, c); !visited[c] && !skips(time) {
			r.Faults.At(time.Ref, "job %s has a time on %s, which is not in its route; add it there, or clear the cell", row.job.Quoted(), quote(c.Text))
		}
	}
}

// readOrderedMatrix reads a matrix whose jobs have their order of machines in a column.
func (r *Routes) readOrderedMatrix(rows []jobRow, machines []*Column, route *Column) {
	columns := machineColumns(machines)
	unknown := func(name string) bool { return columns[value.Key(name)] == nil }
	splitNames := r.splitter(route, betweenNames)
	for _, row := range rows {
		f := r.In(row.row, route)
		lists := splitNames(f)
		best := max(slices.IndexFunc(lists, func(names []string) bool { return !slices.ContainsFunc(names, unknown) }), 0)
		var names []Field
		for _, name := range lists[best] {
			names = append(names, f.With(name))
		}
		r.addVisits(row, names, r.Table, row.row, machines)
	}
	r.Shape = "each visiting the machines in the order of " + quote(route.Text)
}

package intake

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"

	"noidle/convert/internal/calendar"
	"noidle/convert/internal/layout"
	"noidle/convert/internal/value"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/internal/schema"
)

const wholeDay = 24 * 3600

// readCalendar sets the shop's hours, and with a Start its calendar.
func (in *intake) readCalendar() {
	in.hours = calendar.AlwaysOpen()
	if t := in.calendarTable(); t != nil {
		in.readHours(t)
	}
	if in.hasStart {
		c := calendar.New(in.hours, in.plan.Start)
		in.calendar = &c
	}
}

func (in *intake) calendarTable() *layout.Table {
	sheet := in.sheet(schema.Calendar)
	if sheet == nil {
		return nil
	}
	t := layout.FindTable(sheet, schema.Calendar)
	switch {
	case t != nil:
		t.ReportClashes(in.faults)
	case len(sheet.Rows) > 1 && in.hasStart:
		in.faults.Add("%s: the headers Day, From and To are missing; add them, or rename the sheet if it is not the shop's hours", sheet.Name)
	case len(sheet.Rows) > 1:
		in.routes.Notef("The sheet %q was not used: working hours need the headers Day, From and To.", sheet.Name)
	}
	return t
}

// calendarRow is a row of the Calendar sheet. It has no shifts if the shop is closed.
type calendarRow struct {
	source   cells.Ref
	weekdays []time.Weekday
	dates    []time.Time
	shifts   []calendar.Shift
}

func (in *intake) calendarRows(t *layout.Table) []calendarRow {
	var rows []calendarRow
	var day layout.Field
	for row := range t.Rows() {
		from, to := t.In(row, t.Column(schema.From)), t.In(row, t.Column(schema.To))
		if f := t.In(row, t.Column(schema.Day)); f.Blank() && from.Blank() && to.Blank() {
			continue
		} else if !f.Blank() || day.Blank() {
			day = f // a blank Day continues the one above
		}
		weekdays, dates, err := in.days(day.Cell)
		if err != nil {
			day.Fault(in.faults, "day", err)
		}
		rows = append(rows, calendarRow{day.Ref, weekdays, dates, in.shift(from, to)})
	}
	return rows
}

// hoursOf adds up the rows. A closed weekday is an exception to any longer range, as Wed is to Mon-Fri.
func hoursOf(rows []calendarRow) calendar.Hours {
	hours := calendar.Hours{Dates: map[time.Time][]calendar.Shift{}}
	closedAmong := map[time.Weekday]int{}
	for _, row := range rows {
		for _, weekday := range row.weekdays {
			if before, closed := closedAmong[weekday]; row.shifts == nil && (!closed || len(row.weekdays) < before) {
				closedAmong[weekday] = len(row.weekdays)
			}
		}
	}
	for _, row := range rows {
		for _, weekday := range row.weekdays {
			if among, closed := closedAmong[weekday]; !closed || len(row.weekdays) <= among {
				hours.Week[weekday] = append(hours.Week[weekday], row.shifts...)
			}
		}
		for _, date := range row.dates {
			hours.Dates[date] = append(hours.Dates[date], row.shifts...)
		}
	}
	return hours
}

func (in *intake) readHours(t *layout.Table) {
	faults := in.faults.Count()
	rows := in.calendarRows(t)
	switch hours := hoursOf(rows); {
	case len(rows) == 0:
	case !in.hasStart:
		in.faults.At(rows[0].source, "a calendar needs to know when the plan starts; type a date beside Start on the Settings sheet")
	case in.faults.Count() > faults:
	case hours.UsualDay() == 0:
		in.faults.At(rows[0].source, "the calendar has no working time; add a row such as Mon-Fri, 06:00, 14:00")
	default:
		in.hours, in.plan.DayLength = hours, hours.UsualDay()
		if in.plan.Unit == plan.Days {
			in.routes.Notef("A day is the calendar's usual working day of %g hours.", in.plan.DayLength.Hours())
		}
	}
}

var closedWords = value.Words(map[bool]string{true: `closed off holiday - – — ferme geschlossen frei feiertag cerrado
	festivo fechado feriado chiuso zamkniete wolne 休息 放假`})

// shift reads a row's hours. There are none on a closed day.
func (in *intake) shift(from, to layout.Field) []calendar.Shift {
	closed := func(f layout.Field) bool { return f.Blank() || closedWords[value.Fold(f.Value)] }
	if closed(from) && closed(to) {
		return nil
	}
	var times [2]int64
	for i, f := range []layout.Field{from, to} {
		var err error
		if f.Blank() {
			in.faults.At(f.Ref, "the shift needs both From and To; type the time, or clear both for a closed day")
		} else if times[i], err = value.TimeOfDay(f.Cell); err != nil {
			f.Fault(in.faults, "time", err)
		}
	}
	start, end := times[0]%wholeDay, times[1]
	if end <= start {
		end += wholeDay
	}
	return []calendar.Shift{{From: start, To: end}}
}

var (
	dayLists   = regexp.MustCompile(` ?(?:[,;&+/、]| and | et | und ) ?`)
	dayRanges  = regexp.MustCompile(` ?(?:[-–—~至到]|\.\.) ?| (?:to|through|thru|bis|a|au|al|ate|do) `)
	dateRanges = regexp.MustCompile(` (?:[-–—]|to|bis|au|al) | ?(?:\.\.|[–—~]) ?`)
	dayGroups  = value.Words(map[string]string{
		"mon-sun": "daily every_day everyday all all_days taglich tous_les_jours 每天",
		"mon-fri": "weekday weekdays workdays 工作日",
		"sat-sun": "weekend weekends wochenende 周末",
	})
	errNotDay = errors.New("is not a weekday, a range or a date; type Mon, Mon-Fri or 2027-03-01")
)

// days reads a weekday, a date, or a range or list of them.
func (in *intake) days(c cells.Cell) (weekdays []time.Weekday, dates []time.Time, err error) {
	if weekdays = parseWeekdays(c.Value); weekdays != nil {
		return weekdays, nil, nil
	}
	ends := []cells.Cell{c, c}
	if parts := dateRanges.Split(value.Fold(c.Value), -1); len(parts) == 2 {
		ends = []cells.Cell{{Value: parts[0]}, {Value: parts[1]}}
	}
	first, err := in.locale.Date(ends[0])
	last, lastErr := in.locale.Date(ends[1])
	switch err = cmp.Or(err, lastErr); {
	case errors.Is(err, value.ErrNotDate):
		return nil, nil, errNotDay
	case err != nil:
		return nil, nil, err
	case last.At.Before(first.At) || last.At.After(first.At.AddDate(2, 0, 0)):
		return nil, nil, errors.New("is not a range of up to two years; type the earlier date first")
	}
	for date := first.At.Truncate(24 * time.Hour); !date.After(last.At); date = date.AddDate(0, 0, 1) {
		dates = append(dates, date)
	}
	return nil, dates, nil
}

func parseWeekdays(text string) []time.Weekday {
	text = strings.ReplaceAll(value.Fold(text), "-feira", "")
	var weekdays []time.Weekday
	for _, part := range dayLists.Split(cmp.Or(dayGroups[text], text), -1) {
		ends := dayRanges.Split(part, -1)
		first, ok := value.Weekday(ends[0])
		last, lastOK := value.Weekday(ends[len(ends)-1])
		if !ok || !lastOK || len(ends) > 2 {
			return nil
		}
		for weekdays = append(weekdays, first); first != last; weekdays = append(weekdays, first) {
			first = (first + 1) % 7
		}
	}
	return weekdays
}

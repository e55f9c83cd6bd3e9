package schema

// The roles of the columns that say when.
const (
	Day  Role = "day"
	From Role = "from"
	To   Role = "to"
)

// Calendar holds the working hours.
var Calendar = &Sheet{
	Name: "Calendar", Words: "calendar calendrier kalender calendario kalendarz 日历",
	Hint: "Shifts and holidays, such as Mon-Fri, 06:00 to 14:00. It needs a start date.",
	Columns: []*Column{
		{
			Role: Day, Name: "Day", Place: Required,
			Hint: "Optional, and needs Start on Settings. A weekday (Sat), a range (Mon-Fri) or a date. One row for each " +
				"shift. A date with no hours is closed.",
			Words: []string{
				`day days date dates weekday daydate dayordate jour jours tag tage wochentag datum dia dias fecha data giorno
			dzien 日期 星期`,
			},
		},
		{
			Role: From, Name: "From", Place: Required,
			Hint: "When the shift starts, such as 06:00.",
			Words: []string{
				`from start starttime starts begin open opens de debut von beginn desde inicio dalle da inizio od 开始 开始时间`,
			},
		},
		{
			Role: To, Name: "To", Place: Required,
			Hint: "When the shift ends, such as 14:00. A night shift ends the next morning.",
			Words: []string{
				`to end endtime ends until till finish close closes fin bis ende hasta fim ate alle fine do 结束 结束时间`,
			},
		},
	},
}

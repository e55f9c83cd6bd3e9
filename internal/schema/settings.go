package schema

// The roles of the settings.
const (
	TimeUnit Role = "time-unit"
	Start    Role = "start"
	Paper    Role = "paper"
	PDF      Role = "pdf"
)

var units = []Choice{{Name: "seconds"}, {Name: "minutes"}, {Name: "hours"}, {Name: "days"}}

// Settings has a row for each of its columns.
var Settings = &Sheet{
	Name: "Settings", Words: "settings parametres einstellungen ajustes configuracion configuracoes impostazioni ustawienia 设置",
	Hint: "The time unit, the start date, the paper size, and a PDF for the wall.",
	Columns: []*Column{
		{
			Role: TimeUnit, Name: "Time unit", Kind: Word, Choices: units, Initial: "minutes", Vital: true,
			Hint: "What a plain number means: seconds, minutes, hours or days.",
			Words: []string{
				`timeunit timeunits unit units unitoftime unite unitedetemps zeiteinheit einheit unidad unidaddetiempo
			unidade unidadedetempo unita unitaditempo jednostka jednostkaczasu 时间单位`,
			},
		},
		{
			Role: Start, Name: "Start", Kind: Date, Vital: true,
			Hint: "Optional: when the plan begins, such as 2027-03-01 06:00. The schedule then shows dates and times.",
			Words: []string{
				`start startdate starttime startat planstart schedulestart debut beginn startdatum inicio inizio poczatek 开始
			开始时间`,
			},
		},
		{
			Role: Paper, Name: "Paper", Kind: Word, Initial: "A4", Vital: true,
			Choices: []Choice{{Name: "A4", Words: "dina4"}, {Name: "A3", Words: "dina3"}, {Name: "Letter", Words: "usletter"}},
			Hint:    "The paper that the results print on: A4, A3 or Letter.",
			Words:   []string{`paper papersize papier papel carta 纸张`},
		},
		{
			Role: PDF, Name: "PDF", Kind: YesNo, Initial: "no",
			Hint:  "yes also writes a PDF of the summary, Gantt and work lists.",
			Words: []string{`pdf`},
		},
	},
}

package schema

// Changeovers holds the times between families, as rows or as a matrix.
var Changeovers = &Sheet{
	Name: "Changeovers", Since: RealShop,
	Words: `changeovers changeover changeovertimes changeovermatrix changements changementsdeserie changementdeserie
		umrustungen umrusten umrustzeiten umruestzeiten rustmatrix cambios cambiosdeformato trocas mudancas cambi
		cambiformato przezbrojenia 换型 换产 换型时间`,
	Akin:     "setups setuptimes setupmatrix cleaning rustzeiten reglages",
	Hint:     "The time that a machine needs between one Family and the next. A matrix, with From down and To across, works too.",
	Examples: [][]string{{"Booth", "Red", "White", "40 min"}, {"Booth", "*", "*", "15 min"}},
	Columns: []*Column{
		{
			Role: Machine, Name: "Machine", Kind: Name, Place: Shown,
			Hint: "The machine or group, such as Booth. Blank means every machine.",
		},
		{
			Role: From, Name: "From", Kind: Name, Place: Required,
			Hint:  "The Family of the step before, such as Red. Blank or * means any.",
			Words: []string{`fromfamily`},
		},
		{
			Role: To, Name: "To", Kind: Name, Place: Required,
			Hint:  "The Family of the next step, such as White. Blank or * means any.",
			Words: []string{`tofamily vers nach hacia para na 到 至`},
		},
		{
			Role: Duration, Name: "Time", Kind: Work, Place: Required,
			Hint: "How long the changeover takes, such as 40 min. The row that fits most closely counts.",
		},
	},
}

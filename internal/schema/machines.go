package schema

// The roles of the columns of Machines.
const (
	NoIdle    Role = "no-idle"
	Available Role = "available-from"
)

// Machines lists the machines.
var Machines = &Sheet{Name: "Machines", Words: "machines maschinen maquinas macchine maszyny 机器 设备", Columns: []*Column{
	{
		Role: Machine, Name: "Machine", Kind: Name, Place: Required,
		Hint: "One row for each machine. Type your own names over these, and add more below.",
	},
	{
		Role: NoIdle, Name: "No idle", Kind: YesNo, Place: Shown,
		Hint: "yes if the machine, once started, must work without a gap until its last job ends.",
		Words: []string{
			`noidle noidletime noidling nonidle nogap nogaps nostop nonstop continuous mustnotidle neveridle sansarret
			continu ohneleerlauf keinleerlauf ohnestillstand sinparada sinparadas continuo semparada semparagem
			senzasoste bezprzestoju bezprzestojow 不空闲 无空闲 连续`,
		},
	},
	{
		Role: Available, Name: "Available from", Kind: Moment,
		Hint: "Optional: the earliest that the machine can work, as a date or a time from zero.",
		Words: []string{
			`availablefrom available availability availableat freefrom from ready readyat release start disponible
			disponibleapartir disponibledesde disponibleles verfugbar verfugbarab ab disponivel disponivelapartir
			disponibile disponibiledal dostepnaod dostepneod 可用时间`,
		},
	},
}}

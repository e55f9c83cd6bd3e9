package header

import (
	"strings"

	"noidle/convert/internal/value"
)

// Role is what a column means.
type Role string

// The roles. Their values are the names that messages and --column use.
const (
	Job       Role = "job"
	Machine   Role = "machine"
	Duration  Role = "duration"
	Step      Role = "step"
	Route     Role = "route"
	Quantity  Role = "quantity"
	PerPiece  Role = "time-per-piece"
	Setup     Role = "setup"
	Release   Role = "release"
	Due       Role = "due"
	Priority  Role = "priority"
	Done      Role = "done"
	Unit      Role = "unit"
	NoIdle    Role = "no-idle"
	Available Role = "available-from"
	Own       Role = "own" // the planner's own: never a machine, and carried along

	Day  Role = "day"
	From Role = "from"
	To   Role = "to"
)

// synonyms lists each role's headers in English, French, German, Spanish, Portuguese, Italian, Polish and
// Chinese, folded and without spaces or fillers. Each string is a rank: a column of an earlier rank is
// chosen before one of a later rank.
var synonyms = map[Role][]string{
	Job: {
		`job jobs`,
		`order orders workorder productionorder prodorder shoporder joborder manufacturingorder wo mo of ordrefabrication
		ordre commande travail auftrag auftrags auftrage fertigungsauftrag produktionsauftrag fa trabajo trabajos orden
		ordentrabajo ordenfabricacion ordenproduccion ot pedido trabalho ordem ordemproducao ordemfabrico ordemservico
		commessa ordine ordineproduzione ordinelavoro odp lavoro zlecenie zlecenia zlecenieprodukcyjne zamowienie
		zamowienia 工单 订单 作业 工作 生产订单 生产工单 工單 訂單`,
		`batch lot los charge lote lotto partia po so salesorder ticket project projet projekt proyecto projeto progetto
		批次 批 项目`,
		`part parts product products item items article sku component workpiece model piece produit reference ref teil teile
		bauteil werkstuck produkt artikel pieza producto articulo referencia peca produto artigo pezzo prodotto articolo
		czesc detal wyrob 工件 零件 产品`,
		`task tasks tache aufgabe tarea tarefa compito zadanie 任务 material op`,
	},
	Machine: {
		`machine machines maschine maschinen maquina maquinas macchina macchine macchinario maszyna maszyny mach mc 机器 机床
		机台 機器 機台`,
		`workcenter workcentre workcenters workcentres workctr wc workstation station resource resources equipment
		workplace poste postetravail postecharge centretravail centrecharge ressource equipement arbeitsplatz arbpl anlage
		betriebsmittel centrotrabajo puesto puestotrabajo recurso equipo estacion centrotrabalho posto postotrabalho
		equipamento centrolavoro risorsa postazione stazione impianto stanowisko stanowiskopracy stanowiskorobocze gniazdo
		zasob urzadzenie 设备 工作中心 工位 资源 設備`,
		`line cell asset department dept process operation op step stage m ligne atelier linie linea linha reparto prozess
		proceso processo proces operacion operacao operazione operacja arbeitsgang vorgang etape 工序`,
	},
	Duration: {
		`duration durations dur time times processingtime processingtimes processtime proctime processing runtime run
		operationtime optime machinetime machiningtime worktime productiontime standardtime stdtime duree durees temps
		tempstraitement tempsoperatoire tempsoperation tempsusinage tempsexecution tempsfabrication dauer zeit zeiten
		bearbeitungszeit bearbeitungszeiten bearbeitungsdauer laufzeit vorgabezeit prozesszeit fertigungszeit duracion
		tiempo tiempos tiempoproceso tiempoprocesamiento tiempooperacion duracao tempo tempos tempoprocessamento
		tempoprocesso tempooperacao durata durate tempi tempolavorazione tempoesecuzione czas czasy czastrwania czasobrobki
		czasoperacji czaswykonania czaspracy 时长 时间 工时 加工时间 加工时长 持续时间 处理时间 用时 耗时 時間 工時 加工時間`,
		`cycletime cycle tempscycle zykluszeit taktzeit tiempociclo tempociclo czascyklu t p pt`,
	},
	Step: {
		`step steps seq sequence opseq operationseq operationsequence stepseq routingstep routestep steporder
		operationorder etape schritt arbeitsschritt reihenfolge folge arbeitsfolge avo afo paso secuencia passo etapa
		sequencia sequenza krok kolejnosc etap 步骤 顺序 工步 步驟`,
		`operation op oper opn phase vorgang vorgangs arbeitsgang ag operacion operacao operazione fase operacja operacji 工序`,
		`o stage task activity position pos order ordre orden ordem ordine`,
	},
	Route: {`route routes routing routings path flow processroute processflow machinesequence machineorder machineroute
		sequence operations steps machines gamme parcours routage arbeitsplan ablauf reihenfolge maschinenfolge
		arbeitsfolge ruta secuencia rota roteiro sequencia ciclo ciclolavoro percorso sequenza marszruta trasa 工艺路线 路线
		工艺 加工顺序`},
	Quantity: {`quantity qty quantities orderqty orderquantity pieces pcs units lotsize batchsize count quantite qte menge
		anzahl stuck stuckzahl stk losgroesse losgrosse auftragsmenge cantidad cant piezas unidades quantidade qtd qtde
		pecas quantita qta pezzi ilosc sztuk liczbasztuk 数量 件数 批量 數量`},
	PerPiece: {`timeperpiece timeperunit timeperpart timeperitem timeperpc timepiece timeunitpiece perpiece perunit perpart
		piecetime unittime timeeach runperpiece runperunit runtimeperpiece runtimeperunit durationperpiece durationperunit
		tempsunitaire tempsparpiece stuckzeit zeitprostuck zeitjestuck zeitjeeinheit te tiempoporpieza tiempounitario
		tiempoporunidad tempoporpeca tempounitario tempoporunidade tempoperpezzo tempopezzo czasjednostkowy czasnasztuke tj
		单件时间 单件工时 单位时间`},
	Setup: {`setup setuptime setupduration changeover changeovertime preparation preptime reglage tempsreglage
		tempspreparation rustzeit ruestzeit rusten tr preparacion tiempopreparacion preparacao tempopreparacao temposetup
		attrezzaggio tempoattrezzaggio przezbrojenie czasprzezbrojenia czasprzygotowania tpz 准备时间 换型时间 调机时间`},
	Release: {
		`release released releasedate releasetime earliest earlieststart earlieststartdate notbefore debutauplustot
		datelancement lancement freigabe freigabedatum fruhesterstart fruhesterbeginn liberacion fechaliberacion
		liberacao dataliberacao rilascio datarilascio zwolnienie datazwolnienia najwczesniejszystart 释放时间 最早开始 最早开始时间`,
		`ready readydate readytime arrival arrivaldate arrivaltime available availablefrom materialready disponibilite
		verfugbarab disponible disponivel disponibile dostepneod 到达时间`,
	},
	Due: {
		`due duedate duetime dueby dueon datedue deadline echeance dateecheance datelimite delai fallig falligam falligkeit
		falligkeitsdatum faellig termin liefertermin endtermin vencimiento fechavencimiento fechalimite fechaentrega plazo
		prazo prazoentrega dataentrega vencimento scadenza datascadenza dataconsegna terminrealizacji termindostawy 交期
		交货期 交货日期 截止日期 到期日`,
		`deliverydate needby needdate neededby requiredby requireddate promised promisedate promiseddate shipdate shipby
		finishby datelivraison lieferdatum entrega consegna`,
	},
	Priority: {`priority prio priorite prioritat prioritaet prioridad prioridade priorita priorytet 优先级 優先級`},
	Done: {`done complete completed finished fait termine erledigt fertig hecho terminado completado feito concluido fatto
		completato gotowe zrobione wykonane 完成 已完成`},
	Unit: {`unit timeunit uom unite unitetemps einheit zeiteinheit unidad unidade unita jednostka 单位 时间单位`},
	NoIdle: {`noidle noidletime noidling nonidle nogap nogaps nostop nonstop continuous mustnotidle neveridle sansarret
		continu ohneleerlauf keinleerlauf ohnestillstand sinparada sinparadas continuo semparada semparagem senzasoste
		bezprzestoju bezprzestojow 不空闲 无空闲 连续`},
	Available: {`availablefrom available availability availableat freefrom from ready readyat release start disponible
		disponibleapartir disponibledesde disponibleles verfugbar verfugbarab ab disponivel disponivelapartir disponibile
		disponibiledal dostepnaod dostepneod 可用时间`},
	Day: {`day days date dates weekday daydate dayordate jour jours tag tage wochentag datum dia dias fecha data giorno dzien
		日期 星期`},
	From: {`from start starttime starts begin open opens de debut von beginn desde inicio dalle da inizio od 开始 开始时间`},
	To:   {`to end endtime ends until till finish close closes fin bis ende hasta fim ate alle fine do 结束 结束时间`},
}

// fillers say nothing about a column's role, as in "Job no." or "Centro de trabajo".
var fillers = set(`no nr n num number id name code the of numero nom nummer bezeichnung nombre codigo nome codice numer
	nazwa kod de d du di da do del della la`)

// suffixes are fillers in languages that write them as part of the word.
var suffixes = strings.Fields(`nummer name nr 编号 名称 代码 号 號`)

// timeWords make an unlisted header a possible duration, as in "Planned time".
var timeWords = set(`time times duration temps duree zeit dauer tiempo duracion tempo duracao durata czas 时间 工时`)

// setupWords make one a setup time, as in "Machine setup hours".
var setupWords = set(`setup changeover reglage preparacion preparacao attrezzaggio`)

// ordinals number a header, as in "1st machine".
var ordinals = set(`st nd rd th first second third fourth fifth`)

// ownWords make an unlisted header the planner's own, as in "Customer PO" or "Lead time".
var ownWords = set(`customer cust client note notes comment comments remark remarks description desc status state date week
	price cost costs value revenue margin profit amount weight kg mass length width height thickness diameter size volume
	colour color material drawing revision rev version operator owner planner supplier stock demand total sum lead wait
	waiting queue move transport start end finish completion remaining flow idle slack late lateness tardiness
	makespan average avg rank index row type category group family tool location shift due qty quantity priority release
	deadline delivery setup order batch lot year month phone zip rate capacity
	remarque remarques commentaire statut prix cout poids matiere semaine debut fin attente
	kunde kunden bemerkung notiz kommentar beschreibung datum preis kosten gewicht farbe werkstoff zeichnung woche kw
	summe gesamt gesamtzeit ende liegezeit wartezeit
	cliente nota notas comentario comentarios observaciones descripcion estado fecha precio coste costo peso semana inicio
	observacao observacoes obs descricao data preco custo fim descrizione stato prezzo totale settimana inizio fine
	klient uwagi opis cena koszt waga razem suma tydzien 客户 备注 说明 描述 状态 日期 价格 重量 合计 总计 材料 序号`)

// totalWords start or end the label of a row that sums up others.
var totalWords = set(`total totals subtotal sum totaux somme summe gesamt gesamtsumme gesamtergebnis zwischensumme
	average mean moyenne durchschnitt promedio insgesamt ergebnis totales suma soma totais totale somma razem lacznie ogolem 合计 总计 小计 总和 合計 總計 σ`)

// totalFillers may stand beside them, as in "Total load per machine".
var totalFillers = set(`grand sub general geral generale load work per of in all job jobs processing`)

// measureWords are those of ownWords that no machine is named after.
var measureWords = set(`price cost costs rate value weight qty quantity setup due date start end operator note notes status`)

// pieceWords follow "per" or a slash in a time per piece.
var pieceWords = set(`piece pc pcs pce unit part item ea each stuck stk st unite pieza unidad ud peca unidade un pezzo pz
	szt sztuke 件`)

// shopWords are usual in the names of machines. They tell which way round a matrix with no label is.
var shopWords = set(`m machine mc cnc saw sawing cut cutting cutter laser lathe turn turning mill milling drill drilling
	grind grinder grinding press pressing oven furnace kiln dryer weld welder welding paint painting polish polishing
	assembly pack packing inspection bend bending wash mixer printer scie four presse tour fraiseuse perceuse maschine sage
	ofen frase drehen frasen bohren maquina sierra horno prensa torno fresadora serra forno macchina sega pressa tornio
	fresa maszyna pila piec prasa tokarka frezarka 机器 车床 铣床 钻床 磨床`)

// Dittos repeat the cell above.
var Dittos = set(`" '' “ ” „ 〃 -"- -//- ditto idem dito dto. 同上`)

// StatusWords head a column that may say which steps are finished.
var StatusWords = set(`status state statut etat estado stato stan 状态`)

// The names of the sheets that go with a plan.
var (
	JobsSheet     = set(`jobs`)
	MachinesSheet = set(`machines maschinen maquinas macchine maszyny 机器 设备`)
	SettingsSheet = set(`settings parametres einstellungen ajustes configuracion configuracoes impostazioni ustawienia 设置`)
	CalendarSheet = set(`calendar calendrier kalender calendario kalendarz 日历`)
	ReadMeSheet   = set(`readme read_me`)
)

func set(words string) map[string]bool { return value.Words(map[bool]string{true: words}) }

// ranks maps a header's key to its rank, from 1, in each role that it may have.
var ranks = func() map[string]map[Role]int {
	table := map[string]map[Role]int{}
	for role, lists := range synonyms {
		for i, list := range lists {
			for word := range strings.FieldsSeq(list) {
				if table[word] == nil {
					table[word] = map[Role]int{}
				}
				table[word][role] = i + 1
			}
		}
	}
	return table
}()

package intake

import (
	"strings"
	"testing"

	"noidle/internal/plan"
)

const (
	finnish = "Vienti: Raportti /  / Työ|Kone|Kesto|Aika" + body
	columns = " // Columns: Sheet|Header|Meaning / "
	meant   = columns + "Vienti|Työ|Job / Vienti|Kone|Machine / Vienti|Kesto|Duration / Vienti|Aika"
)

func TestColumnsSheet(t *testing.T) {
	wantUsual(t, plan.Hints{},
		finnish+meant,
		"Viikko 12: Kesto|Kone|Työ / 30|Saw|A / 45|Oven|A / 75|Oven|B"+meant,
		"S: Job|Machine|Duration|Time"+body+columns+"S|time|my own column",
		"S: Osa|Pituus|Saw|Oven / osa|pituus|sahaus|uuni / A|600|30|45 / B|500||75"+columns+"S|Osa|job / |Pituus / |Saw|a machine's times / |Oven|a machine's times",
		"S: T|K|A|K|A / A|Saw|30|Oven|45 / B|Oven|75"+columns+"S|T|Job / S|K|Machine / S|A|Duration / S|K|Machine / S|A|Duration",
		"S: Osa|Reitti / A|Saw (30) > Oven (45) / B|Oven (75)"+columns+"S|Osa|Product / S|Reitti|Route",
		"Columns: Job|Machine|Duration"+body,
		"Old: Job|Machine|Time / Z|Saw|1 // "+finnish+meant+" // Settings: Sheet|Vienti",
	)
	wantSpelled(t, plan.Hints{}, map[string]string{
		"T: Tilaus|Tuote|Kpl / W1|X|4 // R: Nimike|Kone|Teho / X|Saw|8" + columns +
			"T|Tilaus|Order / T|Tuote|Product / T|Kpl|Quantity / R|Nimike|Product / R|Kone|Machine / R|Teho|Pieces per hour": "W1: Saw 30",
		orderList + "W1|Hinge|10 / W2|Latch|4" + routeList + columns + "Routes|Product|Job": ordered,
		"S: a|b|Machine|Time / 1|X|Saw|5 / 1|Y|Saw|6" + columns + "S|a|Job / S|b|Job":       "1 X: Saw 5; 1 Y: Saw 6",
	})
	wantSpelled(t, plan.Hints{Columns: map[string]string{"duration": "Aika"}}, map[string]string{
		"Vienti: Työ|Kone|Kesto|Aika / A|Saw|1|2" + meant: "A: Saw 2",
		"Vienti: Työ|Kone|Aika / A|Saw|2" + meant:         "A: Saw 2",
	})
	wantRefusals(t, map[string]string{
		"Vienti: Työ|Kone|Kesto (h)" + body + meant:                `Columns!B4: Vienti has no header "Kesto" any more; correct it, or clear the row (new in the file: "Kesto (h)")`,
		"Muu: a|b|c" + body + meant:                                `there is no sheet "Vienti"`,
		finnish + meant + "|Lenght":                                `Columns!C5: "Lenght" is not a meaning`,
		finnish + meant + "|Machine":                               `Columns!B5: "Kone" and "Aika" both mean Machine`,
		finnish + columns + "Vienti|Työ|Job / Vienti|Kone|Machine": "with no duration column",
		"S: a|b|c / A|1|2" + columns + "S|a|Job / S|b|times":       `S!C1: "c" is not on Columns, and could be a machine`,
	})
}

func TestSurveyFillsInWhatIsSure(t *testing.T) {
	for text, want := range map[string]string{
		finnish: "Työ= Kone= Kesto= Aika=",
		"S: Order|Section|Time (h)|Customer" + body:             "Order=Job Section= Time (h)=Duration Customer=",
		"S: Job|Machine|Qty|Cycle time / A|Saw|5|6":             "Job=Job Machine=Machine Qty=Quantity Cycle time=",
		"S: Job|Machine|Duration|Run hrs / A|Saw|5|6":           "Job=Job Machine=Machine Duration= Run hrs=",
		"S: Job|Saw|Oven|Due / A|30|45|9":                       "Job=Job Saw=a machine's times Oven=a machine's times Due=Due",
		"S: Job|M1|T1|M2|T2 / A|Saw|30|Oven|45":                 "Job=Job M1= T1= M2= T2=",
		orderList + "W2|Latch|4" + routeList + " // X: Job / 1": "Order=Job Product=Product Quantity=Quantity Product=Product Step=Step Machine=Machine Duration=Duration Time per piece=Time per piece Job=",
	} {
		rows, err := Survey(book(text), plan.Hints{})
		var got, form []string
		for _, row := range rows {
			got, form = append(got, row.Header+"="+row.Meaning), append(form, row.Sheet+"|"+row.Header+"|"+row.Meaning)
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s\ngot %q, %v", text, got, err)
		}
		// A form that is left as it was written changes nothing.
		before, _ := Read(book(text), plan.Hints{})
		if after, err := Read(book(text+columns+strings.Join(form, " / ")), plan.Hints{}); spelled(before) != spelled(after) {
			t.Errorf("%s\nwith its form: %s, %v", text, spelled(after), err)
		}
	}
}

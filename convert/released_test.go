package convert_test

import (
	"encoding/json"
	"strings"
	"testing"

	"noidle/convert"
	"noidle/internal/plan"
	"noidle/solver"
)

// The first release's schedules have starts, and neither machines nor a review.
func TestAScheduleMadeByHandIsWrittenOut(t *testing.T) {
	book, err := convert.ReadText([]byte("Job,Machine,Duration\nA,Saw,10\nA,Oven,20\n"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := convert.ReadPlan(book, plan.Hints{})
	if err != nil {
		t.Fatal(err)
	}
	r := convert.NewReport(p, solver.Schedule{Start: [][]int64{{0, 15}}, Score: solver.Score{Makespan: 35}})

	var text strings.Builder
	if err := convert.WriteCSV(&text, r); err != nil || !strings.Contains(text.String(), "A,2,Oven,15,35,20") {
		t.Errorf("the CSV is %q (%v)", text.String(), err)
	}

	text.Reset()
	if err := convert.WriteJSON(&text, r); err != nil {
		t.Fatal(err)
	}
	type operation struct {
		Machine    string
		Start, End float64
	}
	var got struct {
		Makespan   float64
		Operations [2]operation
	}
	err = json.Unmarshal([]byte(text.String()), &got)
	if err != nil || got.Makespan != 35 || got.Operations != [2]operation{{"Saw", 0, 10}, {"Oven", 15, 35}} {
		t.Errorf("the JSON is %s (%v)", text.String(), err)
	}
}

package convert_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"noidle/convert"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/solver"
)

// A goes from the saw to the oven and B the other way; C is only sawn, from minute 5.
const (
	editedJobs = `Job,Machine,Duration,Release,Due,Done
A,Saw,10,,30
A,Oven,20
B,Oven,15
B,Saw,5
C,Saw,5,5`
	editedSchedule = `Job,Step,Machine,Start,End,Duration,Planned start
A,1,Saw,0,10,10,0
B,1,Oven,0,15,15,0
C,1,Saw,10,15,5,10
A,2,Oven,15,35,20,15
B,2,Saw,15,20,5,15`
)

// editedBook is that solved plan after changes such as "Schedule!D2=5", or "Schedule!3=" for a whole row.
func editedBook(t *testing.T, changes ...string) *cells.Book {
	t.Helper()
	book := &cells.Book{}
	for _, s := range [][2]string{{"Jobs", editedJobs}, {"Schedule", editedSchedule}} {
		sheet := &cells.Sheet{Name: s[0], Rows: make([][]cells.Cell, 10)}
		for r, line := range strings.Split(s[1], "\n") {
			sheet.Rows[r] = editedRow(line)
		}
		book.Sheets = append(book.Sheets, sheet)
	}
	book.Sheets[1].Result = cells.Schedule
	p, err := convert.ReadPlan(book, plan.Hints{})
	if err != nil {
		t.Fatal(err)
	}
	book.Fingerprint = p.Fingerprint()
	for _, change := range changes {
		place, text, _ := strings.Cut(change, "=")
		name, address, _ := strings.Cut(place, "!")
		sheet := book.Sheets[slices.IndexFunc(book.Sheets, func(s *cells.Sheet) bool { return s.Name == name })]
		if row := address[len(address)-1] - '1'; len(address) == 1 {
			sheet.Rows[row] = editedRow(text)
		} else {
			sheet.Rows[row][address[0]-'A'].Value = text
		}
	}
	return book
}

func editedRow(line string) []cells.Cell {
	row := make([]cells.Cell, 7)
	for c, text := range strings.Split(line, ",") {
		row[c].Value = text
	}
	return row
}

func TestCheckEdits(t *testing.T) {
	for name, c := range map[string]struct {
		changes string
		faults  int
		want    string
	}{
		"untouched":        {"", 0, "Finish: 35 minutes\nIdle time on no-idle machines: 0 minutes\nLateness: 5 minutes"},
		"Start alone":      {"Schedule!D6=17", 0, `Schedule!E6: "B" step 2 now ends at 22`},
		"Start and End":    {"Schedule!D6=17 Schedule!E6=22", 0, "Schedule!D6: Saw stands idle for 2 minutes, from 15"},
		"between ticks":    {"Schedule!D5=15.25", 0, "Finish: 35.25 minutes"},
		"hours:minutes":    {"Schedule!D5=1:00 Schedule!E5=", 0, "Finish: 80 minutes"},
		"a remark":         {"Schedule!8=Checked", 0, "valid"},
		"overlap":          {"Schedule!D4=9", 1, `Schedule!D4: overlap on Saw: "C" step 1 starts at 9, while "A" step 1 (Schedule!D2) runs until 10`},
		"slight overlap":   {"Schedule!D4=9.9", 1, "Schedule!D4: overlap"},
		"route":            {"Schedule!D2=20", 1, `Schedule!D5: broken route order: "A" step 2 starts at 15, before step 1 (Schedule!D2) ends at 30`},
		"release":          {"Schedule!D4=0 Schedule!D2=5", 1, "Schedule!D4: early start"},
		"before zero":      {"Schedule!D2=-5", 1, "Schedule!D2: early start"},
		"End alone":        {"Schedule!E5=30", 1, "Schedule!E5: wrong length"},
		"Start, other End": {"Schedule!D5=20 Schedule!E5=50", 1, "Schedule!E5: wrong length"},
		"Duration":         {"Schedule!F5=25", 1, "Schedule!F5: wrong length"},
		"missing":          {"Schedule!4=", 1, `missing operation: "C" step 1 on Saw`},
		"missing and more": {"Schedule!4= Schedule!D5=12", 2, "Schedule!D5: overlap"},
		"unknown job":      {"Schedule!7=D,1,Saw,20", 1, "Schedule!A7: unknown operation"},
		"unknown step":     {"Schedule!7=A,3,Saw,40", 1, "Schedule!A7: unknown operation"},
		"twice":            {"Schedule!7=c,1,saw,40", 1, "is also in row 4"},
		"other machine":    {"Schedule!C4=Oven", 1, "Schedule!C4: unknown operation"},
		"no Start":         {"Schedule!D4=", 1, "Schedule!D4: Start is blank"},
		"not a time":       {"Schedule!D4=soon", 1, `Schedule!D4: Start "soon" is not a time`},
		"Jobs changed":     {"Jobs!C3=25", 2, "Jobs has changed"},
	} {
		finding, err := convert.CheckEdits(editedBook(t, strings.Fields(c.changes)...), plan.Hints{})
		text := fmt.Sprint(strings.Join(finding.Lines, "\n"), "\n", err)
		if faults := strings.Count(fmt.Sprint(err), "\n"); faults != c.faults || (err == nil) != (faults == 0) || !strings.Contains(text, c.want) {
			t.Errorf("%s: want %d faults and %q, got:\n%s", name, c.faults, c.want, text)
		}
	}
}

func TestEditedOrder(t *testing.T) {
	for name, c := range map[string]struct{ changes, want string }{
		"untouched":             {"", "A1 C1 B2 | B1 A2 |"},
		"up, onto a start":      {"Schedule!D4=0", "C1 A1 B2 | B1 A2 |"},
		"down, onto a start":    {"Schedule!D4=15", "A1 B2 C1 | B1 A2 |"},
		"up, with its End":      {"Schedule!D4=0 Schedule!E4=5", "C1 A1 B2 | B1 A2 |"},
		"two onto one start":    {"Schedule!D4=0 Schedule!D6=0", "C1 B2 A1 | B1 A2 |"},
		"into an operation":     {"Schedule!D6=0.2", "A1 B2 C1 | B1 A2 |"},
		"before zero":           {"Schedule!D4=-1", "C1 A1 B2 | B1 A2 |"},
		"a step is done":        {"Jobs!F4=yes", "A1 C1 B1 | A2 |"},
		"a job is done":         {"Jobs!F6=yes", "A1 B2 | B1 A2 |"},
		"a new job":             {"Jobs!7=D,Saw,5", `missing operation: "D" step 1`},
		"a new job, with a row": {"Jobs!7=D,Saw,5 Schedule!7=D,1,Saw,12", "A1 C1 D1 B2 | B1 A2 |"},
		"a loop": {"Schedule!D5=0 Schedule!D6=0",
			`Schedule!D6: "B" step 2 comes before "A" step 1, by its Start on Saw`},
	} {
		book := editedBook(t, strings.Fields(c.changes)...)
		if got := keptOrder(t, book); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
		slices.Reverse(book.Sheets[1].Rows[1:])
		if got := keptOrder(t, book); strings.HasSuffix(c.want, "|") && got != c.want {
			t.Errorf("%s, with the rows sorted the other way: got %s, want %s", name, got, c.want)
		}
	}
}

func TestEditedMeansAStartWasTyped(t *testing.T) {
	for change, want := range map[string]bool{
		"Schedule!D4=11": true, "Schedule!D4=soon": true, "Schedule!7=D,1,Saw,20": true,
		"Schedule!D4=10.0": false, "Schedule!E4=99": false, "Schedule!8=Checked,,,today": false, "Jobs!C2=11": false,
	} {
		book := editedBook(t, change)
		p, err := convert.ReadPlan(book, plan.Hints{})
		if err != nil {
			t.Fatal(err)
		}
		if table, err := convert.ReadEdits(book, p); err != nil || table.Edited() != want {
			t.Errorf("%s: want %t (%v)", change, want, err)
		}
	}
}

// keptOrder lists the machines' orders, or says why there is none.
func keptOrder(t *testing.T, book *cells.Book) string {
	t.Helper()
	p, err := convert.ReadPlan(book, plan.Hints{})
	if err != nil {
		t.Fatal(err)
	}
	table, err := convert.ReadEdits(book, p)
	if err != nil {
		t.Fatal(err)
	}
	order, _, err := table.Order()
	if err == nil {
		_, err = solver.Solve(t.Context(), convert.Problem(p), solver.Options{Order: order})
	}
	if loop, ok := errors.AsType[*solver.LoopError](err); ok {
		err = table.Explain(loop)
	}
	if err != nil {
		return err.Error()
	}
	var words []string
	for _, steps := range order {
		for _, s := range steps {
			words = append(words, fmt.Sprint(p.Jobs[s.Job].Name, s.Index+1))
		}
		words = append(words, "|")
	}
	return strings.Join(words, " ")
}

package intake

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"noidle/convert/internal/textfile"
	"noidle/internal/cells"
	"noidle/internal/plan"
	"noidle/xlsx"
)

// book makes a workbook from text such as "Jobs: Job|Machine|Duration / A|Saw|30 // Settings: ...".
// A sheet whose name starts with a dot is hidden.
func book(text string) *cells.Book {
	var b cells.Book
	for sheetText := range strings.SplitSeq(text, " // ") {
		name, rows, _ := strings.Cut(sheetText, ": ")
		sheet := &cells.Sheet{Name: strings.TrimPrefix(name, "."), Hidden: name[0] == '.'}
		for line := range strings.SplitSeq(rows, " / ") {
			var row []cells.Cell
			for field := range strings.SplitSeq(line, "|") {
				cell := cells.Cell{Value: field}
				if _, err := strconv.ParseFloat(field, 64); err == nil {
					cell.Kind = cells.Number
				} else if strings.HasSuffix(field, "!") {
					cell.Kind = cells.Error
				}
				if line != "" {
					row = append(row, cell)
				}
			}
			sheet.Rows = append(sheet.Rows, row)
		}
		b.Sheets = append(b.Sheets, sheet)
	}
	return &b
}

func mustRead(t *testing.T, text string, hints plan.Hints) *plan.Plan {
	t.Helper()
	p, err := Read(book(text), hints)
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return p
}

func minutes(p *plan.Plan, ticks int64) float64 {
	return float64(ticks*p.Unit.Seconds(p.DayLength)) / float64(60*p.TicksPerUnit)
}

// routes shows a plan as "A: Saw 30 Oven 45; B: Oven 75", in minutes.
func routes(p *plan.Plan) string {
	var jobs []string
	for _, job := range p.Jobs {
		text := job.Name + ":"
		for _, step := range job.Steps {
			text += fmt.Sprintf(" %s %g", p.Machines[step.Machine].Name, minutes(p, step.Duration))
		}
		jobs = append(jobs, text)
	}
	return strings.Join(jobs, "; ")
}

func wantNote(t *testing.T, p *plan.Plan, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(slices.Concat(p.Notes, p.Warnings), "\n"), part) {
		t.Errorf("no note or warning says %q: %q %q", part, p.Notes, p.Warnings)
	}
}

// wantRefusals checks that each book is refused with a message that holds a given part.
func wantRefusals(t *testing.T, parts map[string]string) {
	t.Helper()
	for text, part := range parts {
		if p, err := Read(book(text), plan.Hints{}); err == nil {
			t.Errorf("%s\nwas read as %s", text, routes(p))
		} else if !strings.Contains(err.Error(), part) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, part)
		}
	}
}

func bookOfFile(t *testing.T, folder, name string) *cells.Book {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", folder, name))
	if err != nil {
		t.Fatal(err)
	}
	read := textfile.Read
	if xlsx.IsWorkbook(data) {
		read = xlsx.Read
	}
	b, err := read(data)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return b
}

func readFile(t *testing.T, folder, name string) *plan.Plan {
	t.Helper()
	p, err := Read(bookOfFile(t, folder, name), plan.Hints{})
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return p
}

func TestLayoutFiles(t *testing.T) {
	data, err := os.ReadFile("testdata/layouts/expected.json")
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]map[string][][2]any
	if err := json.Unmarshal(data, &expected); err != nil || len(expected) == 0 {
		t.Fatal("no expected routes:", err)
	}
	for name, want := range expected {
		p, got := readFile(t, "layouts", name), map[string][][2]any{}
		for _, job := range p.Jobs {
			for _, step := range job.Steps {
				got[job.Name] = append(got[job.Name], [2]any{p.Machines[step.Machine].Name, minutes(p, step.Duration)})
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	if got, want := readFile(t, "layouts", "matrix.xlsx").Reading, "Plan!B3:F7, 4 jobs, each visiting Saw, Oven, Mill from left to right, in minutes"; got != want {
		t.Errorf("reading is %q, want %q", got, want)
	}
}

func TestFingerprint(t *testing.T) {
	// Workbooks store the fingerprint, so this value must never change.
	const stored = "c9b2a6be0dfd1a64"
	for _, name := range []string{"rows.csv", "erp-hours-cp1252.csv", "two-sheets.xlsx"} {
		if got := readFile(t, "layouts", name).Fingerprint(); got != stored {
			t.Errorf("%s: got %s, want %s", name, got, stored)
		}
	}
	seen := map[string]string{}
	for _, rows := range []string{"A|Saw|1 / A|Oven|2", "A|Saw|1 / A|Oven|2.01", "A|Oven|2 / A|Saw|1", "A|Saw|1 / B|Oven|2", "A|Saw|1"} {
		fingerprint := mustRead(t, jobs+rows, plan.Hints{}).Fingerprint()
		if other, taken := seen[fingerprint]; taken {
			t.Errorf("%s and %s have the same fingerprint", rows, other)
		}
		seen[fingerprint] = rows
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		"Job,Machine,Duration,Step,Due,Priority\nA,Saw,1:30,2,100,1.5\n,Oven,2 h,1\nTotal,,5\n",
		"Job;Saw;Oven\nA;\"1, 30\";\"2, 4\"\n", "Machine\tJ1\tJ2\nM1\t1\t-\nM2\t0,5\t2\n",
		"Job,Route\nA,Saw (30) > Oven (45)\n", "Job,Route,Times\nA,Saw > Oven,1; 2\n", "Job,Route,M1,M2\nA,M2-M1,1,2\n",
		"Job,M1,T1,M2,T2\nA,Saw,1,Oven,2\n", "Job,Machine,Qty,Time per piece,Setup,Done\nA,Saw,3,0.333333333333333,1,no\n",
		"# comment\n2 2\n0 1 1 0\n1 3 0 4\n", "\xff\xfeJ\x00o\x00b\x00", "Job;Machine;Time\nGeh\xe4use;Saw;1\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		b, err := textfile.Read(data)
		if err != nil {
			return
		}
		p, err := Read(b, plan.Hints{})
		if err != nil {
			return
		}
		if len(p.Jobs) == 0 || p.TicksPerUnit < 1 || p.Reading == "" {
			t.Fatalf("incomplete plan: %+v", p)
		}
		for _, job := range p.Jobs {
			if job.Name == "" || len(job.Steps) == 0 || job.Release < 0 || job.Priority < 1 {
				t.Fatalf("invalid job: %+v", job)
			}
			for _, step := range job.Steps {
				if step.Duration < 1 || p.Machines[step.Machine].Name == "" || len(step.Own) != len(p.OwnColumns) {
					t.Fatalf("invalid step: %+v", step)
				}
			}
		}
	})
}

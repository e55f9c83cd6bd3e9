package textfile

import (
	"strings"
	"testing"
)

func TestTheFlexibleFormatIsKnownByItsContent(t *testing.T) {
	const jobs = "\n2  2 1 30 3 45  1 2 5\n1 1 3 7.125\n"
	const want = "Job|Machine|Duration|Machine|Duration/J1|M1 (30) or M3 (45)||M2 (5)|/J2|M3 (7.1250)|"
	for _, size := range []string{"2 3 1", "2\t3\t1.33", "2 3 1,33", "2 3"} {
		if got := grid(t, size+jobs); got != want {
			t.Errorf("under %q: got %q, want %q", size, got, want)
		}
	}
	book, _ := Read([]byte("2 3" + jobs))
	if list := book.Sheets[1].Rows; len(list) != 4 || list[1][0].Value != "M1" || list[3][0].Value != "M3" || len(book.Notes) != 1 {
		t.Errorf("the machines are %v, and the notes %q", list, book.Notes)
	}
	for table, want := range map[string]string{
		"2\t3\t1\n4\t5\t6\n7\t8\t9\n":         "2|3|1/4|5|6/7|8|9",
		"\t2\t3\t4\n1\t1\t2\t5\n2\t7\t8\t9\n": "|2|3|4/1|1|2|5/2|7|8|9",
	} {
		if got := grid(t, table); got != want {
			t.Errorf("%q = %q, want %q", table, got, want)
		}
	}
}

func TestAFileThatFitsBothFormatsIsStandardWithANote(t *testing.T) {
	const both = "1 3\n1 1 2 5\n"
	book, _ := Read([]byte(both))
	if got := grid(t, both); !strings.HasSuffix(got, "J1|M1|1|M2|5") || len(book.Notes) != 1 || !strings.Contains(book.Notes[0], "add a third number") {
		t.Errorf("got %q with the notes %q", got, book.Notes)
	}
}

func TestFaultsInTheFlexibleFormatNameTheLine(t *testing.T) {
	for job, want := range map[string]string{
		"2 1 1 5":       "line 4: step 2 of 2: the line ends too soon",
		"1 2 1 5 2":     "line 4: step 1 of 1: the line ends too soon",
		"1 1 0 5":       `line 4: step 1 of 1: machine "0" is not a number from 1 to 2`,
		"1 1 1 inf":     `duration "inf"`,
		"1 2 1 0 2 4":   "line 4: step 1 of 1: it would take no time on machine 1",
		"1 1 1 x":       `duration "x"`,
		"1 3 1 5":       `the count of machines, "3", is not a number from 1 to 2`,
		"0":             `line 4: the count of steps, "0"`,
		"1 2 1 5 1 6":   "machine 1 is listed twice",
		"1 1 1 5 1 2 6": `line 4: "1" follows the last step`,
		"":              "line 1: announces 2 jobs, but 1 follow",
	} {
		if _, err := Read([]byte("2 2 1\n1 2 1 3 2 4\n\n" + job)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", job, err, want)
		}
	}
}

func FuzzJobShopFormats(f *testing.F) {
	f.Add("2 3 1.5\n2 2 1 30 3 45 1 2 5\n1 1 3 7\n")
	f.Add("# two jobs\n2 2\n0 3 1 4\n\n1 5 0 0\n")
	f.Fuzz(func(t *testing.T, text string) {
		book, err := readBenchmark(text)
		if err != nil && !strings.Contains(err.Error(), "line ") {
			t.Errorf("no line is named: %v", err)
		}
		if book == nil {
			return
		}
		for _, row := range book.Sheets[0].Rows {
			if len(row) > 0 && (len(row) < 3 || len(row)%2 == 0) {
				t.Errorf("%v is not a job with pairs", row)
			}
		}
	})
}

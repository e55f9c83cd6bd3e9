package textfile

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"noidle/internal/cells"
)

// grid shows a file's cells with | between them and / between rows.
func grid(t *testing.T, data string) string {
	t.Helper()
	book, err := Read([]byte(data))
	if err != nil {
		t.Fatalf("%q: %v", data, err)
	}
	var rows []string
	for _, row := range book.Sheets[0].Rows {
		var values []string
		for _, cell := range row {
			values = append(values, cell.Value)
		}
		rows = append(rows, strings.Join(values, "|"))
	}
	return strings.Join(rows, "/")
}

func TestSeparatorsAndQuotes(t *testing.T) {
	for data, want := range map[string]string{
		"Job;Time\r\nA, B, C;1,5\r\n":              "Job|Time/A, B, C|1,5",
		"Job,Time\nA\x01B,1":                       "Job|Time/A B|1",
		"Job\tTime\rA\t1":                          "Job|Time/A|1",
		"Job,Times\nA,1;2;3\nB,4;5;6\n":            "Job|Times/A|1;2;3/B|4;5;6",
		"sep=|\nJob|Time\nA|1\n":                   "Job|Time/A|1",
		"Plan, week 9\n\nJob;Time\nA;1\n":          "Plan, week 9//Job|Time/A|1",
		"Job Machine Time\nA   Saw  1\n":           "Job|Machine|Time/A|Saw|1",
		"Job,Time\n\"A,\n\"\"B\"\"\", 1\n\nC,2\n":  "Job|Time/A,\n\"B\"|1//C|2",
		"Job,Time\nPipe 2\",1\n=\"007\",2\n\x1a":   "Job|Time/Pipe 2\"|1/007|2",
		"# two jobs\n2 2\n0 3 1 4\n\n 1 5\t0 0 \n": "/Job|Machine|Duration|Machine|Duration/J1|M0|3|M1|4//J2|M1|5|M0|0",
	} {
		if got := grid(t, data); got != want {
			t.Errorf("%q = %q, want %q", data, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	for name, charset := range map[string]encoding.Encoding{
		"Gehäuse 炉":       unicode.UTF8BOM,
		"Gehäuse 1":       unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"Gehäuse 2":       unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"Größe Ø20":       charmap.Windows1252,
		"Pièce à œil":     charmap.Windows1252,
		"Peça, ação":      charmap.Windows1252,
		"Cigüeñal":        charmap.Windows1252,
		"CAFÉ €":          charmap.Windows1252,
		"Wałek zębaty":    charmap.Windows1250,
		"Hřídel čerpadla": charmap.Windows1250,
		"Вал ведущий":     charmap.Windows1251,
		"齿轮车床":            simplifiedchinese.GBK,
		"齒輪車床加工":          traditionalchinese.Big5,
		"ギアの旋盤":           japanese.ShiftJIS,
		"Gehäuse Tür":     charmap.Macintosh,
	} {
		data, err := charset.NewEncoder().String("Job;Time\n" + name + ";1\n")
		if err != nil {
			t.Fatal(err)
		}
		if got, want := grid(t, data), "Job|Time/"+name+"|1"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		" \n":                         "empty",
		"\x89PNG\x00\x00\x01\x00\x02": "neither a workbook",
		"Job\nGehäuse\nT\xfcr\n":      "line 3 is not UTF-8",
		"<html><table>":               "web page",
		"Job,Time\n\"A,1\nB,2\n":      "row 2 has a quotation mark",
		"Job,Time\n\"A,1\n\"B\",2\n":  "row 2 has a quotation mark",
		"3 2\n0 1 1 1\n":              "line 1: announces 3 jobs, but 1 follow",
		"1 2\n0 1 2 1\n":              `line 2: machine "2" is not a number from 0 to 1`,
		"1 2\n0 1 1\n":                "line 2: has 3 numbers",
		"1 2\n0 -1\n":                 `line 2: duration "-1"`,
		"1 999999999\n0 1\n":          "the most is 500",
	} {
		if _, err := Read([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
	if _, err := Read([]byte(strings.Repeat("A,Saw,1\n", cells.MaxRows+1))); !errors.Is(err, cells.ErrTooLarge) {
		t.Errorf("too many rows: got %v", err)
	}
}

package export

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"noidle/internal/report"
	"noidle/internal/report/view"
)

// CSV writes every operation as comma-separated UTF-8. The byte-order mark tells Excel the encoding.
func CSV(w io.Writer, r *report.Report) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	table := view.Flat(r.Facts)
	record := make([]string, len(table.Columns))
	for c, column := range table.Columns {
		record[c] = csvText(column.Title)
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for row := range table.Rows {
		for c, cell := range row {
			record[c] = csvField(r.Format, cell)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func csvField(format report.Format, c report.Cell) string {
	switch c.Kind {
	case report.Text:
		return csvText(c.Text)
	case report.Amount, report.Number:
		return strconv.FormatFloat(c.Number, 'f', -1, 64)
	case report.Instant:
		return report.WallClock(c.Number).Format(time.DateTime)
	case report.Day:
		return report.WallClock(c.Number).Format(time.DateOnly)
	}
	return format.Show(c)
}

const csvMonth = `(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)`

var (
	// csvConverted matches text that Excel would take for a number, a date, a time or a truth value.
	csvConverted = regexp.MustCompile(`(?i)^([ (]*[$€£]?[.,]?\d[\d .,:/%()-]*(e[+-]?\d+|[ap]m)?|true|false|` +
		`\d+[ /-]?` + csvMonth + `[\d /,-]*|` + csvMonth + `[ /-]?\d[\d /,-]*)$`)
	// csvWhole matches the numbers that Excel shows exactly as they are spelled.
	csvWhole = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)
)

// csvText keeps Excel from running text as a formula, with an apostrophe, and from turning 007 into 7 or
// 3-4 into a date, with a tab, which does not show.
func csvText(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = report.OneLine(strings.TrimSuffix(line, "\r"))
	}
	text = strings.Join(lines, "\n")
	switch trimmed := strings.TrimSpace(text); {
	case trimmed != "" && strings.Contains("=+-@", trimmed[:1]):
		return "'" + text
	case !csvWhole.MatchString(text) && csvConverted.MatchString(text):
		return "\t" + text
	}
	return text
}

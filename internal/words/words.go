// Package words spells counts and lists the same way in every message and report.
package words

import (
	"fmt"
	"strconv"
	"strings"
)

// Pick chooses the wording for one thing or for several.
func Pick(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// Count is a number with its noun, as in "1 job" and "3 jobs".
func Count(n int, noun string) string { return fmt.Sprintf("%d %s", n, Pick(n, noun, noun+"s")) }

// More stands for the items that a list leaves out.
func More(n int) string { return fmt.Sprintf("and %d more", n) }

// Few joins the first items, and counts the rest.
func Few(items []string, shown int, separator string) string {
	if len(items) <= shown {
		return strings.Join(items, separator)
	}
	return strings.Join(items[:shown], separator) + " " + More(len(items)-shown)
}

// List names as many items as fit a line or two, and counts the rest.
func List(items []string) string { return Few(items, 8, ", ") }

// And joins items as a sentence does. Of more than limit, the last place goes to their count.
func And(items []string, limit int) string {
	last := len(items) - 1
	switch {
	case last >= limit:
		return Few(items, limit-1, ", ")
	case last > 0:
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Or joins all of some alternatives.
func Or(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}

// MaxLines keeps a fault on every row from flooding the terminal.
const MaxLines = 50

// Lines puts the first items under a heading, a line each, given how many there are in all.
func Lines(heading string, items []string, total int) []string {
	if total == 0 {
		return nil
	}
	lines := []string{heading}
	for _, item := range items[:min(len(items), MaxLines)] {
		lines = append(lines, "  "+item)
	}
	if rest := total - (len(lines) - 1); rest > 0 {
		lines = append(lines, "  ... "+More(rest))
	}
	return lines
}

// Argument is a path as it is typed in a command.
func Argument(path string) string {
	if strings.ContainsAny(path, " &()';") {
		return `"` + path + `"`
	}
	return path
}

// Clip cuts a text after so many letters, and shows that it goes on.
func Clip(text string, longest int) string {
	if letters := []rune(text); len(letters) > longest {
		return string(letters[:longest]) + "..."
	}
	return text
}

// Number spells a number so that it reads back as itself: with three decimals, the point of 1.125 could be taken for
// a thousands mark.
func Number(n float64) string {
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if _, decimals, _ := strings.Cut(text, "."); len(decimals) == len("000") {
		return text + "0"
	}
	return text
}

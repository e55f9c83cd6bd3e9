package words

import (
	"strings"
	"testing"
)

func TestListsAreCutShortAndCounted(t *testing.T) {
	letters := strings.Split("abcdefghij", "")
	for got, want := range map[string]string{
		List(letters[:8]):   "a, b, c, d, e, f, g, h",
		List(letters):       "a, b, c, d, e, f, g, h and 2 more",
		And(letters[:1], 3): "a",
		And(letters[:3], 3): "a, b and c",
		And(letters[:4], 3): "a, b and 2 more",
		Count(1, "job"):     "1 job",
		Count(0, "job"):     "0 jobs",
		Clip("Säge", 4):     "Säge",
		Clip("Säge", 2):     "Sä...",
		Number(1.25):        "1.25",
		Number(1.125):       "1.1250",

		strings.Join(Lines("Late:", letters[:2], 5), "|"): "Late:|  a|  b|  ... and 3 more",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

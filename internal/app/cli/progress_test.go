package cli

import (
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	var screen strings.Builder
	piped := newProgress(&screen)
	piped.began = time.Now().Add(-time.Hour)
	piped.update(0.25, "best 90 minutes, bound 80")
	piped.clear()
	if screen.Len() > 0 {
		t.Errorf("wrote %q to what is no terminal", &screen)
	}

	shown := progress{terminal: &screen, began: time.Now().Add(-time.Hour)}
	shown.update(0.25, "best 90 minutes, bound 80")
	if !strings.Contains(screen.String(), "best 90 minutes, bound 80, 3h0m") {
		t.Errorf("a quarter done after an hour shows %q", &screen)
	}
}

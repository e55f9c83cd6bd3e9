package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	// quiet is how long a search runs before its bar appears.
	quiet    = 500 * time.Millisecond
	barSteps = 1000
)

// progress shows a long search on a terminal, and nothing elsewhere.
type progress struct {
	terminal io.Writer
	began    time.Time
	bar      *progressbar.ProgressBar
}

func newProgress(w io.Writer) *progress {
	p := &progress{began: time.Now()}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		p.terminal = w
	}
	return p
}

func (p *progress) update(spent float64, best string) {
	elapsed := time.Since(p.began)
	if p.terminal == nil || elapsed < quiet || spent <= 0 {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(barSteps,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionSetWidth(10),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(),
			progressbar.OptionThrottle(100*time.Millisecond))
	}
	left := time.Duration(float64(elapsed) * max(1-spent, 0) / spent)
	p.bar.Describe(fmt.Sprintf("%s, %s left", best, left.Round(time.Second)))
	_ = p.bar.Set(min(int(spent*barSteps), barSteps-1)) // a full bar would finish, and could not be cleared
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

package gantt

import (
	"fmt"
	"strconv"
	"strings"

	"noidle/internal/report"
)

const (
	gapLabel  = "idle"
	lateSign  = "!"
	pauseSign = "*"
	// briefWidth is the room for a job's name on an upright label, in multiples of the font size.
	briefWidth = 4.5
	// padding is what a cell keeps free beside its text, in points.
	padding = 5
)

// briefNames gives each job a short name of its own: the name, else its first or last word, else the name
// cut short, else the job's place in the plan.
func briefNames(names []string) []string {
	briefs := make([]string, len(names))
	taken := map[string]bool{}
	word := func(pick func([]string) string) func(string) string {
		return func(name string) string {
			if words := strings.Fields(name); len(words) > 0 {
				return strings.Trim(pick(words), ",;:()")
			}
			return ""
		}
	}
	for _, shorten := range []func(string) string{
		func(name string) string { return name },
		word(func(words []string) string { return words[0] }),
		word(func(words []string) string { return words[len(words)-1] }),
		func(name string) string { return report.Shorten(name, briefWidth+0.6, report.TextWidth) },
	} {
		shorts, uses := make([]string, len(names)), map[string]int{}
		for j, name := range names {
			shorts[j] = shorten(name)
			uses[shorts[j]]++
		}
		for j, short := range shorts {
			fits := report.TextWidth(strings.Replace(short, "…", "", 1)) <= briefWidth
			if briefs[j] == "" && short != "" && fits && uses[short] == 1 && !taken[short] {
				briefs[j], taken[short] = short, true
			}
		}
	}
	for j := range briefs {
		for n := j + 1; briefs[j] == ""; n += len(names) {
			if short := "#" + strconv.Itoa(n); !taken[short] {
				briefs[j] = short
			}
		}
	}
	return briefs
}

func (c *chart) label(op *report.Operation, name string) string {
	label := fmt.Sprintf("%s/%d", name, op.Step+1)
	if c.facts.Jobs[op.Job].Late > 0 {
		label = lateSign + label
	}
	if op.Pauses {
		label += pauseSign
	}
	return label
}

// fitLaneHeight makes lanes as high as the longest upright label.
func (c *chart) fitLaneHeight() {
	c.laneHeight = 3*report.LabelLine + 2
	for j, job := range c.facts.Jobs {
		for i := range job.Route {
			c.laneHeight = max(c.laneHeight, labelWidth(c.label(&job.Route[i], c.briefs[j]))+padding)
		}
	}
}

func labelWidth(text string) float64 { return report.TextWidth(text) * report.LabelSize }

// fitLabel prefers a flat label to an upright one, and the full name to the brief.
func (c *chart) fitLabel(bar *report.Bar, full, brief string) {
	width := float64(bar.To.Column-bar.From.Column) * report.ColumnWidth
	bar.Brief = brief
	for _, upright := range []bool{false, true} {
		along, across := width, c.laneHeight
		if upright {
			along, across = across, along
		}
		for _, label := range []string{full, brief} {
			if fits(label, along-padding+1e-6, int(across/report.LabelLine)) {
				bar.Label, bar.Upright = label, upright
				return
			}
		}
	}
}

// fits reports whether text fits the lines without a break inside a word.
func fits(text string, width float64, lines int) bool {
	if labelWidth(text) <= width {
		return lines > 0
	}
	for word := range strings.FieldsSeq(text) {
		if labelWidth(word) > width {
			return false
		}
	}
	return len(report.Wrap(text, width, labelWidth)) <= lines
}

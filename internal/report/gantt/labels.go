package gantt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noidle/internal/plan"
	"noidle/internal/report"
)

const (
	gapLabel  = "idle"
	lateSign  = "▲"
	pauseSign = "*"
	// briefWidth is the room for a job's name on an upright label, in multiples of the font size.
	briefWidth = 4.5
	// padding is what a cell keeps free beside its text, in points.
	padding = 5
)

// briefNames gives each job a short name of its own, unless all names are short: a word that no other name
// has, else the name cut short, else the job's place in the plan.
func briefNames(names []string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return report.TextWidth(name) > briefWidth }) {
		return names
	}
	choices, uses := make([][]string, len(names)), map[string]int{}
	for j, name := range names {
		choices[j] = briefChoices(name)
		for _, choice := range choices[j] {
			uses[choice]++
		}
	}
	briefs := make([]string, len(names))
	for j, name := range names {
		if i := slices.IndexFunc(choices[j], func(choice string) bool { return uses[choice] == 1 || choice == name }); i >= 0 {
			briefs[j] = choices[j][i]
		}
	}
	for j := range briefs {
		for n := j + 1; briefs[j] == ""; n += len(names) {
			if short := "#" + strconv.Itoa(n); uses[short] == 0 {
				briefs[j] = short
			}
		}
	}
	return briefs
}

// briefChoices passes over short words in the middle of a name, such as "for".
func briefChoices(name string) []string {
	var choices []string
	add := func(choice string) {
		if choice != "" && report.TextWidth(choice) <= briefWidth && !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" ,;:()_", r) })
	for i, word := range words {
		if i == 0 || i == len(words)-1 || len(word) > 3 || strings.ContainsAny(word, "0123456789") {
			add(word)
		}
	}
	add(report.Shorten(name, briefWidth, report.TextWidth))
	return choices
}

// spellings are the forms of an operation's label. The last has no step, and fits any lane upright.
func (c *chart) spellings(op *report.Operation) []string {
	var before, after string
	if c.facts.Jobs[op.Job].Late > 0 {
		before = lateSign
	}
	if op.Pauses {
		after = pauseSign
	}
	name, brief, step := before+c.names[op.Job], before+c.briefs[op.Job], "/"+strconv.Itoa(op.Step+1)
	return []string{name + step + after, brief + step + after, brief + after}
}

func (c *chart) gapSpellings(ticks int64) []string {
	length := c.facts.Format.Show(report.Cell{Kind: report.Amount, Number: c.facts.InUnit(ticks)})
	unit := map[plan.Unit]string{plan.Seconds: "s", plan.Minutes: "min", plan.Hours: "h", plan.Days: "d"}[c.facts.Plan.Unit]
	return []string{fmt.Sprintf("%s %s %s", gapLabel, length, unit), gapLabel, gapLabel}
}

// leastLaneHeight has room for three lines, and for the shortest form of any label upright.
func (c *chart) leastLaneHeight() float64 {
	height := 3*report.LabelLine + 2
	for _, job := range c.facts.Jobs {
		for i := range job.Route {
			height = max(height, report.TextWidth(c.spellings(&job.Route[i])[2])*report.LabelSize+padding)
		}
	}
	return height
}

// fitLabel takes the first form of the label that fits, and reports whether any does.
func (c *chart) fitLabel(bar *report.Bar, size float64) bool {
	width := float64(bar.To.Column-bar.From.Column) * report.ColumnWidth
	for _, form := range report.LabelForms {
		along, across := width, c.laneHeight
		if form.Upright {
			along, across = across, along
		}
		label, lines := bar.Spellings[form.Spelling], across/report.LabelLine*report.LabelSize/size
		if fits(label, (along-padding)/size+1e-6, int(lines+1e-6)) {
			bar.Label, bar.Size, bar.Upright = label, size, form.Upright
			return true
		}
	}
	return false
}

// enlargeLabels takes the largest type in which most labels lie flat and say no less. The rest keep the least size.
func (c *chart) enlargeLabels(l *layout) {
	for _, size := range []float64{13, 11, report.LabelSize} {
		flat := 0
		for _, band := range l.bands {
			for _, bars := range band.Bars {
				for i := range bars {
					bar := &bars[i]
					c.fitLabel(bar, report.LabelSize)
					if larger := *bar; c.fitLabel(&larger, size) && larger.Label == bar.Label && !larger.Upright {
						*bar = larger
						flat++
					}
				}
			}
		}
		if float64(flat) >= 0.5*float64(l.bars) {
			return
		}
	}
}

// fits reports whether text fits the lines without a break inside a word. The width is in multiples of the
// font size.
func fits(text string, width float64, lines int) bool {
	if report.TextWidth(text) <= width {
		return lines > 0
	}
	for word := range strings.FieldsSeq(text) {
		if report.TextWidth(word) > width {
			return false
		}
	}
	return len(report.Wrap(text, width, report.TextWidth)) <= lines
}

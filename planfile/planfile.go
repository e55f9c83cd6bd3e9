// Package planfile solves a planner's file and writes the result beside it, as the noidle command does.
//
// A plan is an Excel workbook, a CSV or TSV file, or the standard job shop text format. Errors are worded
// for the planner and name the cells at fault.
package planfile

import (
	"context"
	"io"
	"time"

	"noidle/convert"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/export"
)

// Hints settle what a file leaves open. The zero value leaves everything to detection.
type Hints struct {
	// Sheet names the sheet that holds the plan.
	Sheet string
	// Layout names its layout, as docs/input.md lists them.
	Layout string
	// Unit is that of plain numbers: seconds, minutes, hours or days.
	Unit string
	// Columns maps a meaning, such as "duration", to a header or a column letter.
	Columns map[string]string
	// NoIdle is "all", "none", or machine names separated by commas.
	NoIdle string
}

// Options adjusts Solve. The zero value writes plan.schedule.xlsx for plan.xlsx, the same on any computer.
type Options struct {
	Hints

	// Output is the result workbook's path, or a folder for it.
	Output string
	// InPlace adds the result to the input workbook itself. Without it the input is never written to.
	InPlace bool
	// PDF and CSV, if set, are paths for the print pack and for the schedule as text.
	PDF, CSV string
	// Font is the path of a TrueType font for the PDF.
	Font string

	// TimeLimit, if positive, replaces the search's fixed budget of work with the clock. It covers reading and
	// writing too.
	TimeLimit time.Duration
	Seed      uint64
	// KeepOrder takes each machine's order from the Start column of the input's Schedule sheet.
	KeepOrder bool
	// KeepOrderIfEdited does so only if a Start has been changed since the input was solved.
	KeepOrderIfEdited bool
	// Progress, if not nil, is called now and then during a search, with the share of the budget that is
	// spent and a few words on the best schedule so far.
	Progress func(spent float64, best string)
}

// Result tells what Solve found and wrote.
type Result struct {
	// Summary says, in a few lines, how the file was read and how good the schedule is.
	Summary []string
	// Notes tell of anything that was skipped or assumed.
	Notes []string
	// Warnings tell of anything that the planner probably did not intend.
	Warnings []string
	// Idle is set if a no-idle machine has a gap.
	Idle bool
	// Workbook, PDF and CSV are the paths written. The last two may be empty.
	Workbook, PDF, CSV string

	report *report.Report
}

// WriteJSON writes the schedule in the format that docs/commands.md describes.
func (r *Result) WriteJSON(w io.Writer) error { return export.JSON(w, r.report) }

// Solve schedules the plan in a file and writes the result. If ctx is cancelled, it writes the best schedule
// so far. A file is replaced whole or not at all.
func Solve(ctx context.Context, path string, o Options) (*Result, error) {
	begun := time.Now()
	in, err := load(path)
	if err != nil {
		return nil, err
	}
	p, err := convert.ReadPlan(in.book, o.plain())
	if err != nil {
		return nil, in.blame(err)
	}
	if !in.isWorkbook && len(o.Columns) > 0 {
		convert.MarkOwnColumns(p)
	}
	out, err := chooseOutputs(in, o, p.WantsPDF)
	if err != nil {
		return nil, err
	}
	result := &Result{Workbook: out.workbook, PDF: out.pdf, CSV: out.csv}
	if o.Font != "" && out.pdf == "" {
		result.Warnings = append(result.Warnings, "The font was not used, as no PDF was asked for.")
	}
	o.TimeLimit = searchTime(o.TimeLimit, time.Since(begun), p, out.pdf != "")
	schedule, err := result.schedule(ctx, in.book, p, o)
	if err != nil {
		return nil, in.blame(err)
	}
	typing := droppedTyping(in.book, isStart(in.book))
	result.Warnings, out.dropsTyping = append(result.Warnings, typing.warnings(path)...), typing.exists()
	in.book = nil // a large plan's cells need not stay in memory while it is written
	result.report = build.Report(p, schedule)
	result.Summary = append([]string{"Read " + p.Reading + "."}, result.report.Verdict...)
	result.Notes = p.Notes
	result.Idle = schedule.Score.Idle > 0
	warnings, err := out.write(in, p, result.report)
	if err != nil {
		return nil, err
	}
	result.Warnings = append(result.Warnings, warnings...)
	return result, nil
}

// Finding tells what Check found.
type Finding struct {
	// Summary gives a valid schedule's finish, idle time and lateness. Valid or not, it names the gaps on
	// no-idle machines, and says if the jobs have changed since the schedule was made.
	Summary []string
	// Idle is set if a no-idle machine has a gap.
	Idle bool
}

// Check judges the Schedule sheet of a result workbook, as edited by hand. If the schedule breaks a rule,
// the error names each cell at fault, and the finding still stands.
func Check(path string, h Hints) (Finding, error) {
	in, err := load(path)
	if err != nil {
		return Finding{}, err
	}
	found, err := convert.CheckEdits(in.book, h.plain())
	return Finding{Summary: found.Lines, Idle: found.Idle}, in.blame(err)
}

package cli

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

// These commands find cells by what their rows hold, for scripts that must pass with any valid schedule.

// table is a sheet whose first row has the titles.
type table struct {
	ts   *testscript.TestScript
	file *excelize.File
	name string
	rows [][]string
}

func openTable(ts *testscript.TestScript, path, name string) table {
	file := openWorkbook(ts, path)
	rows, err := file.GetRows(name, excelize.Options{RawCellValue: true})
	ts.Check(err)
	return table{ts, file, name, rows}
}

func (t table) column(title string) int {
	c := slices.Index(t.rows[0], title)
	if c < 0 {
		t.ts.Fatalf("%s has no column %s", t.name, title)
	}
	return c
}

func (t table) get(row []string, title string) string {
	if c := t.column(title); c < len(row) {
		return row[c]
	}
	return ""
}

func (t table) start(row []string) string {
	serial, err := strconv.ParseFloat(t.get(row, "Start"), 64)
	t.ts.Check(err)
	at, err := excelize.ExcelDateToTime(serial, false)
	t.ts.Check(err)
	return at.Round(time.Minute).Format(dateLayout)
}

// find returns the first row that holds each TITLE=VALUE.
func (t table) find(wants ...string) int {
	r := slices.IndexFunc(t.rows, func(row []string) bool {
		return !slices.ContainsFunc(wants, func(want string) bool {
			title, text, _ := strings.Cut(want, "=")
			return t.get(row, title) != text
		})
	})
	if r < 0 {
		t.ts.Fatalf("%s has no row with %q", t.name, wants)
	}
	return r
}

func (t table) save(r int, edits []string) {
	for _, edit := range edits {
		title, text, _ := strings.Cut(edit, "=")
		cell, err := excelize.CoordinatesToCellName(t.column(title)+1, r+1)
		t.ts.Check(err)
		t.ts.Check(t.file.SetCellValue(t.name, cell, typed(text)))
		if _, isDate := typed(text).(time.Time); isDate { // a spreadsheet formats the cell by itself
			const dateAndTime = 22
			style, err := t.file.NewStyle(&excelize.Style{NumFmt: dateAndTime})
			t.ts.Check(err)
			t.ts.Check(t.file.SetCellStyle(t.name, cell, cell, style))
		}
	}
	t.ts.Check(t.file.Save())
}

// fill FILE SHEET TITLE=VALUE... : TITLE=VALUE... types the values after the colon into the row that has those before it.
func fill(ts *testscript.TestScript, _ bool, args []string) {
	t, colon := openTable(ts, args[0], args[1]), slices.Index(args, ":")
	t.save(t.find(args[2:colon]...), args[colon+1:])
}

// append FILE SHEET TITLE=VALUE... types a new row.
func appendRow(ts *testscript.TestScript, _ bool, args []string) {
	t := openTable(ts, args[0], args[1])
	t.save(len(t.rows), args[2:])
}

// next FILE MACHINE TIME NAME finds the machine's first step from that time on. It sets NAME_JOB, NAME_STEP and
// NAME_NUMBER (the planner's own), NAME_START, and NAME_SOON, which is five minutes later.
func next(ts *testscript.TestScript, _ bool, args []string) {
	t := openTable(ts, args[0], "Schedule")
	k := slices.IndexFunc(t.rows[1:], func(row []string) bool { return t.get(row, "Machine") == args[1] && t.start(row) >= args[2] })
	if k < 0 {
		ts.Fatalf("%s has no work from %s on", args[1], args[2])
	}
	row := t.rows[k+1]
	start, err := time.Parse(dateLayout, t.start(row))
	ts.Check(err)
	for name, text := range map[string]string{
		"JOB": t.get(row, "Job"), "STEP": t.get(row, "Step"), "NUMBER": t.get(row, "Route step"),
		"START": t.start(row), "SOON": start.Add(5 * time.Minute).Format(dateLayout),
	} {
		ts.Setenv(args[3]+"_"+name, text)
	}
}

// stays OLD NEW FROM TO [JOB] wants each step that OLD starts from FROM to TO, or each of the job's, to have
// the same machine and start in NEW, unless the last command named it as moved.
func stays(ts *testscript.TestScript, _ bool, args []string) {
	before, after, said := openTable(ts, args[0], "Schedule"), openTable(ts, args[1], "Schedule"), ts.ReadFile("stderr")
	kept := 0
	for _, row := range before.rows[1:] {
		job, step, start := before.get(row, "Job"), before.get(row, "Step"), before.start(row)
		if start < args[2] || start > args[3] || len(args) > 4 && job != args[4] || strings.Contains(said, fmt.Sprintf("%q step %s, from", job, step)) {
			continue
		}
		now := after.rows[after.find("Job="+job, "Step="+step)]
		if kept++; after.start(now) != start || after.get(now, "Machine") != before.get(row, "Machine") {
			ts.Fatalf("%s step %s has moved from %s to %s on %s", job, step, start, after.start(now), after.get(now, "Machine"))
		}
	}
	if kept == 0 {
		ts.Fatalf("no step has stayed")
	}
}

// resave FILE opens and saves a workbook in LibreOffice, with a profile of its own.
func resave(ts *testscript.TestScript, _ bool, args []string) {
	profile := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(ts.MkAbs("profile")), "/")}
	ts.Check(ts.Exec("soffice", "-env:UserInstallation="+profile.String(), "--headless", "--convert-to", "xlsx", "--outdir", "saved", args[0]))
	ts.Check(os.Rename(ts.MkAbs(filepath.Join("saved", args[0])), ts.MkAbs(args[0])))
}

package planfile

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"noidle/internal/form"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/export"
	"noidle/internal/report/pdf"
	"noidle/internal/safefile"
	"noidle/internal/seal"
	"noidle/templates"
	"noidle/xlsx"
)

// drawn holds the content of each output.
type drawn struct {
	workbook, pdf, csv []byte
	warnings           []string
	// losesTable is set if a Table of the planner's goes with the old result sheets.
	losesTable bool
}

// write draws every output from the one report, and puts the files in place.
func (out outputs) write(in *input, p *plan.Plan, r *report.Report) (warnings []string, err error) {
	d, err := out.draw(in, p, r)
	if err != nil {
		return nil, err
	}
	if out.inPlace {
		if now, err := os.ReadFile(in.path); err != nil || !bytes.Equal(now, in.data) {
			return nil, in.blame(errors.New("the file changed while it was being solved, and was left as it is; solve it again"))
		}
	}
	out.dropsTyping = out.dropsTyping || d.losesTable
	old := newReplacement(out)
	files := []safefile.File{{
		Path: out.workbook, Write: safefile.Bytes(d.workbook), Source: in.path, Precious: func() bool { return old.workbookIsPrecious(d.workbook) },
	}}
	if out.pdf != "" {
		files = append(files, safefile.File{Path: out.pdf, Write: safefile.Bytes(d.pdf), Precious: old.pdfIsPrecious})
	}
	if out.csv != "" {
		files = append(files, safefile.File{Path: out.csv, Write: safefile.Bytes(d.csv), Precious: func() bool { return old.csvIsPrecious(d.csv) }})
	}
	backups, err := safefile.Replace(files...)
	if err != nil && len(backups) > 0 {
		err = fmt.Errorf("%w\n%s", err, strings.Join(old.warnings(backups), "\n"))
	}
	return append(d.warnings, old.warnings(backups)...), err
}

func (out outputs) draw(in *input, p *plan.Plan, r *report.Report) (d drawn, err error) {
	if out.pdf != "" {
		var document bytes.Buffer
		if d.warnings, err = pdf.Write(&document, r, out.font); err != nil {
			return d, fmt.Errorf("cannot write %s: %w", out.pdf, err)
		}
		d.pdf = seal.PDF(document.Bytes())
	}
	if out.csv != "" {
		var text bytes.Buffer
		if err := export.CSV(&text, r); err != nil {
			return d, fmt.Errorf("cannot write %s: %w", out.csv, err)
		}
		d.csv, out.csvDigest = text.Bytes(), digestOf(text.Bytes())
	}
	if err := out.drawWorkbook(&d, in, p, withRecord(r, out.csvDigest)); err != nil {
		return d, fmt.Errorf("cannot write %s: %w", out.workbook, err)
	}
	return d, nil
}

func withRecord(r *report.Report, csvDigest string) *report.Report {
	if csvDigest == "" {
		return r
	}
	recorded := *r
	recorded.Memo = map[string]string{}
	maps.Copy(recorded.Memo, r.Memo)
	recorded.Memo[csvRecord] = csvDigest
	return &recorded
}

func (out outputs) drawWorkbook(d *drawn, in *input, p *plan.Plan, r *report.Report) error {
	workbook, err := in.inputSheets(p)
	if err != nil {
		return err
	}
	var result bytes.Buffer
	warnings, err := xlsx.WriteResultAs(&result, workbook, r, filepath.Ext(out.workbook))
	if err != nil {
		return err
	}
	d.workbook, d.warnings, d.losesTable = result.Bytes(), append(d.warnings, warnings...), len(warnings) > 0
	// A seal lets a file be replaced without a backup. Solved in place, the planner's own work has no other copy.
	if !out.inPlace || seal.Intact(in.data) {
		d.workbook = seal.Zip(d.workbook)
	}
	return nil
}

// inputSheets is the workbook to which the result sheets are added.
func (in *input) inputSheets(p *plan.Plan) ([]byte, error) {
	var book form.Book
	switch {
	case in.isWorkbook && in.kept == nil:
		return in.data, nil
	case in.isWorkbook:
		return xlsx.AddInput(in.data, templates.Additions(*in.kept)...)
	case in.kept == nil:
		book = templates.FromPlan(p)
	default:
		book = templates.FromExport(p, *in.kept)
	}
	var workbook bytes.Buffer
	err := xlsx.WriteInput(&workbook, book)
	return workbook.Bytes(), err
}

package planfile

import (
	"bytes"
	"errors"
	"io"
	"os"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/export"
	"noidle/internal/report/pdf"
	"noidle/internal/safefile"
	"noidle/templates"
	"noidle/xlsx"
)

// write draws every output from the one report.
func (out outputs) write(in *input, p *plan.Plan, r *report.Report) (warnings []string, err error) {
	workbook := in.data
	if !in.isWorkbook {
		var sheets bytes.Buffer
		if err := xlsx.WriteInput(&sheets, templates.FromPlan(p)); err != nil {
			return nil, err
		}
		workbook = sheets.Bytes()
	}
	if out.inPlace {
		if now, err := os.ReadFile(in.path); err != nil || !bytes.Equal(now, in.data) {
			return nil, in.blame(errors.New("the file changed while it was being solved, and was left as it is; solve it again"))
		}
	}
	files := []safefile.File{{Path: out.workbook, Write: func(w io.Writer) error { return xlsx.WriteResult(w, workbook, r) }}}
	if out.pdf != "" {
		files = append(files, safefile.File{Path: out.pdf, Write: func(w io.Writer) (err error) {
			warnings, err = pdf.Write(w, r, out.font)
			return err
		}})
	}
	if out.csv != "" {
		files = append(files, safefile.File{Path: out.csv, Write: func(w io.Writer) error { return export.CSV(w, r) }})
	}
	err = safefile.Write(files...)
	return warnings, err
}

package xlsx_test

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"

	"noidle/internal/dev/booktest"
	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/build"
	"noidle/internal/report/reporttest"
	"noidle/xlsx"
)

var resultTabs = []string{"Summary", "Gantt", "Job Gantt", "Schedule", "By job", "Work lists"}

func succeed(t testing.TB, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func reportOf(p *plan.Plan) *report.Report { return build.Report(p, reporttest.Schedule(p)) }

// smallReport has a gap: M1 does A1 from 0 to 30 and waits until A2 leaves M2 at 50.
func smallReport() *report.Report {
	return reportOf(reporttest.Plan(2, [][2]int64{{0, 30}, {1, 20}}, [][2]int64{{1, 50}, {0, 10}}))
}

func bytesOf(t testing.TB, f *excelize.File) []byte {
	t.Helper()
	var buffer bytes.Buffer
	succeed(t, f.Write(&buffer))
	return buffer.Bytes()
}

func plainWorkbook(t testing.TB) []byte {
	f := excelize.NewFile()
	succeed(t, f.SetSheetName("Sheet1", "Jobs"), f.SetSheetRow("Jobs", "A1", &[]any{"Job", "Machine", "Duration"}))
	return bytesOf(t, f)
}

// withResult writes a result, and checks in it what would make Excel offer a repair.
func withResult(t *testing.T, workbook []byte, r *report.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	succeed(t, xlsx.WriteResult(&out, workbook, r))
	booktest.Check(t, out.Bytes())
	return out.Bytes()
}

func openResult(t *testing.T, data []byte) *excelize.File {
	t.Helper()
	f, err := excelize.OpenReader(bytes.NewReader(data))
	succeed(t, err)
	return f
}

func rawRows(t *testing.T, f *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
	succeed(t, err)
	return rows
}

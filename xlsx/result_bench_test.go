package xlsx_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"noidle/internal/plan"
	"noidle/internal/report"
	"noidle/internal/report/reporttest"
	"noidle/planfile"
)

// BenchmarkWorkbookToWorkbook solves a Jackson plan from file to file. Beside the time it reports the peak
// memory and, as x-excelize, the ratio to the time that excelize needs to read the plan's cells and to
// stream those of Schedule, By job and Work lists, without styles.
func BenchmarkWorkbookToWorkbook(b *testing.B) {
	for _, operations := range []int{200, 10_000, 100_000} {
		b.Run(strconv.Itoa(operations), func(b *testing.B) {
			jackson := func() *plan.Plan { return reporttest.Random(1, operations/2, 2, 5, 12, 20, 35, 45, 61, 80, 99) }
			path := filepath.Join(b.TempDir(), "plan.xlsx")
			writePlanWorkbook(b, path, jackson())

			peak := watchMemory()
			for b.Loop() {
				succeed(b, errorOf(planfile.Solve(context.Background(), path, planfile.Options{})))
			}
			b.ReportMetric(peak()/1e6, "peak-MB")

			r, began := reportOf(jackson()), time.Now()
			for range b.N {
				readAndStream(b, path, r)
			}
			b.ReportMetric(b.Elapsed().Seconds()/time.Since(began).Seconds(), "x-excelize")
		})
	}
}

// writePlanWorkbook does not stream, so that the text is in shared strings, as Excel has it.
func writePlanWorkbook(b *testing.B, path string, p *plan.Plan) {
	f, row := excelize.NewFile(), 1
	succeed(b, f.SetSheetName("Sheet1", "Jobs"), f.SetSheetRow("Jobs", "A1", &[]any{"Job", "Machine", "Duration"}))
	for _, job := range p.Jobs {
		for _, step := range job.Steps {
			row++
			succeed(b, f.SetSheetRow("Jobs", fmt.Sprint("A", row), &[]any{job.Name, p.Machines[step.Machine].Name, step.Duration}))
		}
	}
	succeed(b, f.SaveAs(path), f.Close())
}

// watchMemory samples what the runtime holds from the system, until the function it returns gives the peak.
func watchMemory() func() float64 {
	debug.FreeOSMemory()
	peak := make(chan float64)
	go func() {
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for most := 0.0; ; {
			metrics.Read(samples)
			most = max(most, float64(samples[0].Value.Uint64()-samples[1].Value.Uint64()))
			select {
			case peak <- most:
				return
			case <-time.After(5 * time.Millisecond):
			}
		}
	}()
	return func() float64 { return <-peak }
}

func readAndStream(b *testing.B, path string, r *report.Report) {
	in, err := excelize.OpenFile(path)
	succeed(b, err)
	rows, err := in.Rows("Jobs")
	succeed(b, err)
	for err == nil && rows.Next() {
		_, err = rows.Columns(excelize.Options{RawCellValue: true})
	}
	succeed(b, err, rows.Close(), in.Close())

	out := excelize.NewFile()
	streamTables(b, out, "Schedule", r.Operations)
	streamTables(b, out, "By job", r.ByJob)
	streamTables(b, out, "Work lists", r.WorkLists[0].Table, r.WorkLists[1].Table)
	file, err := os.Create(path + ".baseline")
	succeed(b, err)
	succeed(b, out.Write(file), file.Close(), out.Close())
}

func streamTables(b *testing.B, f *excelize.File, sheet string, tables ...report.Table) {
	succeed(b, errorOf(f.NewSheet(sheet)))
	stream, err := f.NewStreamWriter(sheet)
	succeed(b, err)
	var values []any
	n := 0
	for _, table := range tables {
		for row := range table.Rows {
			values, n = values[:0], n+1
			for _, cell := range row {
				if cell.Kind == report.Text {
					values = append(values, cell.Text)
				} else {
					values = append(values, cell.Number)
				}
			}
			if err := stream.SetRow("A"+strconv.Itoa(n), values); err != nil {
				b.Fatal(err)
			}
		}
	}
	succeed(b, stream.Flush())
}

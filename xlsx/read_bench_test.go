package xlsx_test

import (
	"bytes"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"noidle/convert"
	"noidle/internal/plan"
	"noidle/xlsx"
)

// BenchmarkRead takes a workbook to a checked plan. It reports the time as a multiple of what excelize needs
// merely to list the cells.
func BenchmarkRead(b *testing.B) {
	for _, rows := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			data := workbookOfRows(b, rows)
			began := time.Now()
			listCells(b, data)
			baseline := time.Since(began)
			for b.Loop() {
				book, err := xlsx.Read(data)
				if err != nil {
					b.Fatal(err)
				}
				if p, err := convert.ReadPlan(book, plan.Hints{}); err != nil || len(p.Jobs) != rows/2 {
					b.Fatal("the plan was not read:", err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)/baseline.Seconds(), "x-excelize")
		})
	}
}

func workbookOfRows(b *testing.B, rows int) []byte {
	file := excelize.NewFile()
	err := file.SetSheetRow("Sheet1", "A1", &[]any{"Job", "Machine", "Duration", "Step", "Customer"})
	for i := 0; i < rows && err == nil; i++ {
		row := []any{fmt.Sprint("Order ", i/2), []string{"Oven", "Press"}[i%2], 1 + i%97, 10 + 10*(i%2), "Stock"}
		err = file.SetSheetRow("Sheet1", fmt.Sprint("A", i+2), &row)
	}
	var data bytes.Buffer
	if err := errors.Join(err, file.Write(&data)); err != nil {
		b.Fatal(err)
	}
	return data.Bytes()
}

func listCells(b *testing.B, data []byte) {
	file, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		b.Fatal(err)
	}
	rows, err := file.Rows("Sheet1")
	for err == nil && rows.Next() {
		_, err = rows.Columns(excelize.Options{RawCellValue: true})
	}
	if err != nil {
		b.Fatal(err)
	}
	if err := errors.Join(rows.Close(), file.Close()); err != nil {
		b.Fatal(err)
	}
}

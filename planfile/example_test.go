package planfile_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"noidle/planfile"
)

func Example() {
	folder, err := os.MkdirTemp("", "plans")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()

	result, err := planfile.Solve(context.Background(), "../samples/oven-and-press.xlsx", planfile.Options{Output: folder})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(filepath.Base(result.Workbook), "idle:", result.Idle)

	finding, err := planfile.Check(result.Workbook, planfile.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(finding.Summary[1])
	// Output:
	// oven-and-press.schedule.xlsx idle: false
	// Finish: 300 minutes
}

// Command noidle schedules a job shop from an Excel workbook, keeping chosen machines from standing idle.
package main

import (
	"os"

	"noidle/internal/app/cli"
)

func main() { os.Exit(cli.Main()) }

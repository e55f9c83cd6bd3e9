// Package cells is a file seen as sheets of cells, whatever its format, and the faults found in them.
package cells

// Book is a workbook, or a text file as a single sheet.
type Book struct {
	Sheets []*Sheet
	// Date1904 is set when date serial numbers count from 1904.
	Date1904 bool
	// Fingerprint is that of the plan from which the result sheets were made, if there are any.
	Fingerprint string
}

// Sheet is a grid of cells. Rows and columns count from 0; rows may differ in length.
type Sheet struct {
	Name   string
	Hidden bool
	// Result is set on a sheet that noidle made.
	Result Result
	Rows   [][]Cell
}

// Result names one of the result sheets, whatever its tab is called.
type Result string

// The result sheets, in workbook order.
const (
	Summary   Result = "Summary"
	Gantt     Result = "Gantt"
	Schedule  Result = "Schedule"
	ByJob     Result = "By job"
	WorkLists Result = "Work lists"
)

// Kind says what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Text   Kind = iota // also an empty cell, and every cell of a text file
	Number             // Value is a decimal number
	Time               // a number formatted as a time or duration: Value is in days
	Date               // a number formatted as a date: Value is a serial number
	Error              // Value is such as #REF!
)

// Cell is a raw value and its kind.
type Cell struct {
	Value string
	Kind  Kind
}

package plan

// Hints settle what a file leaves open. They hold the flags' text; the zero value leaves all to detection.
type Hints struct {
	Sheet  string
	Layout string // one of Layouts
	Unit   string
	// Columns maps a meaning, such as "duration", to a header or a column letter. The meaning "own" takes
	// several, separated by commas.
	Columns map[string]string
	// NoIdle is "all", "none" or machine names separated by commas.
	NoIdle string
	// Aim is a word for the setting First aim, and replaces it.
	Aim string
	// TicksPerUnit, if positive, asks for ticks that divide this one, for times typed elsewhere.
	TicksPerUnit int64
}

// Layouts lists the values of Hints.Layout.
var Layouts = []string{"rows", "pairs", "route", "matrix", "matrix-transposed", "two-sheets"}

// HintError reports a hint that would be wrong for any file.
type HintError string

func (e HintError) Error() string { return string(e) }

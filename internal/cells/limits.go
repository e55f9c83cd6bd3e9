package cells

import "errors"

// The limits of a plan, and of the sheet that holds it.
const (
	MaxOperations = 200_000
	MaxMachines   = 500
	MaxRows       = MaxOperations * 3 / 2 // leaves room for headings and subtotals
	MaxCells      = 8_000_000
	MaxBytes      = 512 << 20
)

// ErrTooLarge reports a sheet with more than MaxRows filled rows or MaxCells cells.
var ErrTooLarge = errors.New("too many rows or cells: a plan may have 200,000 operations at most; split it, or remove finished work")

// The limits of a real shop's rules.
const (
	// MaxChoices bounds the machines that can do one step, and so a machine's Count.
	MaxChoices  = 100
	MaxFamilies = 2000
	// MaxYears bounds how far from the start work can be made to wait.
	MaxYears = 10
)

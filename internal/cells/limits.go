package cells

// The limits of a real shop's rules.
const (
	// MaxChoices bounds the machines that can do one step, and so a machine's Count.
	MaxChoices  = 100
	MaxFamilies = 2000
	// MaxYears bounds how far from the start work can be made to wait.
	MaxYears = 10
)

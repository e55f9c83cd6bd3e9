package solver

// Review is what the checker works out from a schedule, for all who report on it.
type Review struct {
	Score Score
	// End[j][i] is when Problem.Jobs[j].Route[i] ends, and Finish[j] when job j does, its last wait included.
	End    [][]int64
	Finish []int64
	// Machines has the indexes of Problem.Machines.
	Machines []MachineUse
}

// MachineUse is what one machine does.
type MachineUse struct {
	Loads []Load // in order of time
	// Work, Changeover and Idle are the sums over Loads. Idle ranks only on a no-idle machine.
	Work, Changeover, Idle int64
	// Empty is the closed time between the loads of a RunOn machine.
	Empty int64
}

// Load is the operations that run together: just one, on a machine without a Capacity.
type Load struct {
	Steps      []Step
	Start, End int64
	// Work is the time from Start to End, less any pauses.
	Work int64
	// Size is the sum of the operations' sizes. Runs is above 1 for an operation larger than the Capacity.
	Size, Runs int64
	// Free is when the machine became free for this load: the end of the one before or, for the first load of
	// a machine that is not OnNow, ChangeFrom.
	Free int64
	// Idle is the open time from Free to ChangeFrom.
	Idle int64
	// Changeover is the open time from ChangeFrom to Start. Without one, ChangeFrom is Start.
	Changeover, ChangeFrom int64
	// FromFamily is the family that the machine had before, or 0.
	FromFamily int
}

package flexible

// The work of each step, in the units of a budget.
const (
	nodeCost     = 3   // per operation, to update ends and rests after a move
	moveCost     = 200 // making a move and forbidding its reversal
	pathCost     = 25  // per operation of a longest path
	offerCost    = 15  // per move that is as good as the best so far
	placeCost    = 20  // per look for a place on another machine
	lookCost     = 4   // per operation that such a look passes
	saveCost     = 1   // per operation, to keep a point
	loadCost     = 120 // per operation, to breed, sort and time a point
	dispatchCost = 120 // per choice, to build a schedule
	balanceCost  = 10  // per choice and pass, to balance the loads
	compareCost  = 1   // per operation, for the distance between two points
)

// slowOps is the number of operations at which cache misses make a unit of work take twice as long.
const slowOps = 100_000

// cost is the work of a step that takes so much for each operation.
func (m *model) cost(perOp int64) int64 {
	ops := int64(len(m.ops))
	return perOp * ops * (slowOps + ops) / slowOps
}

func (m *model) retimeCost() int64 { return m.cost(nodeCost) }

// stepCost is about the work of one move of the tabu search, for sizing a run. The longest path is taken to hold
// one machine's share of the operations.
func (m *model) stepCost() int64 {
	machines := int64(len(m.MachineRelease))
	return moveCost + m.retimeCost() + (pathCost*int64(len(m.ops))+(placeCost+3*lookCost)*int64(len(m.choices)-len(m.ops)))/machines
}

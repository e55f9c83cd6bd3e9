package solver_test

import (
	"context"
	"fmt"
	"log"

	"noidle/solver"
)

func ExampleSolve() {
	const press, oven = 0, 1
	problem := solver.Problem{
		Machines: []solver.Machine{press: {}, oven: {NoIdle: true}},
		Jobs: []solver.Job{
			{Route: []solver.Operation{{Machine: press, Duration: 10}, {Machine: oven, Duration: 15}}},
			{Route: []solver.Operation{{Machine: press, Duration: 30}, {Machine: oven, Duration: 20}}},
		},
	}
	schedule, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// The first job could enter the oven at 10, but the oven would then wait for the second.
	fmt.Println(schedule.Start, schedule.Score.Makespan, schedule.NoIdle, schedule.Optimal)
	// Output: [[0 25] [10 40]] 60 met true
}

func ExampleCheck() {
	problem := solver.Problem{
		Machines: []solver.Machine{{NoIdle: true}},
		Jobs:     []solver.Job{{Route: []solver.Operation{{Duration: 10}}}, {Route: []solver.Operation{{Duration: 5}}}},
	}
	score, err := solver.Check(problem, [][]int64{{0}, {12}})
	fmt.Printf("%+v %v\n", score, err)
	// Output: {Idle:2 Lateness:0 Makespan:17} <nil>
}

package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"time"

	"noidle/solver"
)

// result is one solver's outcome on one plan. The score comes from solver.Check, for both solvers.
type result struct {
	ran, found, proved bool
	score, bound       solver.Score
	seconds            float64
}

func runOurs(p solver.Problem, limit time.Duration, defaultBudget bool) (result, error) {
	options := solver.Options{TimeLimit: limit}
	if defaultBudget {
		options.TimeLimit = 0
	}
	runtime.GC() // so that no plan pays for the one before
	begun := time.Now()
	schedule, err := solver.Solve(context.Background(), p, options)
	seconds := time.Since(begun).Seconds()
	if err != nil {
		return result{}, err
	}
	score, err := solver.Check(p, schedule.Start)
	return result{true, true, schedule.Optimal, score, schedule.Bound, seconds}, err
}

//go:embed cpsat.py
var script string

// cpSAT is one Python process for all plans, so that its start-up is not measured.
type cpSAT struct {
	process  *exec.Cmd
	requests io.WriteCloser
	answers  *json.Decoder
}

func startCPSAT(python string) (*cpSAT, error) {
	process := exec.Command(python, "-c", script)
	process.Stderr = os.Stderr
	requests, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	c := &cpSAT{process, requests, json.NewDecoder(answers)}
	if err := process.Start(); err != nil {
		return nil, err
	}
	// A first, trivial plan waits out the imports and shows that they work.
	trivial := solver.Problem{Machines: make([]solver.Machine, 1), Jobs: []solver.Job{{Route: []solver.Operation{{Duration: 1}}}}}
	if _, err := c.run(trivial, settings{threads: 1, limit: time.Second}); err != nil {
		c.stop()
		return nil, err
	}
	return c, nil
}

func (c *cpSAT) stop() {
	_ = c.requests.Close() // ends the script's loop; its errors have gone to standard error
	_ = c.process.Wait()
}

func (c *cpSAT) run(p solver.Problem, s settings) (result, error) {
	request := map[string]any{"Problem": p, "Threads": s.threads, "Seconds": s.limit.Seconds()}
	var answer struct {
		Start   [][]int64
		Optimal bool
		Seconds float64
	}
	err := json.NewEncoder(c.requests).Encode(request)
	if err == nil {
		err = c.answers.Decode(&answer)
	}
	if err != nil {
		return result{}, fmt.Errorf("no answer from Python (%w); run: pip install -r internal/dev/bench/requirements.txt", err)
	}
	r := result{ran: true, found: answer.Start != nil, proved: answer.Optimal, seconds: answer.Seconds}
	if r.found {
		r.score, err = solver.Check(p, answer.Start)
	}
	return r, err
}

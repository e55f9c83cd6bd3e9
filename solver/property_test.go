package solver_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"noidle/solver"
)

// TestMain seeds the property tests. Flags such as -rapid.seed and -rapid.checks still override these.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// family describes a kind of random plan.
type family struct {
	machines, minJobs, maxJobs, maxSteps, maxOps int
	maxDuration                                  int64
	alternating, equalTimes, allNoIdle, dates    bool
}

func (f family) draw(t *rapid.T) solver.Problem {
	// rapid favours small values, which would make most plans trivial.
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "plan"), rapid.Uint64().Draw(t, "stream")))
	p := solver.Problem{Machines: make([]solver.Machine, f.machines)}
	for m := range p.Machines {
		p.Machines[m].NoIdle = f.allNoIdle || random.IntN(3) > 0
		if f.dates && random.IntN(3) == 0 {
			p.Machines[m].Release = random.Int64N(2 * f.maxDuration)
		}
	}
	jobs, common := f.minJobs+random.IntN(f.maxJobs-f.minJobs+1), 1+random.Int64N(f.maxDuration)
	for opsLeft := f.maxOps; len(p.Jobs) < jobs; {
		job := solver.Job{Route: make([]solver.Operation, 1+random.IntN(min(f.maxSteps, opsLeft-(jobs-len(p.Jobs)-1))))}
		for i := range job.Route {
			job.Route[i] = solver.Operation{Machine: random.IntN(f.machines), Duration: 1 + random.Int64N(f.maxDuration)}
			if f.alternating && i > 0 {
				job.Route[i].Machine = 1 - job.Route[i-1].Machine
			}
			if f.equalTimes {
				job.Route[i].Duration = common
			}
		}
		if f.dates {
			job.Release, job.Due = random.Int64N(2)*random.Int64N(2*f.maxDuration), random.Int64N(5*f.maxDuration)-2
			job.HasDue, job.Priority = random.IntN(4) > 0, random.Int64N(4)
		}
		p.Jobs, opsLeft = append(p.Jobs, job), opsLeft-len(job.Route)
	}
	return p
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for name, c := range map[string]struct {
		family
		methods []solver.Method // nil for any
	}{
		"jackson":      {family{machines: 2, minJobs: 1, maxJobs: 4, maxSteps: 2, maxOps: 7, maxDuration: 4}, ruleMethods[:1]},
		"equal times":  {family{machines: 2, minJobs: 1, maxJobs: 4, maxSteps: 7, maxOps: 10, maxDuration: 1, alternating: true, allNoIdle: true}, ruleMethods[:3]},
		"two jobs":     {family{machines: 2, minJobs: 2, maxJobs: 2, maxSteps: 6, maxOps: 12, maxDuration: 3, alternating: true}, ruleMethods},
		"equal, mixed": {family{machines: 2, minJobs: 2, maxJobs: 3, maxSteps: 5, maxOps: 9, maxDuration: 2, equalTimes: true}, nil},
		"two machines": {family{machines: 2, minJobs: 2, maxJobs: 3, maxSteps: 5, maxOps: 9, maxDuration: 4}, nil},
		"two, dated":   {family{machines: 2, minJobs: 1, maxJobs: 4, maxSteps: 4, maxOps: 7, maxDuration: 3, dates: true}, nil},
		"shop":         {family{machines: 3, minJobs: 2, maxJobs: 3, maxSteps: 5, maxOps: 9, maxDuration: 3}, nil},
		"shop, dated":  {family{machines: 3, minJobs: 1, maxJobs: 3, maxSteps: 4, maxOps: 7, maxDuration: 3, dates: true}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, func(t *rapid.T) {
				p := c.draw(t)
				want, got := bruteForce(p), mustSolve(t, t.Context(), p, solver.Options{})
				if got.Score != want || got.Bound != want || !got.Optimal {
					t.Fatalf("%+v\nscore %+v, bound %+v, optimal %v; want %+v, proved", p, got.Score, got.Bound, got.Optimal, want)
				}
				if (got.NoIdle == solver.NoIdleImpossible) != (want.Idle > 0) {
					t.Fatalf("%+v\nno-idle is %s, but the least idle time is %d", p, got.NoIdle, want.Idle)
				}
				if c.methods != nil && !slices.Contains(c.methods, got.Method) {
					t.Fatalf("%+v\nmethod %s, want one of %v", p, got.Method, c.methods)
				}
				checkClaimsWithoutSearch(t, p, want)
			})
		})
	}
}

// checkClaimsWithoutSearch stops Solve at its first schedule, when the claims rest on the bounds alone.
func checkClaimsWithoutSearch(t *rapid.T, p solver.Problem, optimum solver.Score) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	got := mustSolve(t, stopped, p, solver.Options{})
	if got.Bound.Idle > optimum.Idle || got.Bound.Lateness > optimum.Lateness || got.Bound.Makespan > optimum.Makespan ||
		got.Optimal && got.Score != optimum || got.NoIdle == solver.NoIdleImpossible && optimum.Idle == 0 {
		t.Fatalf("%+v\nclaims %+v, but the optimum is %+v", p, got, optimum)
	}
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustSolve(t failer, ctx context.Context, p solver.Problem, options solver.Options) solver.Schedule {
	t.Helper()
	schedule, err := solver.Solve(ctx, p, options)
	if err != nil {
		t.Fatalf("%+v\n%v", p, err)
	}
	return schedule
}

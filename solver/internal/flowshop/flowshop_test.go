package flowshop

import (
	"testing"
	"time"

	"noidle/solver/internal/shop"
	"noidle/solver/internal/shoptest"
)

func TestInsertionMakespansAreThoseOfTheExactTiming(t *testing.T) {
	random := shop.Random(1)
	for range 300 {
		machines := 2 + random.Below(5)
		s := shoptest.Kind{Jobs: 2 + random.Below(8), Machines: machines, NoIdle: random.Below(machines + 1), Flow: true}.Draw(&random)
		if !Applies(s) {
			t.Fatalf("%+v is a flow shop", s)
		}
		g := NewGreedy(s, shoptest.JobByJob(s), len(s.NoIdle) == machines && random.Below(4) > 0, &random)
		got := shop.NewTimer(s).Time(g.Run(0, shop.NewBudget(t.Context(), time.Time{}, 50_000))).Score
		if want := (shop.Score{Makespan: g.bestMakespan}); got != want {
			t.Fatalf("%+v\ntimed as %+v, estimated as %+v", s, got, want)
		}
	}
}

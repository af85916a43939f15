package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func mustClose(m *builder.Model) *ls.Model {
	model, err := m.Close()
	if err != nil {
		log.Fatal(err)
	}
	return model
}

// The most valuable load, and among those the one with the fewest items.
func ExampleSolve() {
	m := builder.New()
	take := m.Bool("take", 6)
	m.Require(take.WeightedSum([]int{5, 4, 6, 3, 7, 2}).Le(12))
	m.Maximize(take.WeightedSum([]int{9, 6, 10, 5, 12, 3}))
	m.Minimize(take.Sum())

	result, err := heuristics.Solve(context.Background(), mustClose(m), heuristics.Iterations(5000), heuristics.Threads(2))
	fmt.Println(result.Objectives, result.Solution.Named("take"), result.StopReason, err)
	// Output: [21 2] [1 0 0 0 1 0] optimal <nil>
}

// A search of your own, restarted, on two threads.
func ExampleRun() {
	const n = 50
	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	attacks := m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())

	search := func(w *heuristics.Walk) error {
		model := w.Model()
		cost := model.Constraint(attacks)
		w.Start(func() { model.Randomize(model.Variables()) })
		for w.Next() {
			x := ls.MostViolated(cost)
			x.Set(ls.BestValue(cost, x))
		}
		return nil
	}
	result, err := heuristics.Run(context.Background(), mustClose(m), heuristics.Restarts(search, 10*n), heuristics.Threads(2))
	fmt.Println(result.StopReason, err)
	// Output: solved <nil>
}

// A start that knows one value, and a pin that fixes another.
func ExampleWarmStart() {
	m := builder.New()
	x := m.Int("x", 3, builder.Range(1, 3))
	m.Require(x.AllDifferent())
	model := mustClose(m)

	start := model.NewSolution()
	if err := start.Set(x.At(0), 3); err != nil {
		log.Fatal(err)
	}
	if err := model.Var(x.At(1)).Pin(1); err != nil {
		log.Fatal(err)
	}
	result, err := heuristics.Solve(context.Background(), model, heuristics.WarmStart(start))
	fmt.Println(result.Solution.Named("x"), err)
	// Output: [3 1 2] <nil>
}

// The shortest path through points on a line, by reversals and by pairs of other moves.
func ExampleAnnealing() {
	const n = 12
	m := builder.New()
	stop := m.Int("stop", n, builder.Range(1, n))
	m.Require(stop.AllDifferent())
	m.Minimize(m.ArrayOf(n-1, func(i int) builder.Expr { return stop.At(i + 1).Sub(stop.At(i)).Abs() }).Sum())
	model := mustClose(m)

	vars := model.Vars(stop)
	search := heuristics.Annealing(heuristics.Reverse(vars), heuristics.Compound(heuristics.Swap(vars), heuristics.Insert(vars)))
	result, err := heuristics.Run(context.Background(), model, search, heuristics.Target(n-1), heuristics.Iterations(100000))
	fmt.Println(result.Objectives, result.StopReason, err)
	// Output: [11] target <nil>
}

package lstest

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/lslua/lslua/ls"
)

// rig is one object alone in a model, with random values.
type rig struct {
	*Draw
	model  *ls.Model
	object ls.Objective
	vars   []*ls.Var
}

func newRig(tb testing.TB, entry Entry, seed uint64, st style, size int) (r rig) {
	tb.Helper()
	defer func() {
		if cause := recover(); cause != nil {
			tb.Fatalf("%s: %v", entry.Name, cause)
		}
	}()
	r.Draw = newDraw(seed, st, size)
	r.variable()
	t := entry.Make(r.Draw).Term
	model, err := ls.Compile(ls.Description{Space: &r.space})
	if err != nil {
		failf("%v", err)
	}
	model.Randomize(model.Variables())
	r.model, r.object = model, model.Objective(t)
	if err := model.Err(); err != nil {
		failf("%v", err)
	}
	r.vars = slices.DeleteFunc(slices.Clone(r.object.Variables()), func(x *ls.Var) bool { return !x.Movable() })
	return r
}

// change returns a variable, and a value that it does not have.
func (r rig) change() (*ls.Var, int) {
	x := pick(r.Draw, r.vars...)
	domain := x.Domain()
	if v := domain.At(r.IntN(domain.Size() - 1)); v != x.Value() {
		return x, v
	}
	return x, domain.Max()
}

// CheckAllocations fails if deltas, moves or selectors on an entry's objects allocate memory, once they are warm.
func CheckAllocations(t testing.TB, entry Entry) {
	t.Helper()
	const size, stepsPerRun = 12, 20
	for st := range styles {
		r := newRig(t, entry, uint64(st), st, size)
		r.vars = slices.DeleteFunc(r.vars, func(x *ls.Var) bool { return x.Domain().Size() > longestRow })
		if len(r.vars) == 0 {
			continue
		}
		ask := r.everything()
		run := func() {
			for range stepsPerRun {
				ask()
			}
		}
		// Working room grows to fit the largest move so far, so only a steady rate is a fault.
		if n := testing.AllocsPerRun(8, run); n > 0 && testing.AllocsPerRun(32, run) > 0 {
			t.Errorf("%s: about %v allocations in %d steps of deltas, moves and selectors", entry.Name, n, stepsPerRun)
		}
	}
}

// everything returns a function that uses each delta, selector and move once.
func (r rig) everything() func() {
	o, few := r.object, r.vars[:min(len(r.vars), 4)]
	gauge, solution := r.model.Gauge(o), r.model.Save()
	pair, values, row, blamed := make([]*ls.Var, 2), make([]int, 2), []int(nil), []*ls.Var(nil)
	keep, narrow := func(m ls.Move) bool { return m.Value%2 == 0 }, len(r.vars) == len(o.Variables())
	return func() {
		pair[0], values[0] = r.change()
		pair[1], values[1] = r.change()
		x, y := pair[0], pair[1]
		o.AssignDelta(x, values[0])
		o.SwapDelta(x, y)
		o.MultiDelta(pair, values)
		gauge.Deltas(pair, values)
		row = o.SwapDeltas(x, few, o.AssignDeltas(x, row))
		o.Blame(x)
		ls.MostViolated(o)
		ls.MostViolatedAmong(o, few, nil)
		ls.RandomBlamed(o)
		blamed = ls.Blamed(o, blamed)
		ls.BestValueIf(o, x, keep)
		ls.BestSwap(o, x, few, nil)
		if ls.BestMoveAmong(o, few, keep); narrow && r.oneIn(8) {
			ls.BestMove(o, nil)
		}
		r.model.SaveInto(solution)
		if x.Set(ls.BestValue(o, x)); x.CanSwap(y) {
			x.Swap(y)
		}
		r.model.Restore(solution)
		r.model.Assign(pair, values)
	}
}

// Benchmark measures an entry over bare variables at the sizes n and 10n, and reports nanoseconds at each size:
// for the delta of a random assignment, for making it, and for making it and then finding the most violated variable.
func Benchmark(b *testing.B, entry Entry, n int) {
	b.Helper()
	for _, size := range []int{n, 10 * n} {
		for i, ns := range timings(b, entry, size) {
			b.ReportMetric(ns, fmt.Sprintf("ns/%s@%d", [...]string{"probe", "commit", "select"}[i], size))
		}
	}
	b.ReportMetric(0, "ns/op")
}

func timings(b *testing.B, entry Entry, size int) []float64 {
	b.Helper()
	r := newRig(b, entry, 1, bare, size)
	if len(r.vars) == 0 {
		b.Fatalf("%s has no variable that can move", entry.Name)
	}
	return apply([]func(x *ls.Var, v int){
		func(x *ls.Var, v int) { r.object.AssignDelta(x, v) },
		func(x *ls.Var, v int) { x.Set(v) },
		func(x *ls.Var, v int) { x.Set(v); ls.MostViolated(r.object) },
	}, func(step func(x *ls.Var, v int)) float64 {
		step(r.change()) // the first question builds what it needs
		began := time.Now()
		for range b.N {
			step(r.change())
		}
		return float64(time.Since(began).Nanoseconds()) / float64(b.N)
	})
}

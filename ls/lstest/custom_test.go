package lstest

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/custom"
)

// zigzag is violated by each step between neighbours that exceeds 1. It is built up one capability at a time.
func zigzag(v []int) int {
	return sumOver(len(v)-1, func(i int) int { return excess(v[i], v[i+1]) })
}

func excess(a, b int) int { return min(max(0, abs(a-b)-1), 5) }

// beside returns what argument i would add to the degree with the value v.
func beside(values []int, i, v int) (degree int) {
	if i > 0 {
		degree += excess(values[i-1], v)
	}
	if i+1 < len(values) {
		degree += excess(v, values[i+1])
	}
	return degree
}

func zigzagBlame(values, blame []int) {
	for i, v := range values {
		blame[i] = beside(values, i, v)
	}
}

// remembering answers from the values that it last saw, so it is wrong unless the engine keeps it in step.
type remembering struct{ seen []int }

func (z *remembering) Evaluate(values []int) int {
	z.seen = append(z.seen[:0], values...)
	return zigzag(values)
}

func (z *remembering) Blame(_, blame []int) { zigzagBlame(z.seen, blame) }

func (z *remembering) Row(_ []int, i int, candidates, deltas []int) {
	for k, v := range candidates {
		deltas[k] = beside(z.seen, i, v) - beside(z.seen, i, z.seen[i])
	}
}

type updating struct{ remembering }

func (z *updating) Update(values []int, i, old int) int {
	z.seen[i] = values[i]
	return beside(z.seen, i, values[i]) - beside(z.seen, i, old)
}

func zigzagEntry(name string, blame func(values, blame []int), newEvaluator func() custom.Evaluator) Entry {
	return Entry{name, func(d *Draw) Object {
		x := d.Exprs(d.Size, d.Domain(5))
		return Object{Term: custom.Constraint(custom.Definition{Name: name, New: newEvaluator}, x), Args: x, Cost: zigzag, Blame: blame}
	}}
}

var _ = register(
	zigzagEntry("CustomFunction", nil, func() custom.Evaluator { return custom.Func(zigzag) }),
	zigzagEntry("CustomWithRows", zigzagBlame, func() custom.Evaluator { return &remembering{} }),
	zigzagEntry("CustomWithUpdates", zigzagBlame, func() custom.Evaluator { return &updating{} }),
	Entry{"CustomObjective", func(d *Draw) Object {
		x, cost := d.Exprs(d.Size, ls.Range(0, 4)), func(v []int) int { return zigzag(v) - 3*v[0] }
		definition := custom.Definition{Name: "tilted", New: func() custom.Evaluator { return custom.Func(cost) }}
		return Object{Term: custom.Objective(definition, x), Args: x, Cost: cost}
	}},
)

type wrongUpdate struct{ updating }

func (z *wrongUpdate) Update(values []int, i, old int) int {
	return z.updating.Update(values, i, old) + bit(i == 2 && values[i] == 3)
}

type wrongRow struct{ updating }

func (z *wrongRow) Row(values []int, i int, candidates, deltas []int) {
	z.updating.Row(values, i, candidates, deltas)
	for k, v := range candidates {
		deltas[k] += bit(i == 2 && v == 3 && values[i] != 3)
	}
}

type noBlame struct{ updating }

func (*noBlame) Blame(_, _ []int) {}

type greedy struct{ kept []int }

func (z *greedy) Evaluate(values []int) int {
	z.kept = append([]int(nil), values...)
	return zigzag(values)
}

// witness records failures in place of reporting them.
type witness struct {
	testing.TB
	failure string
}

func (w *witness) Errorf(format string, args ...any) { w.failure = fmt.Sprintf(format, args...) }

func TestFaultsAreCaughtAndReplayed(t *testing.T) {
	for want, entry := range map[string]Entry{
		`delta|row|swap|degree is`: zigzagEntry("WrongUpdate", nil, func() custom.Evaluator { return &wrongUpdate{} }),
		`delta|row`:                zigzagEntry("WrongRow", nil, func() custom.Evaluator { return &wrongRow{} }),
		`no variable is blamed`:    zigzagEntry("NoBlame", nil, func() custom.Evaluator { return &noBlame{} }),
		`the blame on x`:           zigzagEntry("OtherBlame", zigzagBlame, func() custom.Evaluator { return custom.Func(zigzag) }),
		`panic`:                    zigzagEntry("Panic", nil, func() custom.Evaluator { return custom.Func(func(v []int) int { return zigzag(v) + 0*v[1] }) }),
	} {
		t.Run(entry.Name, func(t *testing.T) {
			t.Setenv("LSTEST_SEED", "")
			first, again := &witness{TB: t}, &witness{TB: t}
			Check(first, entry)
			firstLine := regexp.MustCompile(`^.*`)
			require.Regexp(t, want, firstLine.FindString(first.failure))

			t.Setenv("LSTEST_SEED", regexp.MustCompile(`LSTEST_SEED=(\d+)`).FindStringSubmatch(first.failure)[1])
			Check(again, entry)
			require.Equal(t, firstLine.FindString(first.failure), firstLine.FindString(again.failure))
		})
	}
}

func TestAllocationIsCaught(t *testing.T) {
	w := &witness{TB: t}
	CheckAllocations(w, zigzagEntry("Greedy", nil, func() custom.Evaluator { return &greedy{} }))
	require.Contains(t, w.failure, "allocations")
}

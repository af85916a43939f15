package lstest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Random moves on small models seldom reach the states that a search lives in: one long tour, lists that agree for
// hundreds of places, schedules with hardly an overlap. These tests walk among such states.

// walk is a model of one constraint over one array, beside a plain copy of its values.
type walk struct {
	*testing.T
	*rand.Rand
	model  *ls.Model
	values []int
	plain  func(v, blame []int) int
}

func newWalk(t *testing.T, start []int, domain ls.Domain, build func([]ls.Term) ls.Term, plain func(v, blame []int) int) *walk {
	var space ls.Space
	x, err := space.Declare(ls.Declaration{Name: "x", Shape: []int{len(start)}, Domains: []ls.Domain{domain}})
	require.NoError(t, err)
	model, err := ls.Compile(ls.Description{Space: &space, Required: build(x)})
	require.NoError(t, err)
	require.True(t, model.Assign(model.Variables(), start))
	return &walk{t, rand.New(rand.NewPCG(1, 2)), model, slices.Clone(start), plain}
}

// goTo probes and then makes the move to the values, and checks the degree, an entry of a row, and at times the blame.
func (w *walk) goTo(values []int) {
	c, vars := w.model.Required(), w.model.Variables()
	var moved []*ls.Var
	var to []int
	for i, v := range values {
		if v != w.values[i] {
			moved, to = append(moved, vars[i]), append(to, v)
		}
	}
	blame := make([]int, len(values))
	degree := w.plain(values, blame)
	require.Equal(w, degree-c.Violations(), c.MultiDelta(moved, to))
	require.True(w, w.model.Assign(moved, to))
	require.Equal(w, degree, c.Violations())
	if w.IntN(3) == 0 {
		require.Equal(w, blame, apply(vars, c.Blame))
	}
	copy(w.values, values)

	i, other := w.IntN(len(vars)), slices.Clone(values)
	k := w.IntN(vars[i].Domain().Size())
	other[i] = vars[i].Domain().At(k)
	delta := w.plain(other, nil) - degree
	require.Equal(w, delta, c.AssignDelta(vars[i], other[i]))
	require.Equal(w, delta, c.AssignDeltas(vars[i], nil)[k])
}

func TestCircuitAlongTours(t *testing.T) {
	const n = 150
	for partial, build := range map[bool]func([]ls.Term, int) ls.Term{false: constraint.Circuit, true: constraint.Subcircuit} {
		w := newWalk(t, make([]int, n), ls.Range(0, n), func(x []ls.Term) ls.Term { return build(x, 0) },
			func(v, blame []int) int { return tourFaults(v, blame, 0, partial) })
		order, visited, whole := w.Perm(n), n-20*bit(partial), 0
		for range 400 {
			from, length := w.IntN(n), 2+w.IntN(3)
			if w.IntN(8) == 0 {
				length = n
			}
			slices.Reverse(order[from:min(n, from+length)])
			next := make([]int, n)
			for i, place := range order {
				if next[place] = place; i < visited {
					next[place] = order[(i+1)%visited]
				}
			}
			switch i, j := w.IntN(n), w.IntN(n); w.IntN(6) {
			case 0:
				next[i], next[j] = next[j], next[i]
			case 1:
				next[i] = [...]int{i, j, n}[w.IntN(3)]
			}
			w.goTo(next)
			whole += bit(w.model.Violations() == 0)
		}
		require.Greater(t, whole, 200)
	}
}

func TestLexLessOnLongTies(t *testing.T) {
	const n = 200
	w := newWalk(t, make([]int, 2*n), ls.Range(0, 3), func(x []ls.Term) ls.Term { return constraint.LexLess(x[:n], x[n:]) },
		func(v, blame []int) int { return lexFaults(v, blame, 0, true) })
	for range 300 {
		values := make([]int, 2*n)
		for range w.IntN(4) {
			values[w.IntN(2*n)] = w.IntN(4)
		}
		w.goTo(values)
	}
}

func TestDisjunctiveNearFeasibility(t *testing.T) {
	const n, slot = 100, 6
	durations, ones := repeat(n, func() int { return slot - 1 }), slices.Repeat([]int{1}, n)
	home := make([]int, n)
	for i := range home {
		home[i], durations[i] = i*slot, durations[i]-i%3
	}
	w := newWalk(t, home, ls.Range(0, n*slot), func(x []ls.Term) ls.Term { return constraint.Disjunctive(x, apply(durations, expr.Const)) },
		func(v, blame []int) int { return overload(v, durations, ones, 1, onEach(blame, n, 1)) })
	for range 300 {
		i, j := w.IntN(n), w.IntN(n)
		home[i], home[j] = home[j], home[i]
		values := slices.Clone(home)
		for range w.IntN(3) {
			values[w.IntN(n)] = w.IntN(n * slot)
		}
		w.goTo(values)
	}
}

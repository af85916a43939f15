package schedule

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/ls"
)

// workshop is a random model of jobs of three tasks, to which each feature adds something.
type workshop struct {
	*builder.Model
	rng                           *rand.Rand
	start, machine, duration, end builder.Array
}

const jobs, stages, machines, horizon = 4, 3, 3, 600

func (w *workshop) numbers(n, lo, hi int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = lo + w.rng.IntN(hi-lo+1)
	}
	return list
}

func (w *workshop) table(n, lo, hi int) (rows [][]int) {
	for range n {
		rows = append(rows, w.numbers(n, lo, hi))
	}
	return rows
}

func (w *workshop) eachPair(f func(i, j int)) {
	for i := range w.start.Len() {
		for j := range i {
			f(i, j)
		}
	}
}

func (w *workshop) apart(i, j, forth, back int) builder.Constraint {
	return w.end.At(i).Add(forth).Le(w.start.At(j)).Or(w.start.At(i).Sub(w.end.At(j)).Ge(back))
}

// sharings are the ways to say that tasks compete.
var sharings = map[string]func(w *workshop){
	"machines": func(w *workshop) { w.Require(w.start.DisjunctiveOn(w.duration, w.machine)) },
	"unit demands": func(w *workshop) {
		for k := range machines {
			w.Require(w.start.Cumulative(w.duration, w.machine.Eq(k).Truths(), 1))
		}
	},
	"rectangles": func(w *workshop) { w.Require(w.start.NoOverlap2D(w.machine, w.duration, 1)) },
	"pairs": func(w *workshop) {
		w.eachPair(func(i, j int) { w.Require(w.machine.At(i).Eq(w.machine.At(j)).Implies(w.apart(i, j, 0, 0))) })
	},
	"pairs with setups": func(w *workshop) {
		setups := w.table(w.start.Len(), 0, 9)
		w.eachPair(func(i, j int) {
			w.Require(w.machine.At(i).Ne(w.machine.At(j)).Or(w.apart(i, j, setups[i][j], setups[j][i])))
		})
	},
	"setups": func(w *workshop) {
		for k := range machines {
			w.Require(w.start.DisjunctiveWithSetups(w.duration.When(w.machine.Eq(k)), w.numbers(w.start.Len(), 0, 2), w.table(3, 0, 20)))
		}
	},
	"crews": func(w *workshop) {
		for range 14 { // more than one word holds
			w.Require(w.start.Cumulative(w.duration, w.numbers(w.start.Len(), 0, 9), 17))
		}
	},
	"crews of a chosen size": func(w *workshop) {
		w.Require(w.start.Cumulative(w.duration, w.numbers(w.start.Len(), 0, 4), w.Var("size", builder.Range(4, 9))))
	},
}

// features are further constraints that a network can hold.
var features = map[string]func(w *workshop){
	"none":       func(*workshop) {},
	"releases":   func(w *workshop) { w.Require(w.start.Ge(w.numbers(w.start.Len(), 0, 30))) },
	"deadline":   func(w *workshop) { w.Require(w.end.At(stages - 1).Le(45)) },
	"overlap":    func(w *workshop) { w.Require(w.start.At(1).Sub(2).Le(w.start.At(stages))) },
	"most wait":  func(w *workshop) { w.Require(w.start.At(1).Sub(w.end.At(0)).Le(2)) },
	"exact wait": func(w *workshop) { w.Require(w.start.At(1).Eq(w.end.At(0).Add(20))) },
	"fixed":      func(w *workshop) { w.Require(w.start.At(1).Eq(25)) },
	"closed": func(w *workshop) {
		w.Require(w.start.Outside(w.duration.When(w.machine.Eq(0)), [][]int{{5, 12}, {30, 40}}))
	},
	"gap":     func(w *workshop) { w.Require(w.end.At(0).Le(3).Or(w.start.At(0).Ge(20))) },
	"shifts":  func(w *workshop) { w.Require(w.start.At(2).Mod(24).Le(7)) },
	"maximum": func(w *workshop) { w.Require(w.end.At(0).Max(w.end.At(stages)).Lt(w.start.At(2 * stages))) },
	"ends": func(w *workshop) {
		w.Require(w.Int("end", w.start.Len(), builder.Range(0, horizon)).Eq(w.end))
	},
	"if on a machine": func(w *workshop) { w.Require(w.machine.At(0).Eq(1).Implies(w.end.At(0).Le(w.start.At(stages)))) },
}

func newWorkshop(t testing.TB, seed uint64, parts ...func(*workshop)) (*ls.Model, *temporal.Network) {
	w := &workshop{Model: builder.New(), rng: rand.New(rand.NewPCG(seed, 1))}
	w.start = w.Int("start", jobs*stages, builder.Range(0, horizon))
	if seed%2 == 0 {
		w.machine = w.Int("machine", jobs*stages, builder.Range(0, machines-1))
	} else {
		w.machine = w.Array(w.numbers(jobs*stages, 0, machines-1))
	}
	w.duration = w.machine.Map(func(_ int, k builder.Expr) builder.Expr { return w.Array(w.numbers(machines, 1, 9)).Element(k) })
	w.end = w.start.Map(func(i int, s builder.Expr) builder.Expr { return s.Add(w.duration.At(i)) })
	for i := range w.start.Len() {
		if i%stages > 0 {
			w.Require(w.start.At(i).Ge(w.end.At(i - 1)))
		}
	}
	for _, part := range parts {
		part(w)
	}
	w.Minimize(w.end.Max())
	model, err := w.Close()
	require.NoError(t, err)
	model.Seed(seed)
	net := temporal.Find(model, structure.Loose(model).Constraints)
	require.NotNil(t, net)
	return model, net
}

// alone is the pace of a tactic that hears of no other.
type alone struct{ model *ls.Model }

func (a alone) Best() (*ls.Solution, []int) { return a.model.Save(), []int{1, 0} }
func (alone) Halted() bool                  { return false }

func stateOf(model *ls.Model, net *temporal.Network) *tactic.SearchState {
	plan := structure.Loose(model)
	plan.Constraints = net.Unknown
	return tactic.NewSearchState(model, plan, alone{model}, false)
}

func eachWorkshop(t *testing.T, test func(t *testing.T, model *ls.Model, net *temporal.Network)) {
	for sharing, share := range sharings {
		for feature, add := range features {
			t.Run(sharing+"/"+feature, func(t *testing.T) {
				for seed := range uint64(2) {
					model, net := newWorkshop(t, seed, share, add)
					test(t, model, net)
				}
			})
		}
	}
}

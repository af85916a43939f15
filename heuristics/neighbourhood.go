package heuristics

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Neighbourhood describes a way to draw random moves, for [Annealing], [LateAcceptance] and [Tabu].
// Its variables may be those of the model or of any clone. Moves leave pinned variables in place,
// and one that would give a variable a value outside its domain is dropped.
//
// Such a search starts where permutations, counts and circuits hold, and then judges each move by all the constraints.
type Neighbourhood struct {
	bind func(*tactic.SearchState) draw
}

// draw adds to a move, and reports whether it could.
type draw func(*Move) bool

func nothing(*Move) bool { return false }

func (n Neighbourhood) bound(g *tactic.SearchState) draw {
	if n.bind == nil {
		g.Model.Fail(errors.New("a neighbourhood is empty; make it with Assign, Swap or one of their kin"))
		return nothing
	}
	return n.bind(g)
}

// among returns a neighbourhood over the movable ones of the variables, which needs at least fewest of them.
func among(vars []*ls.Var, fewest int, bind func(g *tactic.SearchState, vars []*ls.Var) draw) Neighbourhood {
	vars = slices.Clone(vars)
	return Neighbourhood{func(g *tactic.SearchState) draw {
		var own []*ls.Var
		for i, x := range vars {
			if x != nil {
				x = g.Model.Var(x)
			}
			if x == nil {
				g.Model.Fail(fmt.Errorf("element %d of a neighbourhood is not a variable of this model; get the list from Model.Vars", i))
				return nothing
			}
			if x.Movable() {
				own = append(own, x)
			}
		}
		if len(own) < fewest {
			return nothing
		}
		return bind(g, own)
	}}
}

// Assign gives one of the variables another value.
func Assign(vars []*ls.Var) Neighbourhood {
	return among(vars, 1, func(g *tactic.SearchState, vars []*ls.Var) draw {
		return func(m *Move) bool {
			x := vars[g.Rand.IntN(len(vars))]
			m.Set(x, moves.OtherValue(g.Rand, x))
			return true
		}
	})
}

// Swap exchanges the values of two of the variables.
func Swap(vars []*ls.Var) Neighbourhood {
	return among(vars, 2, func(g *tactic.SearchState, vars []*ls.Var) draw {
		return func(m *Move) bool {
			for range 8 {
				x, y := vars[g.Rand.IntN(len(vars))], vars[g.Rand.IntN(len(vars))]
				if u, v := m.Value(x), m.Value(y); u != v && x.Allows(v) && y.Allows(u) {
					m.Set(x, v)
					m.Set(y, u)
					return true
				}
			}
			return false
		}
	})
}

// Insert takes one value out of the list and puts it back elsewhere. The values in between move up.
func Insert(vars []*ls.Var) Neighbourhood {
	return reorder(vars, func(rng *rand.Rand) moves.Shuffle { return moves.Shuffle(rng.IntN(2)) })
}

// Reverse turns round the values in a stretch of the list.
func Reverse(vars []*ls.Var) Neighbourhood {
	return reorder(vars, func(*rand.Rand) moves.Shuffle { return moves.Reversed })
}

func reorder(vars []*ls.Var, choose func(*rand.Rand) moves.Shuffle) Neighbourhood {
	return among(vars, 2, func(g *tactic.SearchState, vars []*ls.Var) draw {
		var values []int
		return func(m *Move) bool {
			length, how := 1+moves.Length(g.Rand, len(vars)-1), choose(g.Rand)
			stretch := vars[g.Rand.IntN(len(vars)-length+1):][:length]
			values = values[:0]
			for _, x := range stretch {
				values = append(values, m.Value(x))
			}
			for k, x := range stretch {
				m.Set(x, values[how.From(k, length)])
			}
			return true
		}
	})
}

// RuinRecreate gives count of the variables random values, and then to each in turn its best.
func RuinRecreate(vars []*ls.Var, count int) Neighbourhood {
	return among(vars, 1, func(g *tactic.SearchState, vars []*ls.Var) draw {
		if count < 1 {
			g.Model.Fail(fmt.Errorf("RuinRecreate is to ruin %d variables; give at least 1", count))
			return nothing
		}
		composer, count := tactic.NewComposer(g), min(count, len(vars))
		var whole moves.Move
		return func(m *Move) bool {
			if !m.allowed() {
				return false
			}
			for k := range count {
				pick := k + g.Rand.IntN(len(vars)-k)
				vars[k], vars[pick] = vars[pick], vars[k]
			}
			composer.Assume(&m.draft.Move)
			composer.Recreate(&whole, vars[:count])
			m.draft.Clear()
			for i, x := range whole.Vars {
				m.Set(x, whole.Values[i])
			}
			return true
		}
	})
}

// CustomMoves makes a neighbourhood of a function that adds to a move, and reports whether it could.
// It gets one such function from bind for each model that is searched, which may be a clone.
// That function should draw from the model's Rand, and must not move the model itself.
func CustomMoves(bind func(model *ls.Model) func(*Move) bool) Neighbourhood {
	if bind == nil {
		return Neighbourhood{}
	}
	return Neighbourhood{func(g *tactic.SearchState) draw {
		var own draw // bound at the first draw, on the walk's own goroutine
		return func(m *Move) bool {
			if own == nil {
				own = bind(g.Model)
			}
			return own != nil && own(m)
		}
	}}
}

func bindAll(g *tactic.SearchState, list []Neighbourhood) []draw {
	draws := make([]draw, len(list))
	for i, n := range list {
		draws[i] = n.bound(g)
	}
	return draws
}

// Union draws from one of the neighbourhoods, each as often as the others. List one twice to double its share.
func Union(neighbourhoods ...Neighbourhood) Neighbourhood {
	list := slices.Clone(neighbourhoods)
	return Neighbourhood{func(g *tactic.SearchState) draw {
		draws := bindAll(g, list)
		return func(m *Move) bool { return len(draws) > 0 && draws[g.Rand.IntN(len(draws))](m) }
	}}
}

// Compound makes one move of a move from each neighbourhood. Each sees the values that those before it have given.
func Compound(neighbourhoods ...Neighbourhood) Neighbourhood {
	list := slices.Clone(neighbourhoods)
	return Neighbourhood{func(g *tactic.SearchState) draw {
		draws := bindAll(g, list)
		return func(m *Move) bool { return !slices.ContainsFunc(draws, func(d draw) bool { return !d(m) }) }
	}}
}

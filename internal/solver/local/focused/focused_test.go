package focused

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

type alone struct{}

func (alone) Best() (*ls.Solution, []int) { return nil, []int{1} }
func (alone) Halted() bool                { return false }

func permutation(m *builder.Model, n int) builder.Array {
	x := m.Int("x", n, builder.Range(1, n))
	m.Require(x.AllDifferent())
	return x
}

func differences(x builder.Array, apart int) builder.Array {
	return x.Slice(apart, x.Len()).Map(func(i int, e builder.Expr) builder.Expr { return e.Sub(x.At(i)) })
}

func distances(x builder.Array) builder.Array {
	return differences(x, 1).Map(func(_ int, e builder.Expr) builder.Expr { return e.Abs() })
}

func costas(n int) func(*builder.Model) builder.Array {
	return func(m *builder.Model) builder.Array {
		x := permutation(m, n)
		for d := 1; d < n-1; d++ {
			m.Require(differences(x, d).AllDifferent())
		}
		return x
	}
}

func pairs(tie func(x, y builder.Expr, gap int) builder.Constraint) func(*builder.Model) builder.Array {
	return func(m *builder.Model) builder.Array {
		const n = 12
		x := permutation(m, 2*n)
		for i := range n {
			m.Require(tie(x.At(i), x.At(n+i), i+2))
		}
		return x
	}
}

var puzzles = map[string]func(*builder.Model) builder.Array{
	"square": func(m *builder.Model) builder.Array {
		const n = 6
		x := permutation(m, n*n)
		for i, square := 0, x.Reshape(n, n); i < n; i++ {
			m.Require(square.Row(i).Sum().Eq(111), square.Column(i).Sum().Eq(111))
		}
		return x
	},
	"differences": costas(10),
	"two sums that differ": func(m *builder.Model) builder.Array {
		x := costas(8)(m)
		m.Require(x.At(0).Add(x.At(3)).Ne(x.At(1).Sub(x.At(4)).Add(7)))
		return x
	},
	"distances": func(m *builder.Model) builder.Array {
		x := permutation(m, 20)
		m.Require(distances(x).AllDifferent())
		return x
	},
	"declared distances": func(m *builder.Model) builder.Array {
		x, d := permutation(m, 14), m.Int("d", 13, builder.Range(1, 13))
		m.Require(d.Eq(distances(x)).And(), d.AllDifferent())
		return x
	},
	"pairs either way": pairs(func(x, y builder.Expr, gap int) builder.Constraint { return x.Sub(y).Abs().Eq(gap) }),
	"pairs in order":   pairs(func(x, y builder.Expr, gap int) builder.Constraint { return x.Add(gap).Eq(y) }),
	"ruler": func(m *builder.Model) builder.Array {
		x := m.Int("x", 6, builder.Range(0, 22))
		var gaps []any
		for d := 1; d < x.Len(); d++ {
			gaps = append(gaps, differences(x, d))
		}
		m.Require(differences(x, 1).Gt(0).And(), m.Array(gaps...).AllDifferent())
		return x
	},
	"spare values": func(m *builder.Model) builder.Array {
		x := m.Int("x", 8, builder.Values(-9, -4, -3, -1, 0, 2, 3, 5, 6, 8, 11, 14))
		m.Require(x.AllDifferent(), distances(x).AllDifferent(), x.WeightedSum([]int{3, -2, 5, 1, -7, 2, 2, 4}).Eq(17))
		m.Require(x.At(1).Sub(x.At(5)).Abs().Ge(9), x.At(3).Neg().Le(-2), x.At(2).Sub(x.At(6)).Abs().Neg().Add(1).Ge(-3))
		return x
	},
}

func start(t *testing.T, m *builder.Model, seed uint64, pin func(*ls.Model)) *Search {
	model, err := m.Close()
	require.NoError(t, err)
	if pin != nil {
		pin(model)
	}
	model.Seed(seed)
	plan := structure.Grouped(model, structure.Loose(model))
	form := Read(model, plan)
	require.NotNil(t, form)
	s := New(tactic.NewSearchState(model, plan, alone{}, false), form)
	s.Start(moves.Random)
	s.Begin()
	return s
}

func TestSolvesAloneAlsoWithAPinOrAnUnknownConstraint(t *testing.T) {
	for name, state := range puzzles {
		for seed := range uint64(6) {
			t.Run(fmt.Sprint(name, seed), func(t *testing.T) {
				m := builder.New()
				x := state(m)
				var pin func(*ls.Model)
				switch seed % 3 {
				case 1:
					m.Require(x.At(0).Mul(x.At(x.Len() - 1)).Mod(3).Eq(0))
				case 2:
					pin = func(model *ls.Model) { require.NoError(t, model.Var(x.At(2)).Pin(6)) }
				}
				s := start(t, m, seed, pin)
				assert.Len(t, s.rest, map[bool]int{true: 1}[seed%3 == 1])
				for steps := 0; steps < 2000 && s.Model.Violations() > 0; steps++ {
					s.Step()
				}
				require.NoError(t, s.Model.Err())
				assert.Zero(t, s.Model.Violations())
			})
		}
	}
}

// recount works out the cost and the faults from the values alone.
func recount(t *tally) (cost int, faults []int32) {
	counts := make([]int, len(t.cells))
	for i, s := range t.sums {
		value := s.constant
		for _, a := range s.addends {
			value += a.coef * t.values[a.x]
		}
		if s.absolute && value < 0 {
			value = -value
		}
		if i >= len(t.rows) {
			counts[s.origin+value]++
		} else if r := t.rows[i]; value < r.least || value > r.most {
			cost, faults = cost+t.rowWeights[i]*min(max(r.least-value, value-r.most), r.ceiling), append(faults, int32(i))
		}
	}
	for i, c := range t.cells {
		if price := int(c.crowdPrice)*max(counts[i]-1, 0) + int(c.emptyPrice)*max(1-counts[i], 0); price > 0 {
			cost, faults = cost+price, append(faults, int32(len(t.rows)+i))
		}
	}
	return cost, faults
}

func randomChange(s *Search, rng *rand.Rand) change {
	for {
		x := rng.IntN(len(s.vars))
		if c, ok := s.changeTo(int32(x), s.vars[x].domain.At(rng.IntN(s.vars[x].domain.Size()))); ok {
			return c
		}
	}
}

func TestDeltasAndFaultsMatchARecountAndTheModel(t *testing.T) {
	for name, state := range puzzles {
		t.Run(name, func(t *testing.T) {
			m, rng := builder.New(), rand.New(rand.NewPCG(1, 2))
			state(m)
			s := start(t, m, 1, nil)
			solved := 0
			for range 1500 {
				if s.countFaults() > 0 && rng.IntN(200) > 0 {
					s.makeMove()
				} else {
					c := randomChange(s, rng)
					before, _ := recount(s.tally)
					delta := s.probe(c, (*tally).shiftRows) + s.probe(c, (*tally).shiftCliques)
					s.apply(c)
					after, _ := recount(s.tally)
					require.Equal(t, after-before, delta)
				}
				_, faults := recount(s.tally)
				require.Equal(t, faults, slices.Sorted(slices.Values(s.faults.Members())))
				s.publish()
				require.Equal(t, len(faults) == 0, s.Model.Violations() == 0)
				solved += 1 - min(len(faults), 1)
			}
			assert.Positive(t, solved)
		})
	}
}

func TestBitboardMatchesTheCounts(t *testing.T) {
	spare := func(m *builder.Model) builder.Array {
		x := m.Int("x", 7, builder.Range(0, 30))
		m.Require(x.AllDifferent(), x.PlusIndex(2).AllDifferent(), differences(x, 1).AllDifferent(), differences(x, 2).AllDifferent())
		return x
	}
	for _, state := range []func(*builder.Model) builder.Array{costas(9), costas(32), spare} {
		m, rng := builder.New(), rand.New(rand.NewPCG(3, 4))
		state(m)
		s, compared := start(t, m, 1, nil), 0
		require.NotNil(t, s.board)
		for range 3000 {
			c := randomChange(s, rng)
			s.board.refresh()
			if !slices.ContainsFunc(s.cells, func(c cell) bool { return c.count > 2 }) {
				require.Equal(t, s.probe(c, (*tally).shiftCliques), s.board.cliqueDelta(c))
				compared++
			}
			if s.countFaults() > 0 {
				s.makeMove()
			} else {
				s.apply(c)
			}
		}
		assert.Greater(t, compared, 300)
	}
}

func TestMovesAllocateNothing(t *testing.T) {
	m := builder.New()
	costas(24)(m)
	assert.Zero(t, testing.AllocsPerRun(200, start(t, m, 1, nil).makeMove))
}

func TestOtherModelsAreLeftAlone(t *testing.T) {
	for name, state := range map[string]func(*builder.Model){
		"values to spare": func(m *builder.Model) {
			x := m.Int("x", 5, builder.Range(1, 20))
			m.Require(x.AllDifferent(), x.Sum().Eq(50))
		},
		"crossing permutations": func(m *builder.Model) {
			x := m.Matrix("x", 4, 4, builder.Range(1, 4))
			for i := range 4 {
				m.Require(x.Row(i).AllDifferent(), x.Column(i).AllDifferent(), x.At(i, i).Add(x.At(0, 1)).Le(6))
			}
		},
		"products": func(m *builder.Model) {
			x := permutation(m, 6)
			for i := range 5 {
				m.Require(x.At(i).Mul(x.At(i + 1)).Le(18))
			}
		},
		"huge sums": func(m *builder.Model) {
			x := permutation(m, 6)
			m.Require(x.At(0).Mul(1 << 40).Add(x.At(1)).Ge(1<<41 + 3))
		},
	} {
		m := builder.New()
		state(m)
		model, err := m.Close()
		require.NoError(t, err)
		assert.Nil(t, Read(model, structure.Grouped(model, structure.Loose(model))), name)
	}
}

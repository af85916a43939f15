package fused_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// dice makes the random parts of a small model.
type dice struct {
	*rand.Rand
	m       *builder.Model
	x       builder.Array
	weights builder.Array
}

func (d dice) pair() (x, y builder.Expr) {
	order := d.Perm(d.x.Len())
	return d.x.At(order[0]), d.x.At(order[1])
}

func (d dice) relate(l builder.Expr, r builder.Operand) builder.Constraint {
	return []func(builder.Operand) builder.Constraint{l.Eq, l.Ne, l.Le, l.Lt, l.Ge, l.Gt}[d.IntN(6)](r)
}

func (d dice) weigh(c builder.Constraint) builder.Constraint {
	switch weight := d.weights.At(d.IntN(d.weights.Len())); d.IntN(6) {
	case 0:
		return c.Weight(3)
	case 1:
		return c.Weight(weight.Add(d.IntN(2)))
	case 2:
		return c.Weight(2).Satisfaction().Weight(weight).Weight(2)
	}
	return c
}

// differences returns those of random pairs or of a chain, with or without their signs.
func (d dice) differences() builder.Array {
	chain, signed := d.IntN(2) == 0, d.IntN(2) == 0
	return d.m.ArrayOf(d.x.Len()-1, func(i int) builder.Expr {
		x, y := d.pair()
		if chain {
			x, y = d.x.At(i+1), d.x.At(i)
		}
		difference := x.Sub(y).Add(d.IntN(3) - 1)
		if signed {
			return difference
		}
		return difference.Abs()
	})
}

// system returns a maker of systems of weighted constraints of one shape.
func system(member func(dice) builder.Constraint) func(dice) ls.Source {
	return func(d dice) ls.Source {
		return d.m.ConstraintsOf(20, func(int) builder.Constraint { return d.weigh(member(d)) }).And()
	}
}

func plainClashes(d dice) ls.Source {
	return d.m.ConstraintsOf(20, func(int) builder.Constraint {
		x, y := d.pair()
		return x.Ne(y)
	}).And()
}

func mixedDomains(rng *rand.Rand) ls.Domain {
	return []ls.Domain{ls.Range(0, 4), ls.Range(-2, 3), ls.Range(0, 1), ls.Values(-1, 0, 2, 3, 7)}[rng.IntN(4)]
}

func only(domain ls.Domain) func(*rand.Rand) ls.Domain {
	return func(*rand.Rand) ls.Domain { return domain }
}

type shape struct {
	node   string // what the fused node is called
	domain func(*rand.Rand) ls.Domain
	make   func(dice) ls.Source
}

var shapes = map[string]shape{
	"clashes": {"binary network", only(ls.Range(1, 4)), system(func(d dice) builder.Constraint {
		x, y := d.pair()
		return x.Ne(y)
	})},
	"plain clashes":                {"binary network", only(ls.Range(-1, 1)), plainClashes},
	"plain clashes of many values": {"binary network", only(ls.Range(1, 65)), plainClashes},
	"links": {"binary network", mixedDomains, system(func(d dice) builder.Constraint {
		x, y := d.pair()
		if d.IntN(4) == 0 {
			return x.Ne(y.Add(d.IntN(3) - 1))
		}
		return d.relate(x.Sub(y).Add(d.IntN(3)-1).Abs().Add(d.IntN(2)), d.IntN(5))
	})},
	"rows": {"linear rows", mixedDomains, system(func(d dice) builder.Constraint {
		terms := d.m.ArrayOf(4, func(int) builder.Expr { return d.x.At(d.IntN(d.x.Len())) })
		return d.relate(terms.WeightedSum([]int{d.IntN(5) - 2, 1, -1, 3}), d.x.At(0).Add(d.IntN(4)))
	})},
	"clauses": {"linear rows", only(ls.Range(0, 1)), system(func(d dice) builder.Constraint {
		literal := func() builder.Constraint {
			x := d.x.At(d.IntN(d.x.Len()))
			return []builder.Constraint{x.Eq(0), x.Eq(1), x.Ge(1), x.Eq(1).Not(), x.Neg().Ne(-1), x.Le(1)}[d.IntN(6)]
		}
		return literal().Or(literal()).Or(literal())
	})},
	"short clauses": {"short clauses", mixedDomains, system(func(d dice) builder.Constraint {
		order := d.Perm(d.x.Len())
		return d.m.ConstraintsOf(2+d.IntN(3), func(i int) builder.Constraint {
			x, v := d.x.At(order[i]).Add(d.IntN(2)), d.IntN(4)
			return []builder.Constraint{d.relate(x, v), d.relate(x, v).Not(), d.relate(d.m.Const(v), x), d.relate(d.m.Const(v), x).Not()}[d.IntN(4)]
		}).Or()
	})},
	"distances as two cases": {"binary network", mixedDomains, system(func(d dice) builder.Constraint {
		x, y := d.pair()
		k := d.IntN(4) - 1
		return []builder.Constraint{
			x.Sub(y).Gt(k).Or(y.Sub(x).Gt(k)), x.Add(k).Le(y).Or(x.Ge(y.Add(k + 2))), x.Sub(y).Eq(k).Or(y.Eq(x.Add(k + 2))),
		}[d.IntN(3)]
	})},
	"tables made in a loop": {"pair costs", only(ls.Range(1, 3)), func(d dice) ls.Source {
		flat := d.IntN(2) == 0
		return d.m.ArrayOf(3, func(int) builder.Expr {
			x, y := d.pair()
			if flat {
				return d.m.Array([]int{4, 1, 7, 0, 2, 9, 3, 3, 8}).Element(x.Sub(1).Mul(3).Add(y).Sub(1))
			}
			return d.m.ConstMatrix([][]int{{4, 1, 7}, {0, 2, 9}, {3, 3, 8}}).Element(x.Sub(1), y.Sub(1))
		}).Sum()
	}},
	"pair costs": {"pair costs", only(ls.Range(1, 4)), func(d dice) ls.Source {
		cells, symmetric := [][]int{make([]int, 4), make([]int, 4), make([]int, 4), make([]int, 4)}, d.IntN(2) == 0
		for i := range 16 {
			if cells[i/4][i%4] = d.IntN(20) - 5; symmetric {
				cells[i%4][i/4] = cells[i/4][i%4]
			}
		}
		table := d.m.ConstMatrix(cells)
		return d.m.ArrayOf(12, func(int) builder.Expr {
			x, y := d.pair()
			return table.Element(x.Sub(1), y.Sub(1)).Mul(d.IntN(7) - 2)
		}).Sum()
	}},
	"missing differences": {"distinct differences", mixedDomains, func(d dice) ls.Source {
		if d.IntN(2) == 0 {
			return d.differences().MaxNbDistinct()
		}
		return d.differences().MaxNbDistinctWeighted(ls.Values(-3, 1, 2, 4, 40), []int{3, 1, 8, 64, 5})
	}},
	"repeated differences": {"distinct differences", mixedDomains, func(d dice) ls.Source {
		return d.m.ConstraintsOf(12, func(i int) builder.Constraint {
			if i < 2 {
				return d.x.PlusIndex(i).AllDifferent()
			}
			return d.differences().AllDifferent().Weight(1 + i%2)
		}).And()
	}},
	"meetings": {"counted equalities", mixedDomains, system(func(d dice) builder.Constraint {
		order := d.Perm(d.x.Len())
		equal := d.m.ConstraintsOf(3, func(i int) builder.Constraint {
			return d.x.At(order[2*i]).Eq(d.x.At(order[2*i+1]).Add(d.IntN(2)))
		})
		return []func(builder.Operand) builder.Constraint{equal.AtMost, equal.AtLeast, equal.Exactly}[d.IntN(3)](d.IntN(4))
	})},
}

func TestFusedNodesMatchTheGeneralProbe(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(15) {
				compareWithGeneral(t, shape, seed)
			}
		})
	}
}

func compareWithGeneral(t *testing.T, shape shape, seed uint64) {
	d := dice{Rand: rand.New(rand.NewPCG(seed, 0)), m: builder.New()}
	domains := make([]ls.Domain, 8)
	for i := range domains {
		domains[i] = shape.domain(d.Rand)
	}
	d.x, d.weights = d.m.IntEach("x", domains), d.m.Params("w", 3, ls.Range(0, 4))
	source := shape.make(d)
	fast, err := d.m.Close()
	require.NoError(t, err)
	general := fast.CloneGeneral()
	if seed == 0 { // the profile tells what was fused, but hides the tables from the selectors
		fast.Profile()
	}
	got, want := fast.Objective(source), general.Objective(source)
	all := d.m.Array(d.x, d.weights)
	xs, ys := fast.Vars(all), general.Vars(all)
	value := func(i int) int { return xs[i].Domain().At(d.IntN(xs[i].Domain().Size())) }

	for step := range 150 {
		i, j := d.IntN(len(xs)), d.IntN(len(xs))
		values := []int{value(i), value(j)}
		require.Equal(t, want.AssignDelta(ys[i], values[0]), got.AssignDelta(xs[i], values[0]), "seed %d", seed)
		require.Equal(t, want.MultiDelta([]*ls.Var{ys[i], ys[j]}, values), got.MultiDelta([]*ls.Var{xs[i], xs[j]}, values), "seed %d", seed)
		if step > 10 && step%50 < 30 { // tables start late, and go stale in the pauses
			require.Equal(t, want.AssignDeltas(ys[j], nil), got.AssignDeltas(xs[j], nil), "seed %d", seed)
			require.Equal(t, want.SwapDeltas(ys[j], ys, nil), got.SwapDeltas(xs[j], xs, nil), "seed %d", seed)
			changes := func(move ls.Move) bool { return (move.Value+move.Var.Index())%3 != 0 }
			wantMove, _ := ls.BestMove(want, changes)
			gotMove, found := ls.BestMove(got, changes)
			require.Equal(t, wantMove.Delta, gotMove.Delta, "seed %d", seed)
			if found {
				require.Equal(t, gotMove.Delta, got.AssignDelta(gotMove.Var, gotMove.Value), "seed %d", seed)
				require.NotEqual(t, gotMove.Var.Value(), gotMove.Value, "seed %d", seed)
			}
			for k := range xs {
				require.Equal(t, want.Blame(ys[k]), got.Blame(xs[k]), "seed %d", seed)
			}
		}
		fast.Assign([]*ls.Var{xs[i], xs[j]}, values)
		general.Assign([]*ls.Var{ys[i], ys[j]}, values)
		require.Equal(t, want.Cost(), got.Cost(), "seed %d", seed)
	}
	require.NoError(t, fast.Err())
	var nodes []string
	for _, usage := range fast.Usage() {
		nodes = append(nodes, usage.Name)
	}
	if seed == 0 {
		require.Contains(t, nodes, shape.node, "the shape was not fused")
	}
}

package normal_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	b "github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// jumble states constraints that come close to what the rules look for, and often miss it by a detail.
type jumble struct {
	*rand.Rand
	m       *b.Model
	x       b.Array
	hot     b.Matrix // of Booleans, if boolean
	boolean bool
}

const jumbled, jumbledValues = 5, 4

func (j jumble) rarely() int { return j.IntN(12) / 11 }

func (j jumble) is(i, v int) b.Constraint {
	if j.boolean && v >= 0 && v < jumbledValues {
		return []b.Constraint{j.hot.At(i, v).Eq(1), j.hot.At(i, v).Ne(0), j.hot.At(i, v).Ge(1)}[j.IntN(3)]
	}
	return j.x.At(i).Add(j.rarely()).Eq(v + j.rarely())
}

func (j jumble) truth(i, v int) b.Expr {
	switch c := j.is(i, v); j.IntN(5) {
	case 0:
		return j.m.If(c, 1, j.rarely())
	case 1:
		return j.m.Const(1).Sub(c.Not().Truth())
	default:
		return c.Truth()
	}
}

func (j jumble) relate(l b.Expr, r b.Operand, how int) b.Constraint {
	return []func(b.Operand) b.Constraint{l.Le, l.Le, l.Eq, l.Ge, l.Lt, l.Ne}[how%6](r)
}

// counts returns a limit on each value of one list.
func (j jumble) counts() b.Constraints {
	how, bound, style, slope := j.IntN(6), j.IntN(3), j.IntN(6), j.IntN(4)/3
	weights := numbers(j.Rand, jumbled, 4)
	return j.m.ConstraintsOf(jumbledValues+slope*jumbled, func(v int) b.Constraint {
		v += j.rarely()
		truths := j.m.ArrayOf(jumbled-j.rarely(), func(i int) b.Expr {
			if value := v - slope*i; value >= 0 && value < jumbledValues {
				return j.truth(i, value)
			}
			return j.m.Const(0)
		})
		count := truths.Sum()
		switch style {
		case 0:
			count = truths.WeightedSum(weights[:truths.Len()])
		case 1:
			count = truths.WeightedSum(numbers(j.Rand, truths.Len(), 3))
		case 2:
			count = j.x.PlusIndex(slope).Count(v).Sub(j.x.At(j.IntN(jumbled)).Mul(j.IntN(2)))
		case 3:
			return truths.Eq(1).AtMost(bound - j.rarely())
		}
		return j.relate(count, bound+j.rarely()-j.rarely(), how+j.rarely()).Weight(1 + j.rarely())
	})
}

func (j jumble) differences() b.Constraints {
	var list []b.Condition
	slope, style := j.IntN(2), j.IntN(6)
	pairs(jumbled, func(p, q int) {
		x, y, gap := j.x.At(p), j.x.At(q), slope*(q-p)+j.rarely()
		list = append(list, []b.Constraint{
			x.Ne(y.Add(gap)), x.Sub(y).Abs().Ne(gap), x.Lt(y.Add(gap)).Or(x.Gt(y.Add(gap - j.rarely()))),
			x.Sub(y).Eq(gap).Or(y.Sub(x).Eq(j.IntN(4))), x.Mul(2).Add(p).Ne(y.Mul(2).Add(q)), x.Sub(y).Max(y.Sub(x).Add(j.rarely())).Gt(gap),
		}[(style+j.rarely())%6].Weight(1+j.rarely()))
	})
	return j.m.Constraints(list...)
}

func (j jumble) exclusions() b.Constraints {
	p, q, shift := j.IntN(jumbled), j.IntN(jumbled), j.IntN(4)/3
	return j.m.ConstraintsOf(jumbledValues, func(v int) b.Constraint {
		x, y := j.is(p, v), j.is(q, v+shift)
		return []b.Constraint{x.Implies(y.Not()), x.And(y).Not(), j.relate(x.Truth().Mul(y.Truth()), 0, j.IntN(6)), x.Not().Or(y.Not())}[j.IntN(4)]
	})
}

func (j jumble) sum() b.Expr {
	p, q, style, coef := j.IntN(jumbled), j.IntN(jumbled), j.IntN(6), j.IntN(5)-2
	return j.m.ArrayOf(jumbledValues-j.rarely(), func(v int) b.Expr {
		return []b.Expr{
			j.truth(p, v).Mul(j.IntN(9)), j.truth(p, v).Mul(v), j.truth(p, v).Mul(j.truth(q, v)),
			j.relate(j.x.Count(v), coef&1, p).Truth(), j.x.Eq(v + j.rarely()).Or().Truth(), j.relate(j.x.At(v), j.x.At(v+1), 2+3*(p&1)).Truth(),
		}[style].Mul(coef + j.rarely())
	}).Sum()
}

func (j jumble) constraints() b.Condition {
	switch j.IntN(5) {
	case 0:
		return j.differences()
	case 1:
		return j.exclusions()
	case 2:
		return j.relate(j.sum(), j.IntN(4), j.IntN(6))
	}
	return j.counts()
}

func jumbledModel(m *b.Model, r *rand.Rand) {
	j := jumble{Rand: r, m: m, boolean: r.IntN(3) == 0}
	if j.boolean {
		j.hot = oneHot(m, jumbled, jumbledValues)
		j.x = m.ArrayOf(jumbled, func(i int) b.Expr { return j.hot.Row(i).WeightedSum([]int{0, 1, 2, 3}) })
	} else {
		full := b.Range(0, jumbledValues-1)
		j.x = m.Array(m.Int("x", jumbled-1, full), m.Var("odd", []ls.Domain{full, b.Values(0, 3), b.Range(0, 1), b.Range(1, 5)}[r.IntN(4)]))
	}
	for range 1 + r.IntN(3) {
		m.Require(j.constraints())
	}
	switch r.IntN(4) {
	case 0:
		m.Minimize(m.System().Post(j.constraints()).PostWeighted(3, j.constraints()))
	case 1:
		m.Maximize(j.sum().Add(j.sum()))
	case 2:
		m.Minimize(m.Objective(j.x.MinNbDistinct(), j.sum(), m.System().PostWeighted(m.Param("w", b.Range(r.IntN(2), 2)), j.constraints())))
	}
}

func TestNearMissesKeepTheirScores(t *testing.T) {
	for seed := range uint64(300) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { sameScores(t, wording{state: jumbledModel}.closed(t, seed), 8) })
	}
}

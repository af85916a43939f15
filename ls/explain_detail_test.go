package ls_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestExplanationsPoint(t *testing.T) {
	type condition = builder.Condition
	var m *builder.Model
	var x builder.Array // 1 2 1 0 1
	var i builder.Expr  // 3
	weights, bins := []int{1, 2, 3, 4, 5}, builder.Range(0, 2)
	for want, constraint := range map[string]func() condition{
		"Le: has 9, at most 5: a c e":                      func() condition { return x.Loads(weights, bins).At(1).Le(5) },
		"Le: has 11, at most 5: a b c e":                   func() condition { l := x.Loads(weights, bins); return l.At(1).Add(l.At(2)).Le(5).Weight(2) },
		"Le: has 9, at most 6: a c e":                      func() condition { return x.Eq(1).Truths().WeightedSum(weights).Le(6) },
		"Le: has 9, at most 7: a c e":                      func() condition { return x.Loads(weights, bins).Max().Le(7) },
		"Ge: has 3, at least 4: b d":                       func() condition { return x.Count(1).Ge(4) },
		"Gt: has 0, must be above 0: d i":                  func() condition { return x.Element(i).Gt(0) },
		"Lt: has 5, must be below 5: a b c e":              func() condition { return x.Sum().Lt(5) },
		"Ge: has 3, at most 2: i":                          func() condition { return m.Const(2).Ge(i) },
		"Eq: has day, must be night: a":                    func() condition { return x.At(0).Eq(2).Satisfaction() },
		"Ne: has 3, must not be 3: i":                      func() condition { return i.Ne(3) },
		"Eq: has 2, must be 0: b i":                        func() condition { return m.If(i.Eq(3), x.At(1), x.At(2)).Eq(0) },
		"AllDifferent: : a d i":                            func() condition { return m.Array(x.Element(i).Add(1), x.At(0), x.At(1)).AllDifferent() },
		"AtMost: has 3 true, at most 1: a c e":             func() condition { return x.Eq(1).AtMost(1) },
		"CountBetween: has 3, at most 2: a c e":            func() condition { return x.CountBetween(builder.Values(1), 0, 2) },
		"Sequence: has 3 of 3 from x[a], at most 2: a b c": func() condition { return x.Sequence(builder.Range(1, 2), 3, 0, 2) },
		"Knapsack: has 9 in bin day, at most 6; has 4 in bin off, at most 3: a c e d": func() condition {
			return x.Knapsack(weights, bins, []int{3, 6, 6})
		},
		"GlobalCardinality: has 3 of value day, at most 2; has 1 of value night, must be 2: a c e d": func() condition {
			return x.GlobalCardinality([]int{1, 2}, []int{0, 2}, []int{2, 2})
		},
		"Cumulative: has 3 at time 1, at most 2: a c e": func() condition { return x.Cumulative(1, 1, 2) },
	} {
		m = builder.New()
		x = m.Int("x", 5, bins).Keyed(strings.Fields("a b c d e")).KeyedValues(0, []string{"off", "day", "night"})
		i = m.Var("i", builder.Range(0, 4))
		m.Require(constraint())
		model := compile(t, m)
		model.Assign(model.Variables(), []int{1, 2, 1, 0, 1, 3})

		e, err := model.Explain(nil, 0)
		require.NoError(t, err)
		require.Len(t, e.Violated.Largest, 1, want)
		share := e.Violated.Largest[0]
		assert.Equal(t, want, share.Kind+": "+share.Detail+":"+culprits(share))
	}
}

func culprits(share ls.Share) (names string) {
	for _, c := range share.Blamed {
		names += " " + strings.Trim(c.Var.Name(), "x[]")
	}
	return names
}

func TestAGoalPointsAtWhatMakesItUp(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 4, builder.Range(0, 1))
	x.Reshape(2, 2)
	m.Minimize(x.Loads([]int{5, 1, 1, 4}, builder.Range(0, 1)).Max())
	model := compile(t, m)
	model.Assign(model.Variables(), []int{0, 1, 0, 1})
	e, err := model.Explain(nil, 0)
	require.NoError(t, err)
	assert.Equal(t, `Every required constraint holds.
The objective, to minimize, is 6:
  6  Max
       blames x[0][0] = 0 (6), x[1][0] = 0 (6)
`, e.String())
}

// In these shapes, a variable whose move alone lowers the degree always has a part in it.
func TestExplanationsNameEveryVariableThatHelps(t *testing.T) {
	m := builder.New()
	x, i := m.Int("x", 5, builder.Range(0, 3)), m.Var("i", builder.Range(0, 4))
	loads := x.Loads([]int{3, -1, 4, 1, 5}, builder.Range(0, 3))
	constraints := []builder.Constraint{
		loads.At(1).Le(2), loads.At(2).Ge(7), loads.Max().Le(4), loads.Min().Ge(1), x.Max().Ge(3), x.Count(i).Eq(2),
		x.Element(i).Sub(x.At(0)).Abs().Ge(2), x.WeightedSum([]int{1, -2, 3, 0, 1}).Eq(4), x.At(0).Mul(x.At(1)).Gt(i),
		x.Element(i.Min(2)).Ge(3), x.Min().Ne(0), m.If(x.At(2).Le(1), x.At(3), i).Lt(1),
	}
	m.Require(m.ConstraintsOf(len(constraints), func(k int) builder.Constraint { return constraints[k].Named(string(rune('a' + k))) }))
	model := compile(t, m)
	for range 200 {
		model.Randomize(model.Variables())
		e, err := model.Explain(nil, 0)
		require.NoError(t, err)
		for _, share := range e.Violated.Largest {
			c, named := model.Constraint(constraints[share.Label.Name[0]-'a']), map[*ls.Var]bool{}
			require.NotEmpty(t, share.Blamed)
			for _, culprit := range share.Blamed {
				named[culprit.Var] = true
			}
			for _, v := range model.Variables() {
				for value := range v.Domain().Values() {
					require.True(t, named[v] || c.AssignDelta(v, value) >= 0, "%s leaves out %s\n%v", share.Label.Name, v.Name(), e)
				}
			}
		}
	}
}

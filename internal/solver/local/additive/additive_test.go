package additive_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

type alone struct{}

func (alone) Best() (*ls.Solution, []int) { return nil, []int{1, 0} }
func (alone) Halted() bool                { return false }

// variables are five with the values 0 to 3, of which one is pinned, and four Booleans.
type variables struct {
	m    *builder.Model
	x, b builder.Array
}

var weights, values = []int{3, 1, 4, 2, 5}, builder.Range(0, 3)

// conditions all fit the form, both as constraints and as terms of a goal.
var conditions = map[string]func(v variables) builder.Constraint{
	"at most":  func(v variables) builder.Constraint { return v.x.WeightedSum(weights).Le(22) },
	"at least": func(v variables) builder.Constraint { return v.x.Count(2).Ge(2) },
	"equation": func(v variables) builder.Constraint { return v.b.Sum().Eq(v.x.At(0)) },
	"truths":   func(v variables) builder.Constraint { return v.x.Ne(0).AtMost(3) },
	"clause": func(v variables) builder.Constraint {
		return v.x.At(0).Eq(1).Or(v.x.At(1).Ne(2).Not(), v.b.At(0).Eq(0)).Satisfaction()
	},
	"packing":   func(v variables) builder.Constraint { return v.x.BinPacking(weights, values, 7) },
	"gated":     func(v variables) builder.Constraint { return v.x.BinPacking(weights, values, v.b.Map(times(12))) },
	"different": func(v variables) builder.Constraint { return v.x.Slice(0, 3).PlusIndex(1).AllDifferent() },
	"cardinality": func(v variables) builder.Constraint {
		return v.x.GlobalCardinality([]int{0, 3}, []int{1, 0}, []int{2, 1})
	},
	"priced": func(v variables) builder.Constraint {
		return v.x.PricedCardinality([]int{0, 3}, []int{1, 0}, []int{2, 1}, []int{5, 2}, []int{1, 3})
	},
	"one value": func(v variables) builder.Constraint { return v.x.At(2).Mod(2).Eq(1) },
}

// constraints fit only where they are required.
var constraints = map[string]func(v variables) builder.Constraint{
	"sequence":   func(v variables) builder.Constraint { return v.x.Sequence(builder.Range(1, 3), 3, 0, 2) },
	"neighbours": func(v variables) builder.Constraint { return v.x.At(0).Mul(v.x.At(1)).Ne(2) },
	"runs":       func(v variables) builder.Constraint { return v.x.Runs(builder.Range(1, 3), 3, 4) },
	"implied":    func(v variables) builder.Constraint { return v.b.At(0).Eq(1).Or(v.x.Sum().Le(6)) },
	"denied":     func(v variables) builder.Constraint { return v.x.Sum().Le(6).Not() },
	"rounded":    func(v variables) builder.Constraint { return v.x.Sum().Le(7).Violations().Add(2).Div(3).Eq(0) },
}

var terms = map[string]func(v variables) builder.Expr{
	"lookup":        func(v variables) builder.Expr { return v.m.Array([]int{7, -2, 7, 4}).Element(v.x.At(1)) },
	"charge":        func(v variables) builder.Expr { return v.x.Count(1).Ge(1).Truth().Mul(9) },
	"reward":        func(v variables) builder.Expr { return v.x.Count(1).Ge(2).Truth().Mul(-9) },
	"used":          func(v variables) builder.Expr { return v.x.Count(3).Ne(0).Truth() },
	"deviation":     func(v variables) builder.Expr { return v.x.Sum().Sub(8).Abs() },
	"values in use": func(v variables) builder.Expr { return v.x.NValue().Mul(3) },
	"pairs": func(v variables) builder.Expr {
		return v.b.At(0).Mul(v.b.At(1)).Add(v.b.At(1).Ne(v.b.At(3)).Truth().Mul(-5))
	},
}

func times(k int) func(int, builder.Expr) builder.Expr {
	return func(_ int, e builder.Expr) builder.Expr { return e.Mul(k) }
}

// check reads a model, and compares the form with it along a random walk.
func check(t *testing.T, state func(v variables) builder.Expr) *additive.Form {
	m := builder.New()
	v := variables{m, m.Int("x", 5, values), m.Bool("b", 4)}
	m.Minimize(state(v).Add(v.x.Sum()).Add(v.b.Sum()))
	model, err := m.Close()
	require.NoError(t, err)
	require.NoError(t, model.Var(v.x.At(4)).Pin(2))
	plan := structure.Loose(model)
	form := additive.Read(model, plan)
	require.NotNil(t, form)

	a := additive.NewAssignment(tactic.NewSearchState(model.Clone(), plan, alone{}, false), form, form.Rules)
	a.Adopt()
	penalties, rng, seen := additive.NewPenalties(a, 0), rand.New(rand.NewPCG(1, 2)), map[bool]bool{}
	for range 400 {
		var options []int32
		for _, x := range rng.Perm(len(form.Vars))[:1+rng.IntN(3)] {
			options = append(options, form.Vars[x].First+rng.Int32N(int32(form.Vars[x].Size())))
		}
		foreseen := a.Loss() + int(penalties.Delta(options...))
		for _, option := range options {
			x := form.Owner[option]
			foreseen += form.Cost[option] - form.Cost[a.Chosen[x]]
			structure.Inspect(model).Var(form.Vars[x].Index).Set(form.Value(option))
		}
		a.Take(options...)
		require.Equal(t, foreseen, a.Loss())
		loss := a.Loss()
		for _, p := range form.Pairs {
			loss += p.Cost * form.Value(a.Chosen[p.X]) * form.Value(a.Chosen[p.Y])
		}
		require.Equal(t, model.GoalValue(0), loss)
		require.Equal(t, model.Violations() == 0, a.Holds())
		seen[a.Holds()] = true
	}
	assert.Len(t, seen, 1+min(len(plan.Constraints), 1), "the walk must both keep and break the constraints")
	return form
}

func TestTheFormAgreesWithTheModel(t *testing.T) {
	whole := func(name string, state func(v variables) builder.Expr) {
		t.Run(name, func(t *testing.T) { assert.InDelta(t, 1, check(t, state).Coverage, 0) })
	}
	for _, list := range []map[string]func(v variables) builder.Constraint{conditions, constraints} {
		for name, c := range list {
			whole("required "+name, func(v variables) builder.Expr { v.m.Require(c(v)); return v.m.Const(0) })
		}
	}
	for name, c := range conditions {
		whole("paid "+name, func(v variables) builder.Expr { return c(v).Violations().Mul(6) })
	}
	for name, term := range terms {
		whole(name, term)
	}
}

func TestWhatDoesNotFitIsLeftToTheModel(t *testing.T) {
	form := check(t, func(v variables) builder.Expr {
		v.m.Require(v.x.Sum().Le(9), v.x.At(0).Mul(v.x.At(3)).Le(4))
		return v.x.At(1).Mul(v.x.At(2))
	})
	assert.Len(t, form.Rules, 1)
	assert.NotEqual(t, ls.Term{}, form.RestLoss)
}

func TestBoundsOnOneActivityShareARow(t *testing.T) {
	form := check(t, func(v variables) builder.Expr {
		return v.x.Count(0).Ge(2).Violations().Mul(100).Add(v.x.Count(0).Le(2).Violations())
	})
	require.Len(t, form.Rows, 1)
	row := form.Rows[0]
	assert.True(t, slices.Equal([]int{2, 2, 100, 1}, []int{row.Least, row.Most, row.Under, row.Over}), row)
}

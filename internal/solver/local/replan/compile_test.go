package replan

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/structure"
)

// The first person's days are tried in all ways, with the second person's left legal.
func TestThePathsOfADiagramAreTheLegalPlansOfItsChain(t *testing.T) {
	const days, shifts = 8, 3
	for seed := range uint64(8) {
		rng, m := rand.New(rand.NewPCG(seed, 3)), builder.New()
		var people [2]builder.Array
		if seed%2 == 0 {
			x := m.Matrix("x", 2, days, builder.Range(0, shifts-1))
			people = [2]builder.Array{x.Row(0), x.Row(1)}
		} else {
			x := m.Matrix("x", days, 2, builder.Range(0, shifts-1))
			people = [2]builder.Array{x.Column(0), x.Column(1)}
		}
		noEarlyAfterLate := [][]int{{0, 0, 0}, {0, 1, 0}, {0, 2, 1}, {1, 0, 0}, {1, 2, 1}}
		loss := m.Const(0)
		for _, own := range people {
			window, day := 3+rng.IntN(2), rng.IntN(days-2)
			weekends := m.ConstraintsOf(days/4, func(w int) builder.Constraint { return own.Slice(4*w+2, 4*w+4).Ne(0).Or() })
			m.Require(own.Regular(0, []int{0}, noEarlyAfterLate), own.Sequence(builder.Range(1, 2), window, 0, window-1))
			m.Require(weekends.AtMost(1), own.Count(2).Le(rng.IntN(3)), own.At(day).Eq(0).Or(own.At(day+2).Ne(1)))
			loss = loss.Add(own.Slice(day, day+3).Sum().Le(1).Violations().Mul(7))
		}
		m.Minimize(loss)
		model, err := m.Close()
		require.NoError(t, err)
		for _, x := range model.Variables() {
			x.Set(0)
		}
		require.NoError(t, model.Var(people[0].At(4*int(seed%3)%days)).Pin(0))
		inspector := structure.Inspect(model)
		form := additive.Read(model, structure.Loose(model))
		require.NotNil(t, form)
		layout := Find(form, func(index int) int { return inspector.Var(index).Value() })
		require.NotNil(t, layout)
		require.Len(t, layout.chains, 2)
		require.Empty(t, layout.rules)

		c, work := &layout.chains[layout.chainOf[form.Place(model.Var(people[0].At(1)).Index())]], 0
		p := planner{plannedChain: &plannedChain{diagram: layout.compile(c, &work, func() bool { return false }), vars: c.vars}}
		for _, l := range p.labels {
			p.cost = append(p.cost, float64(l.loss))
		}
		chosen, legal := make([]int32, len(form.Vars)), 0
		var try func(vars []int32)
		try = func(vars []int32) {
			for v := 0; len(vars) > 0 && v < shifts; v++ {
				inspector.Var(form.Vars[vars[0]].Index).Set(v)
				chosen[vars[0]] = form.Option(vars[0], v)
				try(vars[1:])
			}
			if len(vars) > 0 {
				return
			}
			path := p.trace(nil, chosen)
			judged := p.judge(path)
			require.Equal(t, model.Violations() == 0, len(path) == len(c.vars) && judged.excess == 0)
			if model.Violations() == 0 {
				legal++
				require.Equal(t, model.GoalValue(0), int(judged.cost))
			}
		}
		try(c.vars)
		assert.Greater(t, legal, 5)
	}
}

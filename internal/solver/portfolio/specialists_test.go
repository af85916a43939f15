package portfolio

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/ls"
)

// recorder keeps the best assignment of one model.
type recorder struct {
	model *ls.Model
	best  *ls.Solution
	score []int
}

func newRecorder(model *ls.Model) *recorder {
	return &recorder{model, model.Save(), []int{math.MaxInt, 0}}
}

func (r *recorder) Best() (*ls.Solution, []int) { return r.best, r.score }
func (*recorder) Halted() bool                  { return false }

func (r *recorder) record() {
	score := []int{r.model.Violations(), r.model.GoalValue(0)}
	if r.model.Goals()[0].Maximize {
		score[1] *= -1
	}
	if slices.Compare(score, r.score) < 0 {
		r.best, r.score = r.model.Save(), score
	}
}

func (r *recorder) enumerate(vars []*ls.Var) {
	if len(vars) == 0 {
		r.record()
		return
	}
	for v := range vars[0].Domain().Values() {
		vars[0].Set(v)
		r.enumerate(vars[1:])
	}
}

func numbers(rng *rand.Rand, n, least, most int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = least + rng.IntN(most-least+1)
	}
	return list
}

func lookups(m *builder.Model, rng *rand.Rand, x builder.Array, values int) builder.Expr {
	return x.Map(func(_ int, e builder.Expr) builder.Expr { return m.Array(numbers(rng, values, 0, 20)).Element(e) }).Sum()
}

func covering(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Bool("x", 12)
	for range 14 {
		sets := rng.Perm(x.Len())
		m.Require(m.ArrayOf(4, func(i int) builder.Expr { return x.At(sets[i]) }).Sum().Ge(1))
	}
	m.Minimize(x.WeightedSum(numbers(rng, x.Len(), 1, 9)))
	return x
}

func knapsack(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Bool("x", 12)
	for range 3 {
		m.Require(x.WeightedSum(numbers(rng, x.Len(), 1, 30)).Le(80))
	}
	m.Maximize(x.WeightedSum(numbers(rng, x.Len(), 10, 50)))
	return x
}

func cut(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Bool("x", 12)
	edges := m.ConstraintsOf(30, func(i int) builder.Constraint { return x.At(i % 12).Ne(x.At((i + 1 + rng.IntN(11)) % 12)) })
	m.Require(x.Sum().Le(5))
	m.Maximize(edges.Truths().WeightedSum(numbers(rng, edges.Len(), -2, 6)))
	return x
}

func sites(withVariables bool) func(*builder.Model, *rand.Rand) builder.Array {
	return func(m *builder.Model, rng *rand.Rand) builder.Array {
		all, demands := builder.Range(0, 3), numbers(rng, 5, 2, 6)
		x := m.Int("x", len(demands), all)
		open := m.ArrayOf(4, func(s int) builder.Expr { return x.Count(s).Ge(1).Truth() })
		if withVariables {
			open = m.Bool("open", 4)
			m.Require(x.BinPacking(demands, all, open.Map(func(_ int, o builder.Expr) builder.Expr { return o.Mul(13) })))
		} else {
			m.Require(x.BinPacking(demands, all, 13))
		}
		m.Minimize(open.WeightedSum(numbers(rng, 4, 40, 60)).Add(lookups(m, rng, x, 4)))
		return x
	}
}

func roster(m *builder.Model, rng *rand.Rand) builder.Array {
	const staff, days = 3, 5
	x := m.Matrix("x", staff, days, builder.Range(0, 1))
	noLoneDay := [][]int{{0, 0, 0}, {0, 1, 1}, {1, 1, 2}, {2, 1, 2}, {2, 0, 0}}
	for i := range staff {
		row := x.Row(i)
		pairs := m.ConstraintsOf(2, func(w int) builder.Constraint { return row.Slice(2*w, 2*w+2).Ne(0).Or() })
		m.Require(row.Regular(0, []int{0, 2}, noLoneDay), row.Sequence(builder.Values(1), 4, 0, 3), row.Sum().Ge(2), pairs.AtMost(1+i%2))
	}
	short := m.ArrayOf(days, func(d int) builder.Expr { return x.Column(d).Sum().Ge(1).Violations() })
	m.Minimize(short.Sum().Mul(30).Add(lookups(m, rng, x.Flat(), 2)))
	return x.Flat()
}

func timetable(m *builder.Model, rng *rand.Rand) builder.Array {
	period, room := m.Int("period", 4, builder.Range(0, 2)), m.Int("room", 4, builder.Range(0, 1))
	m.Require(period.Map(func(i int, p builder.Expr) builder.Expr { return p.Mul(2).Add(room.At(i)) }).AllDifferent())
	m.Require(period.Slice(0, 2).AllDifferent(), period.Slice(1, 4).AllDifferent(), room.Sum().Ge(1))
	m.Minimize(lookups(m, rng, period, 3).Add(lookups(m, rng, room, 2)).Add(period.At(0).Mul(period.At(3))))
	return period
}

func heaviestLoad(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Int("x", 8, builder.Range(0, 2))
	m.Minimize(x.Loads(numbers(rng, x.Len(), 5, 40), builder.Range(0, 2)).Max())
	return x
}

func fewestBins(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Int("x", 6, builder.Range(0, 3))
	m.Require(x.BinPacking(numbers(rng, x.Len(), 3, 9), builder.Range(0, 3), 18))
	m.Minimize(x.NValue())
	return x
}

func highestColour(m *builder.Model, rng *rand.Rand) builder.Array {
	x := m.Int("x", 6, builder.Range(1, 4))
	for i := range 8 {
		m.Require(x.At(i % 6).Ne(x.At((i + 1 + rng.IntN(5)) % 6)))
	}
	m.Minimize(x.Max())
	return x
}

// Each tactic that a property brings in must reach the optimum alone, also beside a constraint that it cannot read.
func TestEachSpecialTacticFindsTheOptimum(t *testing.T) {
	const mostSteps = 20000
	for _, c := range []struct {
		name, tactic string
		state        func(*builder.Model, *rand.Rand) builder.Array
	}{
		{"covering", "*lagrange.Weighting", covering},
		{"knapsack", "*lagrange.Annealing", knapsack},
		{"cut", "*quadratic.Annealing", cut},
		{"counted sites", "*lagrange.Annealing", sites(false)},
		{"declared sites", "*lagrange.Annealing", sites(true)},
		{"roster", "*replan.Replanning", roster},
		{"timetable", "*tabulated.Annealing", timetable},
		{"heaviest load", "*tactic.Tighten", heaviestLoad},
		{"fewest bins", "*tactic.Narrow", fewestBins},
		{"highest colour", "*tactic.Narrow", highestColour},
	} {
		for seed := range uint64(6) {
			t.Run(fmt.Sprint(c.name, seed), func(t *testing.T) {
				m := builder.New()
				x := c.state(m, rand.New(rand.NewPCG(seed, 7)))
				if seed%2 == 1 {
					m.Require(x.At(0).Add(1).Mul(x.At(x.Len() - 1).Add(1)).Mod(3).Ne(1))
				}
				model, err := m.Close()
				require.NoError(t, err)
				exact := newRecorder(model.Clone())
				exact.enumerate(exact.model.Variables())
				require.Zero(t, exact.score[0])

				form := normal.Of(normal.Snapshot(model), false)
				for _, e := range NewFullSurvey(form.Compile(), form, nil).all() {
					r := newRecorder(form.Compile())
					state := tactic.NewSearchState(r.model, e.Plan, r, e.Weighted)
					built := e.New(state)
					if fmt.Sprintf("%T", built) != c.tactic {
						continue
					}
					state.Start(e.Origin)
					built.Begin()
					for steps := 0; steps < mostSteps && !slices.Equal(r.score, exact.score); steps++ {
						r.record()
						built.Step()
					}
					require.NoError(t, r.model.Err())
					assert.Equal(t, exact.score, r.score)
					return
				}
				t.Error("the lineup has no", c.tactic)
			})
		}
	}
}

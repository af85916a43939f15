package tabulated

import (
	"fmt"
	"math"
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

var unsolved = []int{1, 0}

func (alone) Best() (*ls.Solution, []int) { return nil, unsolved }
func (alone) Halted() bool                { return false }

const lectures, periods, rooms = 7, 6, 6

var wordings = map[string]func(m *builder.Model) (period, room builder.Array){
	"pairs": func(m *builder.Model) (period, room builder.Array) {
		period, room = m.Int("period", lectures, builder.Range(0, periods-1)), m.Int("room", lectures, builder.Values(-2, 0, 1))
		m.Require(period.Map(func(i int, p builder.Expr) builder.Expr { return p.Mul(-4).Add(room.At(i)) }).AllDifferent())
		return period, room
	},
	"slots": func(m *builder.Model) (period, room builder.Array) {
		slot := m.Int("slot", lectures, builder.Range(0, periods*rooms-1))
		m.Require(slot.AllDifferent())
		return slot.Map(func(_ int, s builder.Expr) builder.Expr { return s.Div(rooms) }),
			slot.Map(func(_ int, s builder.Expr) builder.Expr { return s.Mod(rooms) })
	},
	"no places": func(m *builder.Model) (period, room builder.Array) {
		return m.Int("period", lectures, builder.Range(0, periods-1)), m.Int("room", lectures, builder.Range(0, rooms-1))
	},
}

func timetable(t *testing.T, wording string, opaque bool) (*ls.Model, *additive.Form, *Annealing) {
	m := builder.New()
	period, room := wordings[wording](m)
	days := period.Slice(1, 5).Map(func(_ int, p builder.Expr) builder.Expr { return p.Div(2) })
	m.Require(period.Slice(0, 3).AllDifferent(), period.Slice(2, 5).AllDifferent(), room.Slice(3, 7).NValue().Le(2))
	wishes := m.System()
	wishes.PostWeighted(5, days.NValue().Ge(3))
	wishes.Post(room.Slice(0, 4).NValue().Add(room.At(6)).Eq(2))
	wishes.PostWeighted(7, period.Slice(3, 7).NValue().Le(2).Satisfaction())
	wishes.PostWeighted(3, period.Count(0).Ge(2).Truth().Add(period.Count(5).Ge(1).Truth()).Le(0))
	wishes.PostWeighted(2, period.Count(1).Le(period.Count(2)))
	wishes.PostWeighted(4, period.Sum().Le(14).Satisfaction())
	if opaque {
		m.Require(period.At(0).Mul(period.At(6)).Ne(4))
		wishes.Post(period.At(1).Mul(period.At(5)).Le(6))
	}
	wishes.Post(room.At(0).Ge(1), room.At(2).Le(0))
	m.Minimize(wishes)
	model, err := m.Close()
	require.NoError(t, err)
	require.NoError(t, model.Variables()[4].Pin(3))
	plan := structure.Loose(model)
	form := additive.Read(model, plan)
	require.NotNil(t, form)
	require.True(t, Applies(form))
	a := New(tactic.NewSearchState(model.Clone(), plan, alone{}, false), form)
	a.Begin()
	return model, form, a
}

func TestTheTablesAgreeWithTheModel(t *testing.T) {
	for wording := range wordings {
		for _, opaque := range []bool{false, true} {
			t.Run(fmt.Sprint(wording, opaque), func(t *testing.T) {
				model, form, a := timetable(t, wording, opaque)
				assert.Equal(t, opaque, a.hasRest)
				assert.Equal(t, wording != "no places", form.Places != nil)
				held, taken := map[bool]int{}, map[bool]int{}
				for a.moves = range 3000 {
					if move := a.propose(nil); len(move) > 0 {
						taken[a.try(move, []float64{-1, 0, 3, math.Inf(1)}[min(a.random.Below(30)/9, 3)])]++
					}
					for x, v := range form.Vars {
						structure.Inspect(model).Var(v.Index).Set(form.Value(a.Chosen[x]))
					}
					require.Equal(t, model.GoalValue(0), a.loss())
					require.Equal(t, model.Violations() == 0, a.holds())
					held[a.holds()]++
					rows, sums, faults := slices.Clone(a.tables.rows), a.tables.totals, slices.Sorted(slices.Values(a.tables.faults.Members()))
					a.tables.reset(a.Chosen)
					require.Equal(t, rows, a.tables.rows)
					require.Equal(t, sums, a.tables.totals)
					require.Equal(t, faults, slices.Sorted(slices.Values(a.tables.faults.Members())))
				}
				assert.Len(t, held, 2, "the walk must both keep and break the constraints")
				assert.Len(t, taken, 2, "it must both make and refuse moves")
			})
		}
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	_, _, a := timetable(t, "pairs", true)
	for range 100 {
		a.Step()
	}
	assert.Zero(t, testing.AllocsPerRun(100, a.Step))
}

func TestRowsWithWideNumbersAreLeftToOthers(t *testing.T) {
	for _, weight := range []int{1, 1 << 31} {
		m := builder.New()
		x := m.Int("x", 4, builder.Range(0, 3))
		m.Minimize(x.Sum().Mul(weight).Eq(5 * weight))
		model, err := m.Close()
		require.NoError(t, err)
		assert.Equal(t, weight == 1, Applies(additive.Read(model, structure.Loose(model))))
	}
}

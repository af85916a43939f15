package ls_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// The runs of moves are shorter and longer than the journal that SaveInto catches up from.
func TestSaveIntoKeepsUp(t *testing.T) {
	model := queensOf(t, 100)
	x, rng, saved := model.Variables(), model.Rand(), &ls.Solution{}
	for moves := range 40 {
		for range moves {
			x[rng.IntN(len(x))].Set(1 + rng.IntN(len(x)))
		}
		model.SaveInto(saved)
		require.Equal(t, valuesOf(x), saved.Named("queen"))
		if moves%5 == 0 {
			require.NoError(t, saved.Set(x[0], x[0].Value()%100+1))
		}
	}
}

func TestRestoreOnAClone(t *testing.T) {
	model := queensOf(t, 4)
	model.Assign(model.Variables(), []int{2, 4, 1, 3})
	solved := model.Save()
	kept := solved.Clone()
	model.Variables()[0].Set(1)
	model.SaveInto(solved)

	clone := model.Clone()
	require.True(t, clone.Restore(kept))
	require.Zero(t, clone.Violations())
	require.Positive(t, model.Violations())

	rebuilt := queensOf(t, 4)
	require.True(t, rebuilt.Restore(kept))
	require.Equal(t, []int{2, 4, 1, 3}, valuesOf(rebuilt.Variables()))

	m := builder.New()
	m.Int("rook", 4, builder.Range(1, 4))
	other := compile(t, m)
	require.False(t, other.Restore(kept))
	require.ErrorContains(t, other.Err(), "another model")
}

func TestPartialSolutions(t *testing.T) {
	m := builder.New()
	grid, y := m.Matrix("grid", 2, 2, builder.Range(0, 9)), m.Var(`say "y"`, builder.Range(1, 5))
	p := m.Param("p", builder.Range(0, 3))
	model := compile(t, m)
	s := model.NewSolution()
	require.NoError(t, s.Set(grid.At(1, 0), 7))
	require.NoError(t, s.Set(y, 4))
	require.ErrorContains(t, s.Set(y, 6), "cannot take 6")
	require.Error(t, s.Set(p, 1))
	require.Error(t, s.Set(y.Add(1), 2))
	_, has := s.Value(grid.At(0, 0))
	require.False(t, has)
	require.Nil(t, s.Named("grid"))

	text, err := json.Marshal(s)
	require.NoError(t, err)
	require.JSONEq(t, `{"grid": [[null, null], [7, null]], "say \"y\"": 4}`, string(text))

	model.Var(grid.At(0, 0)).Set(3)
	require.NoError(t, model.Var(y).Pin(2))
	require.True(t, model.Restore(s))
	require.Equal(t, []int{3, 0, 7, 0, 2}, valuesOf(model.Variables()))
}

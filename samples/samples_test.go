package samples

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// eachSearch calls the test for every search that a sample has of its own.
func eachSearch(t *testing.T, test func(t *testing.T, model *ls.Model, run func(...heuristics.Option) heuristics.Result)) {
	variants := map[string][]string{"frequency": {"goal=violations", "method=paper"}, "coloring": {"k=6"}}
	for _, s := range All() {
		for _, param := range append(variants[s.Name], "") {
			problem, err := s.Build(s.Input("", param))
			require.NoError(t, err)
			if problem.Search == nil {
				continue
			}
			t.Run(s.Name+" "+param, func(t *testing.T) {
				test(t, problem.Model, func(options ...heuristics.Option) heuristics.Result {
					result, err := heuristics.Run(t.Context(), problem.Model.Clone(), problem.Search, append(options, heuristics.Iterations(300))...)
					require.NoError(t, err)
					return result
				})
			})
		}
	}
}

func values(model *ls.Model, solution *ls.Solution) (list []int) {
	for _, x := range model.Variables() {
		v, _ := solution.Value(x)
		list = append(list, v)
	}
	return list
}

func TestASeedRepeatsARun(t *testing.T) {
	eachSearch(t, func(t *testing.T, model *ls.Model, run func(...heuristics.Option) heuristics.Result) {
		for _, threads := range []int{1, 2} {
			first, second := run(heuristics.Seed(7), heuristics.Threads(threads)), run(heuristics.Seed(7), heuristics.Threads(threads))
			assert.Equal(t, values(model, first.Solution), values(model, second.Solution))
			assert.Equal(t, first.Iterations, second.Iterations)
		}
	})
}

func TestSearchesImproveOnAnyWarmStart(t *testing.T) {
	eachSearch(t, func(t *testing.T, model *ls.Model, run func(...heuristics.Option) heuristics.Result) {
		assert.Less(t, run(heuristics.WarmStart(model.Save())).Violations, model.Violations())
	})
}

func TestSearchesLeavePinsAlone(t *testing.T) {
	eachSearch(t, func(t *testing.T, model *ls.Model, run func(...heuristics.Option) heuristics.Result) {
		for _, every := range []int{3, 1} {
			model.Randomize(model.Variables())
			for i, x := range model.Variables() {
				if i%every == 0 {
					require.NoError(t, x.Pin(x.Value()))
				}
			}
			for i, v := range values(model, run().Solution) {
				assert.True(t, model.Variables()[i].Allows(v))
			}
		}
	})
}

func TestBadParametersNameTheMend(t *testing.T) {
	for _, s := range All() {
		for _, p := range s.Params {
			_, err := s.Build(s.Input("", p.Name+"=-1"))
			assert.ErrorContains(t, err, "-p "+p.Name+"=-1: give ")
		}
	}
}

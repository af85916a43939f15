package scripts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
	"github.com/lslua/lslua/samples"
	"github.com/lslua/lslua/scripts"
)

func runSearch(t *testing.T, bundled scripts.Script, model *ls.Model, steps int) (heuristics.Result, error) {
	script, err := luabind.Compile(bundled.Name+".lua", bundled.Source)
	require.NoError(t, err)
	search := script.Search(luabind.Host{Modules: scripts.Files()})
	return heuristics.Run(t.Context(), model, search, heuristics.Seed(1), heuristics.Iterations(steps))
}

func TestScriptsAreFoundByName(t *testing.T) {
	for _, name := range []string{"min-conflict", "constraint-directed", "walser", "tabu", "guided", "restarts.lua"} {
		script, found := scripts.Search(name)
		assert.True(t, found, name)
		assert.NotEmpty(t, script.Summary)
	}
	_, found := scripts.Model("tabu")
	assert.False(t, found)
}

func TestEverySearchImprovesEverySample(t *testing.T) {
	for _, search := range scripts.Searches() {
		for _, s := range samples.All() {
			t.Run(search.Name+"/"+s.Name, func(t *testing.T) {
				after := func(steps int) (heuristics.Result, *ls.Model) {
					problem, err := s.Build(s.Input(""))
					require.NoError(t, err)
					result, err := runSearch(t, search, problem.Model, steps)
					require.NoError(t, err)
					return result, problem.Model
				}
				start, _ := after(1)
				end, model := after(200)
				assert.True(t, end.Better(start, model), "from %v to %v", start.Violations, end.Violations)
			})
		}
	}
}

func TestEverySearchSolvesEasyProblems(t *testing.T) {
	for _, search := range scripts.Searches() {
		for _, name := range []string{"queens", "opb", "coloring"} {
			problem, err := trial{name: name}.build(t)
			require.NoError(t, err)
			result, err := runSearch(t, search, problem.Model, 1000)
			require.NoError(t, err)
			assert.True(t, result.Feasible, "%s on %s", search.Name, name)
		}
	}
}

func TestSearchesKeepPinsAndSayWhenTheyDoNotApply(t *testing.T) {
	for _, search := range scripts.Searches() {
		m := builder.New()
		m.Maximize(m.Int("x", 3, builder.Range(1, 5)).Sum())
		model, err := m.Close()
		require.NoError(t, err)
		require.NoError(t, model.Variables()[0].Pin(2))
		result, err := runSearch(t, search, model, 100)
		switch search.Name {
		case "min-conflict", "constraint-directed", "walser":
			require.ErrorContains(t, err, search.Name+" does not apply")
		default:
			require.NoError(t, err)
			assert.Equal(t, []int{2, 5, 5}, result.Solution.Named("x"), search.Name)
		}
	}
}

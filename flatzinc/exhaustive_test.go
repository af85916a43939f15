package flatzinc_test

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
	"github.com/lslua/lslua/flatzinc/internal/lower"
	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/flatzinc/internal/translate"
	"github.com/lslua/lslua/flatzinc/internal/verify"
	"github.com/lslua/lslua/internal/solver/repair"
	"github.com/lslua/lslua/ls"
)

var thoroughness = flag.Uint64("thoroughness", 1, "multiplies the number of random models")

func rounds(n uint64) uint64 { return n * *thoroughness }

func solve(t *testing.T, text string, options flatzinc.Options) (string, flatzinc.Result) {
	t.Helper()
	model, err := flatzinc.Parse("test.fzn", text)
	require.NoError(t, err, text)
	var out strings.Builder
	result, err := model.Solve(t.Context(), &out, options)
	require.NoError(t, err, text)
	return out.String(), result
}

// everySolution tries all assignments.
func everySolution(m *parse.Model) (solutions [][]int) {
	values := make([]int, len(m.Variables))
	var extend func(x int)
	extend = func(x int) {
		if x < len(values) {
			for values[x] = range m.Variables[x].Domain.Values() {
				extend(x + 1)
			}
		} else if verify.Solution(m, values) == nil {
			solutions = append(solutions, slices.Clone(values))
		}
	}
	extend(0)
	return solutions
}

// everyLocalSolution tries all assignments of the local-search model, with or without propagation before it.
func everyLocalSolution(t *testing.T, m *parse.Model, tighten bool, text string) (solutions [][]int) {
	t.Helper()
	never := func() bool { return false }
	p, err := lower.Problem(m, never)
	require.NoError(t, err)
	if !p.Refuted && tighten {
		searcher := repair.New(p, 1, never)
		domains := searcher.Tighten()
		if searcher.Refuted() {
			return nil
		}
		p = p.Tightened(domains)
	}
	if p.Refuted {
		return nil
	}
	translation, err := translate.New(m, p, never)
	require.NoError(t, err, text)
	var extend func(vars []*ls.Var)
	extend = func(vars []*ls.Var) {
		if len(vars) > 0 {
			for v := range vars[0].Domain().Values() {
				vars[0].Set(v)
				extend(vars[1:])
			}
		} else if model := translation.Model; model.Violations() == 0 {
			values := lower.Values(m, p, translation.Values(model.Save()))
			require.NoError(t, verify.Solution(m, values), text)
			if m.Goal != parse.Satisfy {
				require.Equal(t, values[m.Objective], model.GoalValue(0), text)
			}
			solutions = append(solutions, values)
		}
	}
	extend(translation.Model.Variables())
	return solutions
}

func bestOf(m *parse.Model, solutions [][]int) int {
	order := func(a, b []int) int { return a[m.Objective] - b[m.Objective] }
	if m.Goal == parse.Maximize {
		return slices.MaxFunc(solutions, order)[m.Objective]
	}
	return slices.MinFunc(solutions, order)[m.Objective]
}

// compare holds both searches to trying all assignments, and returns the number of solutions.
func compare(t *testing.T, text string) int {
	t.Helper()
	m, err := parse.Text("test.fzn", text)
	require.NoError(t, err, text)
	want := everySolution(m)
	_, result := solve(t, text, flatzinc.Options{All: true})
	require.True(t, result.Complete, text)
	if m.Goal == parse.Satisfy || len(want) == 0 {
		require.Equal(t, len(want), result.Solutions, text)
	} else {
		require.Equal(t, bestOf(m, want), result.Objective, text)
	}
	for _, tighten := range []bool{false, true} {
		local := everyLocalSolution(t, m, tighten, text)
		switch {
		case strings.Contains(text, "_imp") && strings.Contains(text, "defines_var"):
			// A half-reified Boolean that is said to be defined is true whenever it can be, which leaves solutions out.
		case m.Goal == parse.Satisfy:
			require.Equal(t, len(want), len(local), text)
		case len(want) > 0:
			require.NotEmpty(t, local, text)
			require.Equal(t, bestOf(m, want), bestOf(m, local), text)
		}
	}
	return len(want)
}

func TestEachPredicateAgainstAllAssignments(t *testing.T) {
	for _, form := range forms() {
		t.Run(form, func(t *testing.T) {
			solvable := 0
			for seed := uint64(0); seed < rounds(8) || solvable < 3; seed++ {
				require.Less(t, seed, rounds(8)+200, "hardly any of the random models has a solution")
				g := newGenerator(seed, 4, 2)
				if strings.Contains(form, "bool") {
					g = newGenerator(seed, 1, 4)
				}
				g.constrain(form)
				solvable += min(1, compare(t, g.solve("satisfy")))
			}
		})
	}
}

func TestRandomModelsAgainstAllAssignments(t *testing.T) {
	all, solvable := forms(), 0
	for seed := range rounds(1500) {
		g := newGenerator(seed, 4, 3)
		for range 2 + g.IntN(4) {
			if g.IntN(3) == 0 {
				g.constrain([]string{"int_lin_le", "int_lin_eq", "int_le", "int_max", "int_lin_le_reif", "bool_clause"}[g.IntN(6)])
			} else {
				g.constrain(all[g.IntN(len(all))])
			}
		}
		solvable += min(1, compare(t, g.solve([]string{"satisfy", "minimize", "maximize"}[seed%3])))
	}
	require.Greater(t, solvable, 300)
}

func TestGuardedValuesAgainstAllAssignments(t *testing.T) {
	for seed := range rounds(150) {
		g := newGenerator(seed, 3, 4)
		fmt.Fprintf(&g.text, "constraint int_le_reif(x1, %d, b0);\nconstraint int_eq_reif(x0, %s, b1);\n", g.IntN(2), g.intVar())
		fmt.Fprintf(&g.text, "constraint int_lin_eq_reif([1,-1], [%s,x0], %d, b2);\n", g.intVar(), g.IntN(2))
		g.text.WriteString([]string{
			"constraint bool_clause([b1], [b0]);\nconstraint bool_clause([b2, b0], []);\n",
			"constraint array_bool_and([b1, b0], b3);\nconstraint bool_clause([b3], [b0]);\nconstraint bool_or(b0, b2, true);\n",
			"constraint set_in(x2, {0, 2});\nconstraint int_ne_reif(x2, 0, b0);\n",
		}[seed%3])
		if g.IntN(2) == 0 {
			g.constrain("bool_clause")
		}
		compare(t, g.solve([]string{"satisfy", "minimize"}[g.IntN(2)]))
	}
}

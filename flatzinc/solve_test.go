package flatzinc_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func ExampleModel_Solve() {
	model, err := flatzinc.Parse("sum.fzn", `
		var 1..5: x :: output_var;
		var 1..5: y :: output_var;
		constraint int_lin_eq([2, 3], [x, y], 7);
		solve satisfy;`)
	if err == nil {
		_, err = model.Solve(context.Background(), os.Stdout, flatzinc.Options{All: true})
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// x = 2;
	// y = 1;
	// ----------
	// ==========
}

// queens has n variables q, and for the diagonals two more arrays that equalities define.
func queens(n int) string {
	var vars, constraints strings.Builder
	for _, name := range []string{"q", "up", "down"} {
		i := 0
		members := list(n, func() string {
			i++
			domain, step := fmt.Sprintf("1..%d", n), map[string]int{"up": i, "down": -i}[name]
			if step != 0 {
				domain = "int"
				fmt.Fprintf(&constraints, "constraint int_lin_eq([1,-1], [%s%d,q%[2]d], %d);\n", name, i, step)
			}
			fmt.Fprintf(&vars, "var %s: %s%d;\n", domain, name, i)
			return fmt.Sprint(name, i)
		})
		fmt.Fprintf(&constraints, "constraint fzn_all_different_int(%s);\n", members)
		if name == "q" {
			fmt.Fprintf(&vars, "array [1..%d] of var int: q :: output_array([1..%[1]d]) = %s;\n", n, members)
		}
	}
	return vars.String() + constraints.String()
}

func TestOutput(t *testing.T) {
	out, result := solve(t, `
		var 3..3: x :: output_var;
		var bool: b :: output_var = true;
		array [1..4] of var int: grid :: output_array([0..1, -1..0]) = [x, -2, x, 7];
		array [1..2] of var bool: flags :: output_array([1..2]) = [b, false];
		array [1..0] of var int: none :: output_array([1..0]) = [];
		solve satisfy;`, flatzinc.Options{})
	require.Equal(t, "x = 3;\nb = true;\ngrid = array2d(0..1, -1..0, [3, -2, 3, 7]);\n"+
		"flags = array1d(1..2, [true, false]);\nnone = array1d(1..0, []);\n----------\n", out)
	require.Equal(t, flatzinc.Result{Solutions: 1}, result)
}

func TestCountsOfSolutions(t *testing.T) {
	text := queens(8) + "solve satisfy;"
	for _, threads := range []int{1, 3} {
		out, result := solve(t, text, flatzinc.Options{All: true, Threads: threads})
		require.Len(t, solutionsIn(t, out), 92)
		require.Equal(t, flatzinc.Result{Solutions: 92, Complete: true}, result)
	}
	out, _ := solve(t, text, flatzinc.Options{Solutions: 5, Statistics: true})
	require.Equal(t, 5, strings.Count(out, "----------\n"))
	require.NotContains(t, out, "=====")
	require.Contains(t, out, "%%%mzn-stat: nSolutions=5\n")
	require.True(t, strings.HasSuffix(out, "%%%mzn-stat-end\n"))

	out, _ = solve(t, queens(3)+"solve satisfy;", flatzinc.Options{})
	require.Equal(t, "=====UNSATISFIABLE=====\n", out)
}

func TestOwnSearchMovesOnlyTheDecisionsAndProvesNothing(t *testing.T) {
	search := func(ctx context.Context, model *ls.Model, options ...heuristics.Option) (heuristics.Result, error) {
		if len(model.Variables()) != len(model.Named("q")) {
			return heuristics.Result{}, errors.New("more than the array q is left to move")
		}
		return heuristics.Solve(ctx, model, append(options, heuristics.Iterations(20000))...)
	}
	out, result := solve(t, queens(30)+"solve satisfy;", flatzinc.Options{Search: search, Solutions: 3})
	require.Equal(t, 3, result.Solutions)
	require.Len(t, solutionsIn(t, out+"==========\n"), 3)

	out, _ = solve(t, queens(6)+"constraint int_lin_eq([1,1], [q1,q6], 8);\nsolve satisfy;", flatzinc.Options{Search: search})
	require.Equal(t, "=====UNKNOWN=====\n", out)
}

func TestWarmStartIsTheFirstSolution(t *testing.T) {
	text := queens(8) + "solve :: warm_start(q, [5, 7, 1, 3, 8, 6, 4, 2]) satisfy;"
	for _, options := range []flatzinc.Options{{}, {Search: heuristics.Solve}} {
		out, _ := solve(t, text, options)
		require.Equal(t, "q = array1d(1..8, [5, 7, 1, 3, 8, 6, 4, 2]);\n----------\n", out)
	}
	for _, bad := range []string{"[q1, q2], [99, 1]", "q, [1, 1]", "[q1], [1, 2]", "[], [1]", "q1, 2", "q"} {
		_, result := solve(t, queens(8)+"solve :: warm_start("+bad+") satisfy;", flatzinc.Options{})
		require.Equal(t, 1, result.Solutions, bad)
	}
}

func TestArraysWithoutValues(t *testing.T) {
	out, _ := solve(t, `
		array [1..2] of var 1..2: a :: output_array([1..2]);
		array [1..1] of var bool: b :: output_array([0..0]);
		array [1..0] of var set of int: sets :: output_array([1..0]) = [];
		array [1..0] of var float: floats :: output_array([1..2, 1..0]);
		constraint int_lt_reif(a[1], a[2], b[1]);
		constraint array_bool_and(b, true);
		solve satisfy;`, flatzinc.Options{All: true})
	require.Equal(t, "a = array1d(1..2, [1, 2]);\nb = array1d(0..0, [true]);\nsets = array1d(1..0, []);\n"+
		"floats = array2d(1..2, 1..0, []);\n----------\n==========\n", out)
}

func TestReadingEndsWithTheContext(t *testing.T) {
	file := filepath.Join(t.TempDir(), "queens.fzn")
	require.NoError(t, os.WriteFile(file, []byte(queens(4)+"solve satisfy;"), 0o666))
	ctx, cancel := context.WithCancel(t.Context())
	model, err := flatzinc.ReadContext(ctx, file)
	require.NoError(t, err)
	require.NotNil(t, model)
	cancel()
	_, err = flatzinc.ReadContext(ctx, file)
	require.ErrorIs(t, err, context.Canceled)
	_, err = parse.File(file, func() bool { return true })
	require.ErrorIs(t, err, context.Canceled)
}

func TestPowers(t *testing.T) {
	for call, want := range map[string]string{
		"2, 10": "1024", "-3, 3": "-27", "0, 0": "1", "-1, -3": "-1", "1, -2": "1", "2, -1": "0", "0, -1": "", "2, 100": "",
	} {
		out, _ := solve(t, "var -2000..2000: z :: output_var;\nconstraint int_pow("+call+", z);\nsolve satisfy;", flatzinc.Options{})
		if want == "" {
			require.Equal(t, "=====UNSATISFIABLE=====\n", out, call)
		} else {
			require.Equal(t, "z = "+want+";\n----------\n", out, call)
		}
	}
}

func TestSumsThatCouldOverflowAreRefused(t *testing.T) {
	_, err := flatzinc.Parse("m.fzn", "var 0..4000000000: x;\nvar 0..1: y;\nconstraint int_lin_le([4000000000, 1], [x, y], 5);\nsolve satisfy;")
	require.ErrorContains(t, err, "m.fzn:3: the sums in this constraint could pass 2^61")
}

func TestTargetEndsTheSearch(t *testing.T) {
	target := 10
	_, result := solve(t, queens(20)+"solve maximize q7;", flatzinc.Options{Target: &target})
	require.GreaterOrEqual(t, result.Objective, target)
}

// Propagation would take a step for each value of these domains.
func TestDeadlineEndsEndlessPropagation(t *testing.T) {
	model, err := flatzinc.Parse("m.fzn", "var 0..1000000000000: x;\nvar 0..1000000000000: y;\n"+
		"constraint int_lt(x, y);\nconstraint int_max(y, 0, x);\nsolve satisfy;")
	require.NoError(t, err)
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	var out strings.Builder
	_, err = model.Solve(ctx, &out, flatzinc.Options{Threads: 2})
	require.NoError(t, err)
	require.Equal(t, "=====UNKNOWN=====\n", out.String())
}

type brokenPipe struct{}

func (brokenPipe) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestFailedOutputEndsTheSearch(t *testing.T) {
	model, err := flatzinc.Parse("m.fzn", queens(30)+"solve satisfy;")
	require.NoError(t, err)
	_, err = model.Solve(t.Context(), brokenPipe{}, flatzinc.Options{All: true})
	require.ErrorIs(t, err, os.ErrClosed)
}

func FuzzSolve(f *testing.F) {
	for seed, form := range forms() {
		g := newGenerator(uint64(seed), 3, 2)
		g.constrain(form)
		f.Add(g.solve("minimize"))
	}
	f.Add(queens(4) + "solve :: int_search(q, first_fail, indomain_split, complete) :: warm_start([q1], [2]) satisfy;")
	f.Fuzz(func(t *testing.T, text string) {
		model, err := flatzinc.Parse("m.fzn", text)
		if err != nil {
			require.ErrorContains(t, err, "m.fzn:")
			return
		}
		for _, options := range []flatzinc.Options{{}, {Search: heuristics.Solve}} {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
			_, err = model.Solve(ctx, &strings.Builder{}, options)
			cancel()
			if options.Search == nil || err != nil && strings.Contains(err.Error(), "fault") {
				require.NoError(t, err)
			}
		}
	})
}

func TestSetsWithoutEnd(t *testing.T) {
	const text = `var -infinity..9: x :: output_var;
		var 0..9: y;
		constraint set_in(x, 5..infinity);
		constraint set_in_reif(x, -infinity..5 union {7} union 9..infinity, false);
		constraint int_eq(x, y);
		constraint fzn_alldifferent_except([x, y], 7..infinity);
		solve satisfy;`
	for _, options := range []flatzinc.Options{{}, {Search: heuristics.Solve}} {
		out, _ := solve(t, text, options)
		require.Equal(t, "x = 8;\n----------\n", out)
	}
}

// Domains this wide take the encodings that do not list values. Each variable is 2, 500001 or 1000000.
func TestGlobalsOnWideDomains(t *testing.T) {
	for constraint, want := range map[string]int{
		"fzn_all_different_int([x, y, z])":                                   6,
		"fzn_alldifferent_except([x, y, z], {1000000})":                      13,
		"fzn_alldifferent_except([x, y, z], 1..90000 union 600000..1000000)": 20,
		"fzn_nvalue(2, [x, y, z])":                                           18,
		"fzn_count_eq([x, y], z, 1)":                                         12,
	} {
		var vars, steps string
		for _, x := range []string{"x", "y", "z"} {
			vars += fmt.Sprintf("var 1..1000000: %s :: output_var;\nvar 0..2: %[1]s_step;\n", x)
			steps += fmt.Sprintf("constraint int_lin_eq([1, -499999], [%s, %[1]s_step], 2);\n", x)
		}
		text := vars + steps + "constraint " + constraint + ";\nsolve satisfy;"
		_, result := solve(t, text, flatzinc.Options{All: true})
		require.Equal(t, flatzinc.Result{Solutions: want, Complete: true}, result, constraint)
		m, err := parse.Text("wide.fzn", text)
		require.NoError(t, err)
		require.Len(t, everyLocalSolution(t, m, true, text), want, constraint)
	}
}

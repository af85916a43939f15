package parse_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

const everything = `% a comment
predicate own(array [int] of var int: x, set of int: s);
int: n = 0x10; bool: yes = true; float: unused = 1.5e-3;
set of int: odd = {5, 1, 3};
array [1..2] of int: weights = [-0o7, +2];
array [1..2] of set of int: sets = [1..2, {}];
/* two
lines */
var 1..9: x :: output_var :: mzn_path("a \"quoted\" path; with % in it");
var int: y :: var_is_introduced;
var bool: b :: output_var = true;
var 2..4: alias = x;
array [1..4] of var int: grid :: output_array([0..1, 1..2]) = [x, y, n, alias];
constraint int_lin_le_imp(weights, [grid[1], y], n, yes) :: defines_var(y) :: domain;
constraint set_in(y, odd);
solve :: seq_search([int_search(grid, first_fail, indomain_max, complete)]) :: restart_geometric(1.5, 100)
  :: warm_start_array([warm_start([x, y], [3, 5])]) maximize x;
`

func TestEveryKindOfItem(t *testing.T) {
	m, err := parse.Text("m.fzn", everything)
	require.NoError(t, err)
	const x, y, one, sixteen = 0, 1, 2, 3
	require.Equal(t, []parse.Variable{
		{Name: "x", Domain: intset.Range(2, 4)},
		{Name: "y", Domain: intset.Range(-intset.Infinity, intset.Infinity), Introduced: true},
		{Domain: intset.Of(1), Introduced: true},
		{Domain: intset.Of(16), Introduced: true},
	}, m.Variables)
	require.Equal(t, []parse.Constraint{
		{Name: "int_lin_le", Args: []parse.Arg{{Ints: []int{-7, 2}}, {Vars: []parse.Var{x, y}}, {Ints: []int{16}}}, Control: one, Half: true, Defines: y, Line: 14},
		{Name: "set_in", Args: []parse.Arg{{Vars: []parse.Var{y}}, {Set: intset.Of(1, 3, 5)}}, Control: parse.None, Defines: parse.None, Line: 15},
	}, m.Constraints)
	grid := []parse.Var{x, y, sixteen, x}
	require.Equal(t, []parse.Output{
		{Name: "x", Vars: []parse.Var{x}},
		{Name: "b", Vars: []parse.Var{one}, Bool: true},
		{Name: "grid", Vars: grid, Indexes: []intset.Span{{Min: 0, Max: 1}, {Min: 1, Max: 2}}},
	}, m.Outputs)
	require.Equal(t, []parse.Phase{{Vars: grid, Choice: "first_fail", Branch: "indomain_max"}}, m.Search)
	require.Equal(t, []parse.Hint{{Var: x, Value: 3}, {Var: y, Value: 5}}, m.WarmStart)
	require.Equal(t, parse.Maximize, m.Goal)
}

func TestFileTakesWhatWindowsSaves(t *testing.T) {
	file := filepath.Join(t.TempDir(), "m.fzn")
	require.NoError(t, os.WriteFile(file, []byte("\ufeff"+strings.ReplaceAll(everything, "\n", "\r\n")), 0o666))
	got, err := parse.File(file, func() bool { return false })
	require.NoError(t, err)
	want, err := parse.Text(file, everything)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for line, want := range map[string]string{
		"var float: f;":                                             "f is a float variable",
		"var 0.0..1.0: f;":                                          "f is a float variable",
		"constraint float_le(1.0, 2.0);":                            "float_le is a constraint on floats",
		"var set of 1..3: s;":                                       "s is a set variable",
		"constraint gecode_regular(x);":                             "the predicate gecode_regular is unknown",
		"constraint int_lin_lee([1], [x], 1);":                      "did you mean",
		"constraint int_times_reif(x, x, x, true);":                 "the predicate int_times_reif is unknown",
		"constraint int_le(x);":                                     "int_le takes 2 arguments, not 1",
		"constraint int_le(x, z);":                                  `"z" is not declared`,
		"constraint int_lin_le([x], [x], 1);":                       "argument 1 of int_lin_le must be an array of integers",
		"constraint bool_not(x, true);":                             "argument 1 of bool_not must be a Boolean variable",
		"constraint int_lin_le([1, 2], [x], 1);":                    "its arrays differ in length",
		"constraint lslua_table([x, x], [1]);":                      "its rows are not as long",
		"constraint lslua_regular([x], 1, [2], 1, {1});":            "a state that does not exist",
		"constraint array_int_maximum(x, []);":                      "its array is empty",
		"constraint int_le(x, 9223372036854775807);":                "below 2^61",
		"constraint int_le(x 1);":                                   `expected "," or ")", found "1"`,
		"constraint int_le(x, " + strings.Repeat("[", 1e6):          "nested more than 100 deep",
		"var 1..2: x;":                                              "x is declared twice",
		"array [1..2] of int: a = [1];":                             "a must be given a list of 2 values",
		"array [1..1] of int: a = [1]; int: k = a[2];":              "a has no element 2",
		"int: k = x;":                                               "k is given a value that does not fit its type",
		"array [1..1] of var int: a :: output_array([1..2]) = [x];": "the output annotation of a does not fit",
		`include "globals.mzn";`:                                    "expected FlatZinc",
		`var 1..2: y :: path("open;`:                                "a string is never closed",
		"/* open":                                                   "a comment is never closed",
		"array [1..99999999999] of var bool: many;":                 "many takes the model past",
		"solve minimize 1.5;":                                       "the objective must be an integer variable",
		"solve satisfy; var bool: b;":                               "expected the end of the file",
	} {
		_, err := parse.Text("m.fzn", "var 1..3: x;\n"+line+"\nsolve satisfy;\n")
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, "m.fzn:2:")
	}
}

func TestNoCutFilePassesForAWholeOne(t *testing.T) {
	for end := range len(everything) - 1 {
		_, err := parse.Text("m.fzn", everything[:end])
		require.Error(t, err, everything[:end])
	}
}

func BenchmarkText(b *testing.B) {
	const n = 20000
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "var 0..1: X_INTRODUCED_%d_ ::var_is_introduced;\n", i)
	}
	for i := range n - 2 {
		fmt.Fprintf(&text, "constraint int_lin_le_reif([1,-1],[X_INTRODUCED_%d_,X_INTRODUCED_%d_],7,X_INTRODUCED_%[3]d_):: defines_var(X_INTRODUCED_%[3]d_);\n", i, i+1, i+2)
	}
	text.WriteString("solve satisfy;\n")
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		_, err := parse.Text("m.fzn", text.String())
		require.NoError(b, err)
	}
}

package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
)

// modelOf returns FlatZinc with shown variables x, y and z of the given type, and a hidden k from 1 to 3.
// The items are constraints, and then a goal.
func modelOf(domain, items string) string {
	text := strings.ReplaceAll("var D: x :: output_var;\nvar D: y :: output_var;\nvar D: z :: output_var;\nvar 1..3: k;\n", "D", domain)
	list := strings.Split(items, "; ")
	for _, c := range list[:len(list)-1] {
		text += "constraint " + c + ";\n"
	}
	return text + "solve " + list[len(list)-1] + ";\n"
}

func TestProofsWithUnboundedVariables(t *testing.T) {
	for items, want := range map[string]int{
		"int_le(4, y); int_le(y, 9); int_times(y, y, x); maximize x":                             81,
		"int_lin_le([2,-1], [k,x], 0); minimize x":                                               2,
		"int_lin_le([-2,1], [k,x], 0); maximize x":                                               6,
		"int_le(k, y); int_le(k, z); int_lin_le([1,1,-1], [y,z,x], 0); int_ne(y, z); minimize x": 3,
		"int_le(k, y); int_le(k, z); int_ne(y, z); int_max(y, z, x); minimize x":                 2,
		"int_lin_eq([1,2], [y,k], 9); int_abs(y, x); int_le(x, z); minimize x":                   3,
	} {
		_, result := solve(t, modelOf("int", items), flatzinc.Options{})
		require.Equal(t, want, result.Objective, items)
		require.True(t, result.Complete, items)
	}
	for _, items := range []string{"int_lt(x, y); int_lt(y, x); satisfy", "int_times(x, x, 2); int_le(k, y); satisfy"} {
		out, _ := solve(t, modelOf("int", items), flatzinc.Options{})
		require.Equal(t, "=====UNSATISFIABLE=====\n", out, items)
	}
}

// Each of these has a solution, or a better one, only far from 0.
func TestMadeUpBoundsProveNothing(t *testing.T) {
	for _, items := range []string{
		"int_lin_le([1,-3], [x,y], 0); maximize x",
		"int_lin_le([-1,1], [x,y], -3000000000); satisfy",
		"int_lin_eq([1,-1], [x,y], 3000000000); satisfy",
		"int_le(0, y); int_lin_le([1000000000,-1], [k,y], 1000000000); maximize k",
	} {
		out, _ := solve(t, modelOf("int", items), flatzinc.Options{})
		require.NotRegexp(t, "==========|UNSATISFIABLE", out, items)
	}
}

func TestNonlinearFunctionsOnVastDomains(t *testing.T) {
	for items, want := range map[string]int{
		"int_times(x, x, 1); int_eq(y, 0); int_eq(z, k)":                        6,
		"int_times(x, x, 999950884); int_eq(y, 0); int_eq(z, 0)":                2,
		"int_times(x, y, -12); int_eq(z, 0)":                                    12,
		"int_times(x, y, z); int_times(z, z, 49)":                               8,
		"int_pow(x, 3, -27000000); int_pow(y, 4, 81); int_eq(z, 0)":             2,
		"int_pow(x, y, 64); int_eq(z, 0)":                                       6,
		"int_abs(x, k); int_div(y, 1000, 0); int_mod(y, 1000, 7); int_eq(z, 0)": 6,
	} {
		_, result := solve(t, modelOf("-1000000000..1000000000", items+"; satisfy"), flatzinc.Options{All: true})
		require.Equal(t, flatzinc.Result{Solutions: want, Complete: true}, result, items)
	}
}

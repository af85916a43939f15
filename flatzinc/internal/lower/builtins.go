package lower

import (
	"slices"
	"strings"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
)

type form = problem.Form[parse.Var]

var difference = []int{1, -1}

// operands returns the variables of all arguments.
func operands(args []parse.Arg) []parse.Var {
	var vars []parse.Var
	for _, arg := range args {
		vars = append(vars, arg.Vars...)
	}
	return vars
}

// relation returns the form of a predicate that can be reified, or of its opposite. It returns nil for any other.
func relation(name string, args []parse.Arg) (f form, negated bool) {
	signs := func(sign int, args ...parse.Arg) []int { return slices.Repeat([]int{sign}, len(operands(args))) }
	switch comparison := name[len(name)-2:]; name {
	case "int_eq", "int_ne", "int_le", "int_lt", "int_ge", "int_gt",
		"bool_eq", "bool_ne", "bool_le", "bool_lt", "bool_ge", "bool_gt":
		return compare(args, comparison, difference, 0)
	case "int_lin_eq", "int_lin_ne", "int_lin_le", "int_lin_lt", "int_lin_ge", "int_lin_gt":
		return compare(args, comparison, args[0].Ints, args[2].Ints[0])
	case "bool_lin_eq", "bool_lin_ne", "bool_lin_le", "bool_lin_lt", "bool_lin_ge", "bool_lin_gt":
		return compare(args, comparison, append(slices.Clip(args[0].Ints), -1), 0)
	case "bool2int":
		return compare(args, "eq", difference, 0)
	case "bool_not", "bool_xor":
		return compare(args, "eq", []int{1, 1}, 1)
	case "int_plus":
		return compare(args, "eq", []int{1, 1, -1}, 0)
	case "int_minus":
		return compare(args, "eq", []int{1, -1, -1}, 0)
	case "set_in":
		return problem.Member[parse.Var]{Var: args[0].Vars[0], Set: args[1].Set}, false
	case "bool_or", "array_bool_or":
		return problem.Clause[parse.Var]{Vars: operands(args), Signs: signs(1, args...)}, false
	case "bool_and", "array_bool_and":
		return problem.Clause[parse.Var]{Vars: operands(args), Signs: signs(-1, args...)}, true
	case "bool_clause":
		return problem.Clause[parse.Var]{Vars: operands(args), Signs: append(signs(1, args[0]), signs(-1, args[1])...)}, false
	case "array_bool_xor":
		return problem.Odd[parse.Var]{Vars: args[0].Vars}, false
	}
	return nil, false
}

func compare(args []parse.Arg, comparison string, coefs []int, bound int) (f form, negated bool) {
	linear := problem.Linear[parse.Var]{Vars: operands(args), Coefs: coefs, Bound: bound}
	switch comparison {
	case "eq", "ne":
		linear.Comparison = problem.Equal
	case "lt", "ge":
		linear.Bound--
	}
	return linear, comparison == "ne" || comparison == "ge" || comparison == "gt"
}

// function returns the form of a predicate that defines one of its arguments, and that argument.
// It returns nil for any other.
func function(name string, args []parse.Arg) (f form, result parse.Var) {
	at := func(i int) parse.Var { return args[i].Vars[0] }
	switch name {
	case "int_times":
		return problem.Product[parse.Var]{X: at(0), Y: at(1)}, at(2)
	case "int_div", "int_mod":
		return problem.Division[parse.Var]{X: at(0), Y: at(1), Remainder: name == "int_mod"}, at(2)
	case "int_pow", "int_pow_fixed":
		return problem.Power[parse.Var]{Base: at(0), Exponent: at(1)}, at(2)
	case "int_max", "int_min":
		return problem.Extremum[parse.Var]{Vars: operands(args[:2]), Least: name == "int_min"}, at(2)
	case "int_abs":
		return problem.Abs[parse.Var]{X: at(0)}, at(1)
	case "array_int_maximum", "array_int_minimum":
		return problem.Extremum[parse.Var]{Vars: args[1].Vars, Least: name == "array_int_minimum"}, at(0)
	case "fzn_nvalue":
		return problem.NValue[parse.Var]{Vars: args[1].Vars}, at(0)
	case "fzn_count_eq":
		return problem.Count[parse.Var]{Value: at(1), Vars: args[0].Vars}, at(2)
	case "array_int_element", "array_bool_element":
		return problem.Lookup[parse.Var]{Index: at(0), First: 1, Entries: args[1].Ints}, at(2)
	}
	if strings.HasPrefix(name, "array_var_") {
		return problem.Element[parse.Var]{Index: at(0), First: 1, Cells: args[1].Vars}, at(2)
	}
	return nil, parse.None
}

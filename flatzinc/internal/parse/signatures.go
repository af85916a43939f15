package parse

import "strings"

// signature lists a predicate's arguments, one letter each: v is a variable, b a Boolean one, i an integer and
// s a set of integers; a capital is an array of such.
type signature struct {
	name, args string
	// reifiable is set if the predicate also comes with the endings _reif and _imp.
	reifiable bool
}

var signatures = indexSignatures(
	map[string]string{
		"vv":  "int_eq int_ne int_le int_lt int_ge int_gt",
		"IVi": "int_lin_eq int_lin_ne int_lin_le int_lin_lt int_lin_ge int_lin_gt",
		"IBv": "bool_lin_eq bool_lin_ne bool_lin_le bool_lin_lt bool_lin_ge bool_lin_gt",
		"vs":  "set_in",
		"bb":  "bool_eq bool_ne bool_le bool_lt bool_ge bool_gt bool_not bool_and bool_or bool_xor",
		"B":   "array_bool_and array_bool_or array_bool_xor",
		"BB":  "bool_clause",
	},
	map[string]string{
		"bv":    "bool2int",
		"vv":    "int_abs",
		"vvv":   "int_plus int_minus int_times int_div int_mod int_pow int_pow_fixed int_max int_min",
		"vV":    "array_int_maximum array_int_minimum fzn_nvalue",
		"vIv":   "array_int_element",
		"vIb":   "array_bool_element",
		"vVv":   "array_var_int_element array_var_int_element_nonshifted",
		"vBb":   "array_var_bool_element array_var_bool_element_nonshifted",
		"V":     "fzn_all_different_int fzn_increasing_int",
		"Vs":    "fzn_alldifferent_except",
		"Vi":    "lslua_circuit lslua_subcircuit",
		"ViVi":  "lslua_inverse",
		"VI":    "lslua_table",
		"ViIis": "lslua_regular",
		"VVVv":  "fzn_cumulative",
		"VV":    "fzn_disjunctive fzn_lex_less_int fzn_lex_lesseq_int",
		"VVVV":  "lslua_no_overlap",
		"VIII":  "fzn_global_cardinality_low_up",
		"Vvv":   "fzn_count_eq",
		"ViVI":  "lslua_bin_packing_load",
	})

func indexSignatures(relations, others map[string]string) map[string]signature {
	index := map[string]signature{}
	for i, group := range []map[string]string{relations, others} {
		for args, names := range group {
			for name := range strings.FieldsSeq(names) {
				index[name] = signature{name, args, i == 0}
			}
		}
	}
	return index
}

// Predicates returns the signature of each known predicate by its name, and which of them can be reified.
func Predicates() (args map[string]string, reifiable map[string]bool) {
	args, reifiable = map[string]string{}, map[string]bool{}
	for name, s := range signatures {
		args[name], reifiable[name] = s.args, s.reifiable
	}
	return args, reifiable
}

// misfit says what is wrong with the sizes of a constraint's arguments, or returns "".
func misfit(c *Constraint) string {
	length := func(i int) int { return len(c.Args[i].Vars) + len(c.Args[i].Ints) }
	alike := func(args ...int) string {
		for _, i := range args {
			if length(i) != length(args[0]) {
				return "its arrays differ in length"
			}
		}
		return ""
	}
	switch c.Name {
	case "array_int_maximum", "array_int_minimum":
		if length(1) == 0 {
			return "its array is empty"
		}
	case "lslua_table":
		if length(0) == 0 || length(1)%length(0) != 0 {
			return "its rows are not as long as its list of variables"
		}
	case "lslua_regular":
		return misfitAutomaton(c.Args[1].Ints[0], c.Args[2].Ints, c.Args[3].Ints[0])
	case "fzn_disjunctive":
		return alike(0, 1)
	case "lslua_inverse":
		return alike(0, 2)
	case "fzn_cumulative":
		return alike(0, 1, 2)
	case "lslua_no_overlap":
		return alike(0, 1, 2, 3)
	case "fzn_global_cardinality_low_up":
		return alike(1, 2, 3)
	case "lslua_bin_packing_load":
		return alike(2, 3)
	}
	if strings.Contains(c.Name, "_lin_") {
		return alike(0, 1)
	}
	return ""
}

func misfitAutomaton(symbols int, next []int, start int) string {
	if symbols < 1 || len(next)%symbols != 0 || start < 1 || start > len(next)/symbols {
		return "its symbols, transitions and first state do not agree"
	}
	for _, state := range next {
		if state < 0 || state > len(next)/symbols {
			return "a transition leads to a state that does not exist"
		}
	}
	return ""
}

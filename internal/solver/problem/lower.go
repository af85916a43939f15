package problem

import (
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

var (
	naturals   = intset.Range(0, intset.Infinity)
	difference = []int{1, -1}
	binary     = map[string]Kind{
		"int_times": Times, "int_div": Div, "int_mod": Mod, "int_pow": Pow, "int_pow_fixed": Pow, "int_max": Max, "int_min": Min,
	}
)

// lower adds the normal form of a constraint, and narrows its variables to where it is defined.
func (p *Problem) lower(source *parse.Constraint) {
	c := Constraint{Forward: true, Backward: !source.Half, Result: None, Defines: None, Line: source.Line}
	if source.Control != None {
		c.Control.Var = p.Of[source.Control]
	}
	if source.Defines != None {
		c.Defines = p.Of[source.Defines]
	}
	size := 0
	for _, arg := range source.Args {
		size += len(arg.Vars)
	}
	c.Vars = make([]Var, 0, size)
	for _, arg := range source.Args {
		for _, x := range arg.Vars {
			c.Vars = append(c.Vars, p.Of[x])
		}
	}
	if c.lowerRelation(source.Name, source.Args) || p.lowerFunction(&c, source.Name, source.Args) {
		p.Constraints = append(p.Constraints, c)
	} else {
		p.lowerGlobal(c, source.Name, source.Args)
	}
}

// negate makes the constraint speak of the opposite of its relation.
func (c *Constraint) negate() {
	c.Control, c.Forward, c.Backward = c.Control.Not(), c.Backward, c.Forward
}

func (c *Constraint) lowerRelation(name string, args []parse.Arg) bool {
	signs := func(sign, n int) []int { return slices.Repeat([]int{sign}, n) }
	switch comparison := name[len(name)-2:]; name {
	case "int_eq", "int_ne", "int_le", "int_lt", "int_ge", "int_gt",
		"bool_eq", "bool_ne", "bool_le", "bool_lt", "bool_ge", "bool_gt":
		c.compare(comparison, difference, 0)
	case "int_lin_eq", "int_lin_ne", "int_lin_le", "int_lin_lt", "int_lin_ge", "int_lin_gt":
		c.compare(comparison, args[0].Ints, args[2].Ints[0])
	case "bool_lin_eq", "bool_lin_ne", "bool_lin_le", "bool_lin_lt", "bool_lin_ge", "bool_lin_gt":
		c.compare(comparison, append(slices.Clip(args[0].Ints), -1), 0)
	case "bool2int":
		c.compare("eq", difference, 0)
	case "bool_not", "bool_xor":
		c.compare("eq", []int{1, 1}, 1)
	case "int_plus":
		c.compare("eq", []int{1, 1, -1}, 0)
	case "int_minus":
		c.compare("eq", []int{1, -1, -1}, 0)
	case "set_in":
		c.Kind, c.Set = Member, args[1].Set
	case "bool_or", "array_bool_or":
		c.Kind, c.Ints = Clause, signs(1, len(c.Vars))
	case "bool_and", "array_bool_and":
		c.Kind, c.Ints = Clause, signs(-1, len(c.Vars))
		c.negate()
	case "bool_clause":
		c.Kind, c.Ints = Clause, append(signs(1, len(args[0].Vars)), signs(-1, len(args[1].Vars))...)
	case "array_bool_xor":
		c.Kind = Odd
	default:
		return false
	}
	return true
}

func (c *Constraint) compare(comparison string, coefs []int, k int) {
	c.Kind, c.Ints, c.K = LessEq, coefs, k
	switch comparison {
	case "eq", "ne":
		c.Kind = Equal
	case "lt", "ge":
		c.K--
	}
	if comparison == "ne" || comparison == "ge" || comparison == "gt" {
		c.negate()
	}
}

func (p *Problem) lowerFunction(c *Constraint, name string, args []parse.Arg) bool {
	resultFirst := false
	kind, isBinary := binary[name]
	switch {
	case isBinary:
		if c.Kind = kind; kind == Div || kind == Mod {
			p.narrow(c.Vars[1], p.Domains[c.Vars[1]].Without(intset.Of(0)))
		}
	case name == "int_abs":
		c.Kind = Abs
	case name == "array_int_maximum":
		c.Kind, resultFirst = Max, true
	case name == "array_int_minimum":
		c.Kind, resultFirst = Min, true
	case name == "fzn_nvalue":
		c.Kind, resultFirst = NValue, true
	case name == "fzn_count_eq":
		n := len(args[0].Vars)
		c.Kind, c.Vars[0], c.Vars[n] = Count, c.Vars[n], c.Vars[0]
	case strings.HasPrefix(name, "array_var_"):
		c.Kind = Element
		p.narrow(c.Vars[0], intset.Range(1, len(args[1].Vars)))
	case strings.HasSuffix(name, "_element"):
		c.Kind, c.Ints = Lookup, args[1].Ints
		p.narrow(c.Vars[0], intset.Range(1, len(c.Ints)))
	default:
		return false
	}
	if last := len(c.Vars) - 1; resultFirst {
		c.Result, c.Vars = c.Vars[0], c.Vars[1:]
	} else {
		c.Result, c.Vars = c.Vars[last], c.Vars[:last]
	}
	return true
}

func (p *Problem) narrowAll(vars []Var, to intset.Set) {
	for _, x := range vars {
		p.narrow(x, to)
	}
}

func (p *Problem) lowerGlobal(c Constraint, name string, args []parse.Arg) {
	n := len(args[0].Vars)
	indexes := func(arg int) intset.Set { return intset.Range(args[arg].Ints[0], args[arg].Ints[0]+n-1) }
	switch name {
	case "fzn_all_different_int":
		c.Kind = AllDifferent
	case "fzn_alldifferent_except":
		c.Kind, c.Set = AllDifferent, args[1].Set
	case "lslua_circuit", "lslua_subcircuit":
		c.Kind, c.K = Subcircuit, args[1].Ints[0]
		p.narrowAll(c.Vars, indexes(1))
		for i := 0; name == "lslua_circuit" && i < n; i++ {
			c.Kind = Circuit
			p.narrow(c.Vars[i], indexes(1).Without(intset.Of(c.K+i)))
		}
	case "lslua_inverse":
		c.Kind, c.Ints = Inverse, []int{args[1].Ints[0], args[3].Ints[0]}
		p.narrowAll(c.Vars[:n], indexes(3))
		p.narrowAll(c.Vars[n:], indexes(1))
	case "lslua_table":
		c.Kind, c.Ints = Table, args[1].Ints
		p.lowerTable(c)
		return
	case "lslua_regular":
		c.Kind, c.Ints, c.K, c.Set = Regular, slices.Concat(args[1].Ints, args[2].Ints), args[3].Ints[0], args[4].Set
		p.narrowAll(c.Vars, intset.Range(1, c.Ints[0]))
		p.Refuted = p.Refuted || n == 0 && !c.Set.Contains(c.K)
	case "fzn_cumulative":
		if c.Kind = Cumulative; n == 0 {
			return
		}
		p.narrowAll(c.Vars[n:], naturals)
	case "fzn_disjunctive":
		c.Kind = Disjunctive
		p.narrowAll(c.Vars[n:], naturals)
	case "lslua_no_overlap":
		c.Kind = NoOverlap
		p.narrowAll(c.Vars[2*n:], intset.Range(1, intset.Infinity))
	case "fzn_global_cardinality_low_up":
		c.Kind, c.Ints = Cardinality, slices.Concat(args[1].Ints, args[2].Ints, args[3].Ints)
		for k := range args[1].Ints {
			p.Refuted = p.Refuted || max(0, args[2].Ints[k]) > min(n, args[3].Ints[k])
		}
	case "fzn_lex_less_int", "fzn_lex_lesseq_int":
		c.lowerLex(n, name == "fzn_lex_less_int")
		p.Refuted = p.Refuted || c.K == 0 && c.Ints[0] == 1
	case "fzn_increasing_int":
		c.Kind = Increasing
	case "lslua_bin_packing_load":
		loads := c.Vars[:n]
		c.Kind, c.Vars, c.Ints, c.Set = Load, c.Vars[n:], args[3].Ints, indexes(1)
		p.narrowAll(c.Vars, c.Set)
		for bin, load := range loads {
			c.Result, c.K = load, c.Set.Min()+bin
			p.Constraints = append(p.Constraints, c)
		}
		return
	}
	if len(c.Vars) > 0 {
		p.Constraints = append(p.Constraints, c)
	}
}

// lowerLex cuts both arrays to the shorter length. If that much is equal, the shorter one comes first.
func (c *Constraint) lowerLex(n int, strict bool) {
	left, right := c.Vars[:n], c.Vars[n:]
	c.Kind, c.K, c.Ints = Lex, min(len(left), len(right)), []int{0}
	if len(left) > len(right) || len(left) == len(right) && strict {
		c.Ints[0] = 1
	}
	c.Vars = slices.Concat(left[:c.K], right[:c.K])
}

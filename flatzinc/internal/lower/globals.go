package lower

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// global adds a global, and what MiniZinc's meaning of it asks beyond the form's.
func (l *lowering) global(name string, args []parse.Arg) {
	vars := args[0].Vars
	switch name {
	case "fzn_all_different_int":
		l.require(problem.AllDifferent[parse.Var]{Vars: vars})
	case "fzn_alldifferent_except":
		l.require(problem.AllDifferent[parse.Var]{Vars: vars, Except: args[1].Set})
	case "lslua_circuit":
		l.Refuted = l.Refuted || len(vars) == 1 // no node may follow itself
		l.require(problem.Circuit[parse.Var]{Next: vars, First: args[1].Ints[0]})
	case "lslua_subcircuit":
		l.require(problem.Circuit[parse.Var]{Next: vars, First: args[1].Ints[0], Partial: true})
	case "lslua_inverse":
		l.require(problem.Inverse[parse.Var]{F: vars, G: args[2].Vars, FirstOfF: args[1].Ints[0], FirstOfG: args[3].Ints[0]})
	case "lslua_table":
		l.require(problem.Table[parse.Var]{Vars: vars, Cells: args[1].Ints})
	case "lslua_regular":
		transitions := l.transitions(args[1].Ints[0], args[2].Ints)
		l.require(problem.Regular[parse.Var]{Vars: vars, Start: args[3].Ints[0], Accepting: args[4].Set, Transitions: transitions})
	case "fzn_cumulative":
		if len(vars) > 0 {
			l.atLeast(0, args[1:])
			l.require(problem.Cumulative[parse.Var]{Starts: vars, Durations: args[1].Vars, Demands: args[2].Vars, Capacity: args[3].Vars[0]})
		}
	case "fzn_disjunctive":
		l.atLeast(0, args[1:])
		l.require(problem.Disjunctive[parse.Var]{Starts: vars, Durations: args[1].Vars})
	case "lslua_no_overlap":
		l.atLeast(1, args[2:])
		l.require(problem.NoOverlap[parse.Var]{X: vars, Y: args[1].Vars, Widths: args[2].Vars, Heights: args[3].Vars})
	case "fzn_global_cardinality_low_up":
		l.cardinality(vars, args[1].Ints, args[2].Ints, args[3].Ints)
	case "fzn_lex_less_int", "fzn_lex_lesseq_int":
		l.lex(vars, args[1].Vars, name == "fzn_lex_less_int")
	case "fzn_increasing_int":
		for i := 1; i < len(vars); i++ {
			l.require(problem.Linear[parse.Var]{Vars: vars[i-1 : i+1], Coefs: difference})
		}
	case "lslua_bin_packing_load":
		first, items := args[1].Ints[0], args[2].Vars
		bins := intset.Range(first, first+len(vars)-1)
		l.Narrow(bins, numbers(items)...)
		for k, load := range vars {
			l.define(load, problem.Load[parse.Var]{Vars: items, Weights: args[3].Ints, Values: intset.Of(first + k), Bins: bins})
		}
	default:
		panic("the predicate " + name + " has a signature but no form")
	}
}

func (l *lowering) atLeast(least int, args []parse.Arg) {
	l.Narrow(intset.Range(least, intset.Infinity), numbers(operands(args))...)
}

// automatonKey names a table of transitions, which many constraints may share.
type automatonKey struct {
	next    *int
	symbols int
}

// transitions reads a table with the next state, or 0, for each state and symbol. Both count from 1.
func (l *lowering) transitions(symbols int, next []int) []problem.Transition {
	key := automatonKey{&next[0], symbols}
	if l.automata[key] == nil {
		for i, to := range next {
			if to != 0 {
				l.automata[key] = append(l.automata[key], problem.Transition{From: 1 + i/symbols, Symbol: 1 + i%symbols, To: to})
			}
		}
	}
	return l.automata[key]
}

// cardinality joins the limits of a value that is listed more than once.
func (l *lowering) cardinality(vars []parse.Var, values, least, most []int) {
	counts := map[int]intset.Set{}
	for k, v := range values {
		if _, listed := counts[v]; !listed {
			counts[v] = intset.Range(0, len(vars))
		}
		counts[v] = counts[v].Clip(least[k], most[k])
		if len(counts[v]) == 0 {
			l.Refuted = true
			return
		}
	}
	f := problem.Cardinality[parse.Var]{Vars: vars, Values: slices.Sorted(maps.Keys(counts))}
	for _, v := range f.Values {
		f.Least, f.Most = append(f.Least, counts[v].Min()), append(f.Most, counts[v].Max())
	}
	l.require(f)
}

// lex cuts both arrays to the shorter length. If that much is equal, the shorter one comes first.
func (l *lowering) lex(left, right []parse.Var, strict bool) {
	n := min(len(left), len(right))
	l.require(problem.Lex[parse.Var]{Left: left[:n], Right: right[:n], Strict: len(left) > len(right) || len(left) == len(right) && strict})
}

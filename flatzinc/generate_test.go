package flatzinc_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/flatzinc/internal/parse"
)

// generator writes random FlatZinc over a few small variables, all of which it shows.
type generator struct {
	*rand.Rand
	ints, bools []string
	text        strings.Builder
}

var argsOf, reifiable = parse.Predicates()

// forms lists every predicate, with its reified and half-reified forms.
func forms() []string {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(argsOf)) {
		names = append(names, name)
		if reifiable[name] {
			names = append(names, name+"_reif", name+"_imp")
		}
	}
	return names
}

func newGenerator(seed uint64, ints, bools int) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 7))}
	for i := range ints {
		lo := g.IntN(4) - 2
		domain := fmt.Sprintf("%d..%d", lo, lo+2+g.IntN(3))
		if g.IntN(4) == 0 {
			domain = g.set(4)
		}
		g.ints = append(g.ints, fmt.Sprint("x", i))
		fmt.Fprintf(&g.text, "var %s: x%d :: output_var;\n", domain, i)
	}
	for i := range bools {
		g.bools = append(g.bools, fmt.Sprint("b", i))
		fmt.Fprintf(&g.text, "var bool: b%d :: output_var;\n", i)
	}
	return g
}

func list(n int, item func() string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item()
	}
	return "[" + strings.Join(items, ",") + "]"
}

func (g *generator) between(lo, hi int) func() string {
	return func() string { return strconv.Itoa(lo + g.IntN(hi-lo+1)) }
}

func (g *generator) set(n int) string {
	return "{" + strings.Trim(list(n, g.between(-3, 4)), "[]") + "}"
}

func (g *generator) intVar() string {
	if g.IntN(8) == 0 {
		return g.between(-1, 3)()
	}
	return g.ints[g.IntN(len(g.ints))]
}

func (g *generator) boolVar() string {
	if g.IntN(8) == 0 {
		return g.truth()
	}
	return g.bools[g.IntN(len(g.bools))]
}

func (g *generator) truth() string { return strconv.FormatBool(g.IntN(2) == 0) }

// someInts returns n variables, mostly different ones.
func (g *generator) someInts(n int) string {
	order := g.Perm(len(g.ints))
	return list(n, func() string {
		if len(order) == 0 || g.IntN(8) == 0 {
			return g.intVar()
		}
		name := g.ints[order[0]]
		order = order[1:]
		return name
	})
}

func (g *generator) constrain(form string) {
	name := strings.TrimSuffix(strings.TrimSuffix(form, "_reif"), "_imp")
	n := 1 + g.IntN(4)
	if len(argsOf[name]) > 3 || name == "fzn_disjunctive" {
		n = 1 + g.IntN(3)
	}
	var args []string
	for _, letter := range argsOf[name] {
		args = append(args, g.argument(letter, n))
	}
	switch name {
	case "array_bool_element":
		args[1] = list(n, g.truth)
	case "lslua_table":
		args[1] = list(n*g.IntN(12), g.between(-1, 2))
	case "lslua_regular":
		args = []string{args[0], "2", list(6, g.between(0, 3)), g.between(1, 3)(), g.set(6)}
	case "fzn_global_cardinality_low_up":
		args[2], args[3] = list(n, g.between(-1, 1)), list(n, g.between(1, 2))
	case "fzn_lex_less_int", "fzn_lex_lesseq_int":
		args[1] = g.someInts(g.IntN(4))
	case "lslua_circuit", "lslua_subcircuit":
		args[1] = g.between(-1, 1)()
	case "lslua_inverse", "lslua_bin_packing_load":
		args[1] = g.between(0, 1)()
	}
	if name != form {
		args = append(args, g.boolVar())
	}
	note := ""
	if x := args[g.IntN(len(args))]; g.IntN(2) == 0 && (x[0] == 'x' || x[0] == 'b') {
		note = " :: defines_var(" + x + ")"
	}
	fmt.Fprintf(&g.text, "constraint %s(%s)%s;\n", form, strings.Join(args, ", "), note)
}

func (g *generator) argument(letter rune, n int) string {
	switch letter {
	case 'v':
		return g.intVar()
	case 'b':
		return g.boolVar()
	case 'i':
		return g.between(-1, 3)()
	case 's':
		return g.set(g.IntN(5))
	case 'V':
		return g.someInts(n)
	case 'B':
		return list(n, g.boolVar)
	}
	return list(n, g.between(-2, 3))
}

func (g *generator) solve(goal string) string {
	if goal != "satisfy" {
		goal += " " + g.ints[0]
	}
	return g.text.String() + "solve " + goal + ";\n"
}

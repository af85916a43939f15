package replan

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// regular is a deterministic automaton over variables in rising order, and constants between them.
type regular struct {
	problem.Regular[ls.Term]
	rule    int
	symbols []symbol
	next    map[[2]int]int // by state and symbol
}

// symbol is the value of the variable at x plus a constant, or the constant alone if x is -1.
type symbol struct {
	x        int32
	constant int
}

func (l *Layout) readRegulars(value func(index int) int) (regulars []regular) {
	for rule, c := range l.form.Rules {
		if f, ok := problem.Demand(c).(problem.Regular[ls.Term]); ok {
			if g := (regular{Regular: f, rule: rule}); g.readSymbols(l.form, value) && g.readTransitions() {
				regulars = append(regulars, g)
			}
		}
	}
	return regulars
}

func (g *regular) readSymbols(form *additive.Form, value func(index int) int) bool {
	last := int32(-1)
	for _, t := range g.Vars {
		constant, isConstant := engine.Constant(t)
		leaf, isLeaf := engine.LeafOf(t)
		switch x := form.Place(int(leaf.Node)); {
		case isConstant:
			g.symbols = append(g.symbols, symbol{-1, constant})
		case isLeaf && x < 0:
			g.symbols = append(g.symbols, symbol{-1, value(int(leaf.Node)) + leaf.Offset})
		case isLeaf && x > last:
			g.symbols, last = append(g.symbols, symbol{x, leaf.Offset}), x
		default:
			return false
		}
	}
	return last >= 0
}

func (g *regular) readTransitions() bool {
	g.next = make(map[[2]int]int, len(g.Transitions))
	for _, t := range g.Transitions {
		key := [2]int{t.From, t.Symbol}
		if to, known := g.next[key]; known && to != t.To {
			return false
		}
		g.next[key] = t.To
	}
	return true
}

func (g *regular) scope() (vars []int32) {
	for _, s := range g.symbols {
		if s.x >= 0 {
			vars = append(vars, s.x)
		}
	}
	return vars
}

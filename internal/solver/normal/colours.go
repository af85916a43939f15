package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/objective"
)

// colours is the recoding of "the highest value should be low" by "few values should be used", where the constraints
// cannot tell values apart. The first is flat until the last variable leaves the top value; the second lets any value
// drain away. Decoding renumbers the values in use from the least on.
type colours struct {
	vars   []int32 // in rising order
	lo     int
	bound  int32 // the variable that the user keeps above them all, or -1
	margin int   // by which it is above
}

// countColours recodes a model whose goal is the highest of interchangeable values.
func (d *draft) countColours() {
	goal := d.goals[0]
	f, linear := sumOf(goal.Objective)
	if !linear || goal.Maximize || engine.Value(goal.Objective) != goal.Objective {
		return
	}
	l := d.read(f, true)
	if len(l.atoms) != 1 || l.atoms[0].test || l.atoms[0].coef != 1 {
		return
	}
	c, top, rest := &colours{bound: -1}, l.atoms[0].term, d.list.parts
	var terms []ls.Term
	if z, isVariable := engine.VariableOf(top); isVariable {
		c.bound = z.Node
		terms, rest = d.below(top)
	} else if highest, ok := problem.Describe(top).(problem.Extremum[ls.Term]); ok && !highest.Least && engine.KindOf(top) == engine.Expression {
		terms = highest.Vars
	}
	vars, domain, ok := alikeVariables(terms)
	if !ok || slices.ContainsFunc(vars, func(index int32) bool { return !d.state.Movable(index) || index == c.bound }) {
		return
	}
	_, c.margin = engine.Split(terms[0])
	c.vars, c.lo = vars, domain.Min()
	if c.bound >= 0 && (!d.state.Movable(c.bound) || !engine.Within(terms[0], *d.state.Domain(c.bound))) ||
		slices.ContainsFunc(rest, func(p part) bool { return p.weight > 0 && !c.indifferent(d.rewriter, p.term, domain) }) {
		return
	}
	count := objective.MinNbDistinct(terms)
	if constant := l.constant + c.margin + c.lo - 1; constant != 0 {
		count = objective.WeightedSum([]ls.Term{count, engine.Const(constant)}, nil)
	}
	if count.Err() == nil {
		d.goals[0].Objective, d.recoding = count, c
		d.list.parts, d.list.changed = rest, d.list.changed || c.bound >= 0
	}
}

// below returns the terms that are required to be at most z, and the other parts.
func (d *draft) below(z ls.Term) (terms []ls.Term, rest []part) {
	for _, p := range d.list.parts {
		if f, isRow := d.rowOf(p.term); isRow && p.weight > 0 && f.Comparison == problem.AtMost && engine.KindOf(p.term) == engine.Constraint {
			l := d.readRow(f, true)
			if x, y, ok := l.difference(); ok && y == z {
				terms = append(terms, engine.Offset(x, l.constant))
				continue
			}
		}
		rest = append(rest, p)
	}
	return terms, rest
}

// indifferent reports whether a constraint is on the variables alone, and keeps its degree when values change names.
func (c *colours) indifferent(r *rewriter, t ls.Term, domain engine.Domain) bool {
	if engine.KindOf(t) != engine.Constraint {
		return false
	}
	if f, isRow := r.rowOf(t); isRow {
		mark := len(r.atoms)
		l := r.readRow(f, true)
		x, y, ok := l.difference()
		r.atoms = r.atoms[:mark]
		return ok && f.Comparison == problem.Unequal && l.constant == 0 && c.has(x) && c.has(y)
	}
	switch f := problem.Describe(t).(type) {
	case problem.AllDifferent[ls.Term]:
		return len(f.Except) == 0 && c.hasAll(f.Vars)
	case problem.Packing[ls.Term]:
		limits, constant := engine.Constants(f.Limits)
		return constant && len(f.Items) > 0 && len(limits) == domain.Size() && !f.Exact && slices.Min(limits) == slices.Max(limits) &&
			c.hasAll(f.Items) && f.Bins.Covers(f.Items[0].Bounds())
	}
	return false
}

func (c *colours) has(t ls.Term) bool {
	x, isVariable := engine.VariableOf(t)
	return isVariable && x.Node != c.bound && c.replaces(x.Node)
}

// hasAll reports whether the terms are among the variables, all with one offset.
func (c *colours) hasAll(terms []ls.Term) bool {
	return !slices.ContainsFunc(terms, func(t ls.Term) bool { return !c.has(t) || engine.BoundsOf(t) != engine.BoundsOf(terms[0]) })
}

func (c *colours) replaces(index int32) bool {
	_, found := slices.BinarySearch(c.vars, index)
	return found || index == c.bound
}

func (c *colours) decode(values, _ []int, _ bool, set func(int32, int)) bool {
	all := make([]int, len(c.vars))
	for i, index := range c.vars {
		all[i] = values[index]
	}
	used := engine.Set(all)
	for i, index := range c.vars {
		set(index, c.lo+used.Index(all[i]))
	}
	if c.bound >= 0 {
		set(c.bound, c.lo+used.Size()-1+c.margin)
	}
	return true
}

func (c *colours) encode(value func(int32) (int, bool), set func(int32, int)) {
	for _, index := range c.vars {
		if v, known := value(index); known {
			set(index, v)
		}
	}
}

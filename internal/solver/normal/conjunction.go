package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// part is a constraint of a conjunction, with its constant weight. One of weight 0 has been merged into another.
type part struct {
	term   ls.Term
	weight int
	label  *engine.Label // may be nil
}

// conjuncts is a conjunction in the making. A part that stands for several takes the place of the first of them,
// so that two wordings of a model come out in the same order.
type conjuncts struct {
	parts   []part
	changed bool
}

// open lists the constraints under c, leaving out those that always hold.
func open(c ls.Term) *conjuncts {
	type visit struct {
		part
		next int
	}
	if !problem.IsConjunction(c) {
		return &conjuncts{parts: []part{{term: c, weight: 1}}}
	}
	list := &conjuncts{parts: make([]part, 0, len(engine.Args(c)))}
	var opened map[ls.Term]bool
	for stack := []visit{{part: part{term: c, weight: 1}}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		f, _ := sumOf(top.term)
		if top.next == len(f.Vars) {
			stack = stack[:len(stack)-1]
			continue
		}
		p := part{f.Vars[top.next], top.weight * f.Coef(top.next), engine.LabelOf(top.term, top.next, top.label)}
		top.next++
		switch {
		case engine.BoundsOf(p.term).Hi == 0:
		case !problem.IsConjunction(p.term) || opened[p.term]:
			list.parts = append(list.parts, p)
		default:
			if len(engine.Args(p.term)) > 1 && engine.TreeSize(p.term) > small { // opening each use could take exponential time
				if opened == nil {
					opened = map[ls.Term]bool{}
				}
				opened[p.term] = true
			}
			stack = append(stack, visit{part: p})
		}
	}
	return list
}

// conjunction is the rule for an And or a system.
func (r *rewriter) conjunction(c ls.Term) ls.Term { return r.normalParts(open(c)).whole(c) }

func (r *rewriter) normalParts(list *conjuncts) *conjuncts {
	settled := r.mergeQuotas(list)
	for i := range list.parts {
		if p := &list.parts[i]; p.weight > 0 && (settled == nil || !settled[i]) {
			same := r.term(p.term)
			p.term, list.changed = same, list.changed || same != p.term
		}
	}
	return list
}

// put makes a constraint stand at a place, or at the end if that and the next few are taken.
func (list *conjuncts) put(at int32, c ls.Term, weight int) {
	const few = 4
	p := part{c, weight, list.parts[at].label}
	list.changed = true
	for i := int(at); i < min(int(at)+few, len(list.parts)); i++ {
		if list.parts[i].weight == 0 {
			list.parts[i] = p
			return
		}
	}
	list.parts = append(list.parts, p)
}

// whole returns the conjunction, which is the one that was written unless something has changed.
func (list *conjuncts) whole(written ls.Term) ls.Term {
	if !list.changed {
		return written
	}
	var terms []ls.Term
	var labels []engine.Label
	for _, p := range list.parts {
		if p.weight == 0 || p.term.Err() == nil && engine.BoundsOf(p.term).Hi == 0 {
			continue
		}
		if p.weight > 1 {
			p.term = constraint.Weight(p.term, engine.Const(p.weight))
		}
		terms, labels = append(terms, p.term), append(labels, engine.Label{})
		if p.label != nil {
			labels[len(labels)-1] = *p.label
		}
	}
	return engine.Sum(engine.Constraint, terms, nil, labels)
}

// roomier gives a full list room for more. Once it is long, it gets at once all that it may still need,
// since copying it again and again would take longer than filling it.
func roomier[T any](list []T, atMost int) []T {
	const long = 1 << 12
	if len(list) < long {
		return slices.Grow(list, 1)
	}
	return slices.Grow(list, atMost)
}

package builder

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Lists describes list variables that share out a set of items, such as the routes of some vehicles.
//
// Items and depots are sites: they index the tables that the methods take, so that demand[7] belongs to item 7.
// What can be said of a list comes as an array with an element for each list. Elements that go unused cost nothing.
type Lists struct {
	m         *Model
	partition *sequence.Partition // nil after a mistake
	ends      []sequence.Ends
}

// Partition declares some lists, of which exactly one has each item.
func (m *Model) Partition(name string, lists int, items ls.Domain) Lists {
	return m.declareLists(name, engine.ListLayout{Count: lists, Items: engine.Domain(items)})
}

// OptionalPartition declares some lists, of which at most one has each item.
func (m *Model) OptionalPartition(name string, lists int, items ls.Domain) Lists {
	return m.declareLists(name, engine.ListLayout{Count: lists, Items: engine.Domain(items), Optional: true})
}

// Ordering declares one list that has all the items.
func (m *Model) Ordering(name string, items ls.Domain) Lists {
	return m.declareLists(name, engine.ListLayout{Count: 1, Items: engine.Domain(items), Single: true})
}

func (m *Model) declareLists(name string, layout engine.ListLayout) Lists {
	p, err := sequence.Declare(m.engineSpace(), name, layout, m.firstIndex)
	m.fail(err)
	return m.listsOf(p)
}

func (m *Model) listsOf(p *sequence.Partition) Lists {
	if p == nil {
		return Lists{m: m}
	}
	return Lists{m, p, slices.Repeat([]sequence.Ends{{Start: sequence.Nowhere, End: sequence.Nowhere}}, p.Count)}
}

// Name returns the name of the declaration, by which [ls.Model.Lists] and [ls.Solution.Lists] find the lists.
func (l Lists) Name() string {
	if l.partition == nil {
		return ""
	}
	return l.partition.Name()
}

// Len returns the number of lists.
func (l Lists) Len() int { return len(l.ends) }

// From returns the same lists with depots where they start and end: one for all, or one for each.
func (l Lists) From(depots ...int) Lists {
	return l.withDepots(depots, func(e *sequence.Ends, depot int32) { e.Start, e.End = depot, depot })
}

// To returns the same lists with other depots where they end. Given none, they end at their last item.
func (l Lists) To(depots ...int) Lists {
	return l.withDepots(depots, func(e *sequence.Ends, depot int32) { e.End = depot })
}

func (l Lists) withDepots(depots []int, set func(e *sequence.Ends, depot int32)) Lists {
	if l.partition == nil {
		return l
	}
	if len(depots) > 1 && len(depots) != l.Len() {
		l.m.failf("there are %d depots for the %d lists of %s; give one for all, or one for each", len(depots), l.Len(), l.Name())
		return l
	}
	l.ends = slices.Clone(l.ends)
	for list := range l.ends {
		site := sequence.Nowhere
		if len(depots) > 0 {
			depot, first := depots[min(list, len(depots)-1)], l.partition.Block.FirstIndex
			site = depot - first
			if site < 0 || site != int(int32(site)) {
				l.m.failf("%s is given the depot %d; give a site, which is numbered from %d", l.Name(), depot, first)
				return l
			}
		}
		set(&l.ends[list], int32(site))
	}
	return l
}

// Keyed gives keys to the lists, to the items in rising order, or to both, as [Array.Keyed] does. Either may be nil.
func (l Lists) Keyed(lists, items any) Lists {
	p, m := l.partition, l.m
	if p == nil || !m.open("add keys") {
		return l
	}
	add := func(to **engine.Keys, given any, want int, what string) {
		keys := m.keys(given)
		switch {
		case keys == nil:
		case *to != nil:
			m.failf("the %s of %s have keys already; give them once", what, l.Name())
		case len(keys) != want:
			m.failf("there are %d keys for the %d %s of %s; give one for each", len(keys), want, what, l.Name())
		default:
			var err error
			*to, err = engine.NewKeys(l.Name(), keys)
			m.fail(err)
		}
	}
	add(&p.ListKeys, lists, p.Count, "lists")
	add(&p.ItemKeys, items, len(p.Sites), "items")
	return l
}

func (m *Model) unset(what string) ls.Term {
	return m.failf("%s were never set, or had a mistake; get them from a builder.Model", what)
}

// each makes a term for each list, or as many mistakes.
func (l Lists) each(build func(p *sequence.Partition) ([]ls.Term, error)) []ls.Term {
	if l.partition == nil {
		return []ls.Term{l.m.unset("some lists")}
	}
	terms, err := build(l.partition)
	if err != nil {
		return slices.Repeat([]ls.Term{l.m.check(ls.Mistake(err))}, l.Len())
	}
	l.m.check(terms[0]) // they have the same bounds
	return terms
}

func (l Lists) array(build func(p *sequence.Partition) ([]ls.Term, error)) Array {
	return Array{l.m, l.each(build)}
}

// Size returns the number of items in each list.
func (l Lists) Size() Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) { return p.Sizes(), nil })
}

// Used returns for each list 1 if it has an item, and else 0.
func (l Lists) Used() Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) { return p.Used(), nil })
}

// Sum returns for each list the sum of weights[item].
func (l Lists) Sum(weights []int) Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) { return p.Sums(weights) })
}

// Peak returns for each list its greatest running load, which starts at 0 and changes by changes[item].
func (l Lists) Peak(changes []int) Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) { return p.Peaks(changes) })
}

// Length returns for each list the distance from its start through its items to its end, and 0 if it is empty.
func (l Lists) Length(distances Distances) Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) {
		if distances.metric == nil {
			return nil, l.m.unset("the distances").Err()
		}
		return p.Lengths(distances.metric, l.ends)
	})
}

// Missed returns the sum of penalties[item] over the items that are in no list.
func (l Lists) Missed(penalties []int) Expr {
	served := l.Sum(penalties)
	if err := served.terms[0].Err(); err != nil {
		return l.m.newExpr(served.terms[0])
	}
	all := 0
	for _, site := range l.partition.Sites {
		all += penalties[site]
	}
	return l.m.newExpr(expr.Sub(expr.Const(all), expr.Sum(served.terms)))
}

// Custom returns for each list an expression of your own, of at most 2^31-1 in size. The function is called only for
// lists that change, also by parallel walks at once, and also while a search has taken some items out.
// It must not keep or change the items.
func (l Lists) Custom(name string, value func(list int, items []int) int) Array {
	return Array{l.m, l.custom(engine.Expression, name, value)}
}

// CustomConstraint is [Lists.Custom] for a constraint on each list, whose degree is 0 where it holds.
func (l Lists) CustomConstraint(name string, degree func(list int, items []int) int) Constraints {
	return Constraints{m: l.m, terms: l.custom(engine.Constraint, name, degree)}.Named(name)
}

func (l Lists) custom(kind engine.Kind, name string, f sequence.Function) []ls.Term {
	return l.each(func(p *sequence.Partition) ([]ls.Term, error) {
		if name == "" || f == nil {
			return nil, fmt.Errorf("a custom object over %s lacks its name or its function; give both", l.Name())
		}
		return p.Customs(kind, name, f), nil
	})
}

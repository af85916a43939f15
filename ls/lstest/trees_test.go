package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls"
)

// made is an entry whose plain computation the trees already know.
func made(name string, object func(d *Draw) *spec) Entry {
	return Entry{name, func(d *Draw) Object { return Object{Term: object(d).term} }}
}

func (d *Draw) numbers(n int) []*spec { return d.exprs(n, ls.Range(-4, max(4, d.Size))) }

func (d *Draw) indexes(n, length int) []*spec { return d.exprs(n, ls.Range(0, length-1)) }

func (d *Draw) total(args []*spec) *spec {
	return d.weightedSum(args, slices.Repeat([]int{1}, len(args)))
}

// pairs applies an operator to Size pairs of expressions.
func (d *Draw) pairs(operator func(a, b *spec) *spec) []*spec {
	x, results := d.numbers(d.Size+1), make([]*spec, d.Size)
	for i := range results {
		results[i] = operator(x[i], x[i+1])
	}
	return results
}

func (d *Draw) relations() []*spec {
	return d.pairs(func(a, b *spec) *spec { return d.relate(d.anyRelation(), a, b) })
}

// equalities seldom hold, so that an Or over them is often violated.
func (d *Draw) equalities() []*spec {
	return apply(d.numbers(d.Size), func(x *spec) *spec { return d.relate(eq, x, d.constant(d.IntN(3))) })
}

func sumOfPairs(name string, operator func(d *Draw, a, b *spec) *spec) Entry {
	return made(name, func(d *Draw) *spec { return d.total(d.pairs(func(a, b *spec) *spec { return operator(d, a, b) })) })
}

func counted(how cardinality) Entry {
	return made(how.name, func(d *Draw) *spec {
		return d.count(how, pick(d, d.constant(d.Size/2), d.indexes(1, d.Size+1)[0]), d.relations())
	})
}

func systemOf(name string, kind family) Entry {
	return made(name, func(d *Draw) *spec { return d.and(repeat(2*d.Size+1, d.dressed(kind(d, d.Size+1)))...) })
}

var _ = register(
	made("Sum", func(d *Draw) *spec { return d.weightedSum(d.numbers(d.Size), d.Ints(d.Size, -3, 3)) }),
	sumOfPairs("Mul", (*Draw).mul),
	sumOfPairs("Div", func(d *Draw, a, _ *spec) *spec { return d.div(a, d.exprs(1, ls.Values(-3, -1, 1, 2))[0]) }),
	sumOfPairs("Mod", func(d *Draw, a, _ *spec) *spec { return d.mod(a, d.exprs(1, ls.Values(-3, -1, 1, 2))[0]) }),
	sumOfPairs("Pow", func(d *Draw, a, _ *spec) *spec { return d.pow(a, d.Between(1, 4)) }),
	sumOfPairs("Abs", func(d *Draw, a, b *spec) *spec { return d.abs(d.sub(a, b)) }),
	sumOfPairs("If", func(d *Draw, a, b *spec) *spec { return d.choose(d.relate(d.anyRelation(), a, b), b, a) }),
	made("Min", func(d *Draw) *spec { return d.least(d.numbers(d.Size)...) }),
	made("Max", func(d *Draw) *spec { return d.greatest(d.numbers(d.Size)...) }),
	made("Element", func(d *Draw) *spec {
		return d.total(d.elements(d.numbers(d.Size), d.indexes(d.Size, d.Size)...))
	}),
	made("ElementOfConstants", func(d *Draw) *spec {
		return d.total(d.elements(apply(d.Ints(d.Size+1, -9, 99), d.constant), d.indexes(d.Size, d.Size+1)...))
	}),
	made("Element2D", func(d *Draw) *spec {
		at, columns := d.matrix(d.numbers(2*d.Size), d.Size), d.indexes(d.Size, d.Size)
		return d.total(apply(columns, func(column *spec) *spec { return at(d.indexes(1, 2)[0], column) }))
	}),
	made("Element2DOfConstants", func(d *Draw) *spec {
		n := min(d.Size+1, 30)
		at, places := d.matrix(apply(d.Ints(n*n, 0, 20), d.constant), n), d.indexes(d.Size+1, n)
		flows := repeat(3*d.Size, func() *spec { return at(pick(d, places...), pick(d, places...)) })
		return d.weightedSum(flows, d.Ints(len(flows), -1, 5))
	}),

	made("Or", func(d *Draw) *spec { return d.or(d.equalities()...) }),
	made("OrOfConjunctions", func(d *Draw) *spec {
		both := func(a, b *spec) *spec {
			return d.and(d.relate(eq, a, d.plus(b, 1)), d.relate(eq, a, d.constant(d.Between(-5, 0))))
		}
		return d.or(slices.Concat(d.pairs(both), d.pairs(both))...)
	}),
	made("Not", func(d *Draw) *spec { return d.and(apply(d.relations(), d.not)...) }),
	made("Implies", func(d *Draw) *spec {
		return d.and(d.pairs(func(a, b *spec) *spec { return d.implies(d.literal(a), d.relate(d.anyRelation(), a, b)) })...)
	}),
	counted(exactly), counted(atMost), counted(atLeast),

	systemOf("SystemOfDisequalities", disequalities),
	systemOf("SystemOfComparisons", comparisons),
	systemOf("SystemOfDistances", distances),
	systemOf("SystemOfLinearRows", linearRows),
	systemOf("SystemOfClauses", clauses),
	systemOf("SystemOfMeetings", meetings),
	made("SystemOfOccurrences", func(d *Draw) *spec {
		return d.and(repeat(d.Size+2, func() *spec { return occurrences(d, 3)() })...)
	}),

	made("ObjectiveSum", func(d *Draw) *spec { return d.objectiveSum(d.relations(), d.Ints(d.Size, -2, 3)) }),
	made("ObjectiveMul", func(d *Draw) *spec { return d.objectiveMul(d.and(d.relations()...), d.total(d.numbers(d.Size))) }),
	made("ObjectiveMin", func(d *Draw) *spec { return d.objectiveMin(slices.Concat(d.pairs(d.sub), d.equalities())...) }),
	made("ObjectiveMax", func(d *Draw) *spec { return d.objectiveMax(slices.Concat(d.relations(), d.relations())...) }),
)

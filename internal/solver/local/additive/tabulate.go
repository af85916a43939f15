package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// unary is a term's value for each option of the variable at x. Where it depends on none, x is -1 and the table has
// one cell. The table is nil for any other term.
type unary struct {
	x     int32
	table []int
}

func (r *reader) unary(t ls.Term) unary {
	if leaf, ok := engine.LeafOf(t); ok && r.Place(int(leaf.Node)) >= 0 {
		x := r.Place(int(leaf.Node))
		return unary{x, r.tabulate(t, []int32{x})}
	}
	u, known := r.unaries[t]
	if known {
		return u
	}
	u.x = -1
	if scope, ok := r.scope(t); ok && len(scope) <= 1 {
		u.table = r.tabulate(t, scope)
		if len(scope) == 1 {
			u.x = scope[0]
		}
	}
	r.unaries[t] = u
	return u
}

// scope returns the movable variables of a small term.
func (r *reader) scope(t ls.Term) (places []int32, ok bool) {
	const largest = 32 // arguments in all, which also bounds the recursion of tabulate
	budget := largest
	indexes, ok := engine.Scope(t, &budget)
	r.steps += largest - budget
	for _, index := range indexes {
		if x := r.Place(index); x >= 0 {
			places = append(places, x)
		}
	}
	return places, ok
}

// tabulate returns the values of a small term for all options of the variables in its scope, of which the first
// varies fastest. It returns nil if that would call a user's code.
func (r *reader) tabulate(t ls.Term, scope []int32) []int {
	cells := 1
	for _, x := range scope {
		cells *= r.Vars[x].Size()
	}
	return tabulator{r, scope, cells}.values(t)
}

type tabulator struct {
	*reader
	vars  []int32
	cells int
}

func mapped(table []int, f func(int) int) []int {
	if table == nil {
		return nil
	}
	result := make([]int, len(table))
	for i, v := range table {
		result[i] = f(v)
	}
	return result
}

// literals turns the values of an operand of a clause into 1 where it satisfies the clause, and else 0.
func literals(t ls.Term, table []int, sign int) []int {
	trueAtZero := engine.KindOf(t) == engine.Constraint
	return mapped(table, func(v int) int { return engine.Bit((v == 0) == trueAtZero == (sign > 0)) })
}

func (b tabulator) values(t ls.Term) []int {
	if v, fixed := b.fixed(t); fixed {
		return slices.Repeat([]int{v}, b.cells)
	}
	if leaf, ok := engine.LeafOf(t); ok {
		return b.leaf(leaf)
	}
	base, offset := engine.Split(t)
	table := b.operation(engine.Aliased(base))
	for i := range table {
		table[i] += offset
	}
	return table
}

func (b tabulator) leaf(leaf engine.Leaf) []int {
	x, stride := b.Place(int(leaf.Node)), 1
	for _, earlier := range b.vars[:slices.Index(b.vars, x)] {
		stride *= b.Vars[earlier].Size()
	}
	table, v := make([]int, b.cells), b.Vars[x]
	for i := range table {
		table[i] = v.Domain.At(i/stride%v.Size()) + leaf.Offset
	}
	return table
}

// operation works out the commonest forms itself, since an evaluator is dear to make.
func (b tabulator) operation(t ls.Term) []int {
	form := problem.Describe(t)
	if _, most := t.Bounds(); problem.IsRelation(form) && most <= 1 {
		if truths := b.truths(form); truths != nil {
			isConstraint := engine.Bit(engine.KindOf(t) == engine.Constraint)
			return mapped(truths, func(truth int) int { return truth ^ isConstraint })
		}
	}
	switch f := form.(type) {
	case problem.Sum[ls.Term]:
		return b.sum(f)
	case problem.Lookup[ls.Term]:
		return mapped(b.values(f.Index), func(i int) int { return f.Entries[i-f.First] })
	case problem.Product[ls.Term]:
		return b.cellwise([]ls.Term{f.X, f.Y}, func(v []int) int { return v[0] * v[1] })
	case problem.Linear[ls.Term]:
		return mapped(b.sum(problem.Sum[ls.Term]{Vars: f.Vars, Coefs: f.Coefs, Constant: -f.Bound}), func(excess int) int {
			return max(excess, -excess*engine.Bit(f.Comparison == problem.Equal))
		})
	case problem.Element[ls.Term]:
		return b.cellwise(append(slices.Clip(f.Cells), f.Index), func(v []int) int { return v[v[len(f.Cells)]-f.First] })
	case nil:
		return nil
	}
	evaluator := engine.NewEvaluator(engine.OpOf(t))
	return b.cellwise(engine.Args(t), func(args []int) int {
		v, _ := evaluator.Value(args) // only a custom object fails, and that has no form
		return v
	})
}

func (b tabulator) truths(form problem.Form[ls.Term]) []int {
	switch f := form.(type) {
	case problem.Member[ls.Term]:
		return mapped(b.values(f.Var), func(v int) int { return engine.Bit(f.Set.Contains(v)) })
	case problem.Linear[ls.Term]:
		return mapped(b.sum(problem.Sum[ls.Term]{Vars: f.Vars, Coefs: f.Coefs}), func(v int) int {
			if f.Comparison == problem.AtMost {
				return engine.Bit(v <= f.Bound)
			}
			return engine.Bit((v == f.Bound) == (f.Comparison == problem.Equal))
		})
	case problem.Clause[ls.Term]:
		some := make([]int, b.cells)
		for k, t := range f.Vars {
			table := literals(t, b.values(t), f.Signs[k])
			if table == nil {
				return nil
			}
			for i, truth := range table {
				some[i] |= truth
			}
		}
		return some
	}
	return nil
}

func (b tabulator) sum(f problem.Sum[ls.Term]) []int {
	return b.cellwise(f.Vars, func(values []int) int {
		total := f.Constant
		for k, v := range values {
			total += f.Coef(k) * v
		}
		return total
	})
}

// cellwise applies f to the values of the operands in each cell.
func (b tabulator) cellwise(operands []ls.Term, f func([]int) int) []int {
	tables, values := make([][]int, len(operands)), make([]int, len(operands))
	b.steps += len(operands)
	for k, t := range operands {
		if b.spent() {
			return nil
		}
		tables[k] = b.values(t)
		if tables[k] == nil {
			return nil
		}
	}
	result := make([]int, b.cells)
	for i := range result {
		for k, table := range tables {
			values[k] = table[i]
		}
		result[i] = f(values)
	}
	return result
}

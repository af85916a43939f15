package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// atom is coef times a term that is no sum and has no offset. If it is a test, it is coef times the truth of
// term == value.
type atom struct {
	term        ls.Term
	coef, value int
	test        bool
}

func (a atom) expression() ls.Term {
	if a.test {
		return engine.IsValue(a.term, a.value)
	}
	return a.term
}

// reading is a sum that has been multiplied out, over normal terms. Its atoms lie on the rewriter's stack, and the
// same one may occur several times.
type reading struct {
	atoms    []atom
	constant int
	changed  bool // some atom is not as it was written
}

func (l reading) expression() ls.Term {
	terms, coefs := make([]ls.Term, len(l.atoms)), make([]int, len(l.atoms))
	for i, a := range l.atoms {
		terms[i], coefs[i] = a.expression(), a.coef
	}
	return engine.Offset(engine.Sum(engine.Expression, terms, coefs, nil), l.constant)
}

// pending is a term that is yet to be read.
type pending struct {
	term   ls.Term
	coef   int
	normal bool
}

// read multiplies out a sum. Unless its terms are normal already, it rewrites them.
func (r *rewriter) read(f problem.Sum[ls.Term], normal bool) reading {
	l, first := reading{constant: f.Constant}, len(r.atoms)
	var room [4]pending
	for i, t := range f.Vars {
		for stack := append(room[:0], pending{t, f.Coef(i), normal}); len(stack) > 0; {
			p := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			base, offset := engine.Split(p.term)
			l.constant += p.coef * offset
			if base == (ls.Term{}) {
				continue
			}
			if inner, ok := sumOf(base); ok && engine.KindOf(base) == engine.Expression && r.opens(base) {
				l.constant += p.coef * inner.Constant
				stack = slices.Grow(stack, len(inner.Vars))
				for k := len(inner.Vars) - 1; k >= 0; k-- {
					stack = append(stack, pending{inner.Vars[k], p.coef * inner.Coef(k), p.normal})
				}
				continue
			}
			p.term = base
			if !p.normal {
				p.term, p.normal = r.term(base), true
			}
			l.changed = l.changed || p.term != base
			if isSum(base) && isSum(p.term) { // it stays whole in its new form too
				whole, shift := engine.Split(p.term)
				r.atoms, l.constant = append(r.atoms, atom{term: whole, coef: p.coef}), l.constant+p.coef*shift
			} else if p.term != base {
				stack = append(stack, p)
			} else if next, more := r.add(&l, p); more {
				stack = append(stack, next)
			}
		}
	}
	l.atoms = r.atoms[first:len(r.atoms):len(r.atoms)]
	return l
}

// readOne is read for a single term.
func (r *rewriter) readOne(t ls.Term, normal bool) reading {
	return r.read(problem.Sum[ls.Term]{Vars: []ls.Term{t}}, normal)
}

// readRow reads the left side of a row less its right side.
func (r *rewriter) readRow(f problem.Linear[ls.Term], normal bool) reading {
	return r.read(problem.Sum[ls.Term]{Vars: f.Vars, Coefs: f.Coefs, Constant: -f.Bound}, normal)
}

// opens reports whether a sum is to be multiplied out. One that others use too stays whole, unless it holds no further
// sum and has been copied only a few times. So the work stays linear, as for a chain of running totals.
func (r *rewriter) opens(sum ls.Term) bool {
	const mostCopies = 8
	if engine.TreeSize(sum) <= small || r.uses[sum] == 1 {
		return true
	}
	copies := r.opened[sum]
	if copies == 0 && slices.ContainsFunc(engine.Args(sum), isSum) {
		copies = mostCopies
	}
	r.opened[sum] = min(copies+1, mostCopies)
	return copies < mostCopies
}

func isSum(t ls.Term) bool {
	_, _, ok := engine.SumOf(t)
	return ok
}

// uses counts how often each term of a wording that is not small is an argument.
func (w wording) uses() map[ls.Term]int32 {
	tops := []ls.Term{engine.Strict(w.required)}
	for _, g := range w.goals {
		tops = append(tops, g.Objective)
	}
	uses := map[ls.Term]int32{}
	for lists := [][]ls.Term{tops}; len(lists) > 0; {
		list := lists[len(lists)-1]
		lists = lists[:len(lists)-1]
		for _, t := range list {
			if size := engine.TreeSize(t); size > small && (size > len(engine.Args(t)) || isSum(t)) {
				base, _ := engine.Split(t)
				uses[base]++
				if uses[base] == 1 {
					lists = append(lists, engine.Args(t))
				}
			}
		}
	}
	return uses
}

// add puts a normal term on the stack of atoms, unless it is a test of something that is 0 or 1 itself.
// Then it returns that, to be read in its place.
func (r *rewriter) add(l *reading, p pending) (next pending, more bool) {
	value, equal, isTest := engine.ValueTestOf(p.term)
	if !isTest || engine.KindOf(engine.Args(p.term)[0]) != engine.Expression {
		r.atoms = append(r.atoms, atom{term: p.term, coef: p.coef})
		return next, false
	}
	if !equal {
		l.constant, p.coef = l.constant+p.coef, -p.coef
	}
	tested := engine.Args(p.term)[0]
	base, offset := engine.Split(tested)
	if !isBit(tested) || value != 0 && value != 1 {
		r.atoms = append(r.atoms, atom{term: base, coef: p.coef, value: value - offset, test: true})
		return next, false
	}
	l.changed = true
	if value == 0 {
		l.constant, p.coef = l.constant+p.coef, -p.coef
	}
	return pending{tested, p.coef, true}, true
}

// rowOf returns the form of a comparison or a cardinality, or of the truth of a comparison.
func (r *rewriter) rowOf(t ls.Term) (f problem.Linear[ls.Term], ok bool) {
	op, plain := engine.OpOf(t).(engine.Formula)
	if !plain || len(engine.Args(t)) < 2 {
		return f, false
	}
	if _, shared := op.(engine.Shareable); !shared || len(engine.Args(t)) > 2 {
		f, ok = problem.Describe(t).(problem.Linear[ls.Term])
		return f, ok
	}
	// Comparisons come by the million, and their form depends only on their kind.
	if f, ok = r.rows[op]; !ok {
		f, _ = problem.Describe(t).(problem.Linear[ls.Term])
		r.rows[op] = f
	}
	f.Vars = engine.Args(t)
	return f, f.Coefs != nil
}

// difference returns a reading as x-y+constant, if it is that.
func (l reading) difference() (x, y ls.Term, ok bool) {
	if len(l.atoms) != 2 || l.atoms[0].test || l.atoms[1].test || engine.Abs(l.atoms[0].coef) != 1 || l.atoms[1].coef != -l.atoms[0].coef {
		return x, y, false
	}
	minus := engine.Bit(l.atoms[0].coef > 0)
	return l.atoms[1-minus].term, l.atoms[minus].term, true
}

// asTest returns the test that a normal expression is, if it is one.
func (r *rewriter) asTest(t ls.Term) (atom, bool) {
	l := r.readOne(t, true)
	if len(l.atoms) != 1 || l.constant != 0 {
		return atom{}, false
	}
	return l.atoms[0], l.atoms[0].test && l.atoms[0].coef == 1
}

// bothHold returns the two tests whose product a normal term is, or the truth of whose And.
func (r *rewriter) bothHold(t ls.Term) (tests [2]atom, ok bool) {
	var factors [2]ls.Term
	args := engine.Args(t)
	if engine.TreeSize(t) < 4 {
		return tests, false
	}
	if value, equal, isTest := engine.ValueTestOf(t); isTest {
		both := engine.Args(args[0])
		if value != 0 || !equal || len(both) != 2 || !problem.IsConjunction(args[0]) {
			return tests, false
		}
		factors = [2]ls.Term{engine.Truth(both[0]), engine.Truth(both[1])}
	} else if f, isProduct := problem.Describe(t).(problem.Product[ls.Term]); isProduct && engine.KindOf(t) == engine.Expression {
		factors = [2]ls.Term{f.X, f.Y}
	} else {
		return tests, false
	}
	if tests[0], ok = r.asTest(factors[0]); ok {
		tests[1], ok = r.asTest(factors[1])
	}
	return tests, ok
}

package lstest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// spec is a term together with its plain computation. Of the engine it reads only the shape of terms.
type spec struct {
	name string
	term ls.Term
	args []*spec
	id   int
	// eval returns the cost, and what is reported: an objective's value, or 1 if a constraint holds.
	eval func(w *world) (cost, reported int)
	// blame is nil where no rule is known.
	blame func(w *world, out shares)
	// grounded says that every argument has a variable, so that a violation has someone to blame.
	grounded bool
	// linear multiplies out an expression, less its constant. It is nil where the terms are not known.
	linear map[*spec]int
}

// shares is blame by the index of the variable.
type shares map[int]int

func (s shares) add(variables []int, amount int) {
	for _, x := range variables {
		s[x] += amount
	}
}

func (s shares) addAll(other shares, scale int) {
	for x, amount := range other {
		s[x] += scale * amount
	}
}

func (s *spec) kind() engine.Kind { return engine.KindOf(s.term) }

func (s *spec) String() string { return s.describe(4) }

func (s *spec) describe(depth int) string {
	const shown = 8
	switch {
	case len(s.args) == 0:
		return s.name
	case depth == 0:
		return s.name + "(…)"
	}
	var args []string
	for _, a := range s.args[:min(len(s.args), shown)] {
		args = append(args, a.describe(depth-1))
	}
	if len(s.args) > shown {
		args = append(args, fmt.Sprintf("%d more", len(s.args)-shown))
	}
	return fmt.Sprintf("%s(%s)", s.name, strings.Join(args, ", "))
}

// world is every spec worked out under one assignment.
type world struct {
	values          []int
	costs, reported []int
	blames          map[*spec]shares
}

func (d *Draw) worldAt(values []int) *world {
	w := &world{values: values, costs: make([]int, len(d.specs)), reported: make([]int, len(d.specs))}
	for i, s := range d.specs {
		w.costs[i], w.reported[i] = s.eval(w)
	}
	return w
}

func (w *world) cost(s *spec) int   { return w.costs[s.id] }
func (w *world) holds(s *spec) bool { return w.reported[s.id] == 1 }

func (w *world) value(s *spec) int {
	if s.kind() == engine.Objective {
		return w.reported[s.id]
	}
	return w.cost(s)
}

func (w *world) blame(s *spec) shares {
	if w.blames == nil {
		w.blames = map[*spec]shares{}
	}
	if w.blames[s] == nil {
		w.blames[s] = shares{}
		if s.kind() != engine.Constraint || w.cost(s) != 0 {
			s.blame(w, w.blames[s])
		}
	}
	return w.blames[s]
}

// uses lists the decision variables under a term, in rising order.
func (d *Draw) uses(t ls.Term) []int {
	t, _ = engine.Split(t)
	list, known := d.used[t]
	if !known {
		if leaf, ok := engine.VariableOf(t); ok {
			list = []int{int(leaf.Node)}
		}
		for _, a := range engine.Args(t) {
			list = append(list, d.uses(a)...)
		}
		slices.Sort(list)
		list = slices.Compact(list)
		d.used[t] = list
	}
	return list
}

// add registers a spec. An expression is blamed for the size of each of its terms.
func (d *Draw) add(s *spec) *spec {
	if err := s.term.Err(); err != nil {
		failf("%v could not be made: %v", s, err)
	}
	s.id, d.specs = len(d.specs), append(d.specs, s)
	s.grounded = len(d.uses(s.term)) > 0 && !slices.ContainsFunc(s.args, func(a *spec) bool {
		return len(d.uses(a.term)) == 0 || a.kind() == engine.Constraint && !a.grounded
	})
	same := d.known[s.term]
	if same == nil {
		d.known[s.term] = s
	}
	if s.kind() != engine.Expression {
		return s
	}
	_, constant := engine.Constant(s.term)
	_, offset := engine.Split(s.term)
	_, isSum := engine.Parts(s.term)
	switch s.blame = nil; {
	case same != nil:
		s.linear = same.linear
	case constant:
		s.linear = map[*spec]int{}
	case s.linear == nil && offset == 0 && !isSum:
		s.linear = map[*spec]int{s: 1}
	}
	if s.linear != nil {
		s.blame = func(w *world, out shares) {
			for part, coef := range s.linear {
				out.add(d.uses(part.term), abs(coef*w.cost(part)))
			}
		}
	}
	return s
}

// plain registers an object that depends only on its arguments' values. A nil Cost means one that d made itself.
func (d *Draw) plain(name string, o Object) *spec {
	if o.Cost == nil && o.Term.Err() == nil {
		return d.specOf(o.Term)
	}
	s := &spec{name: name, term: o.Term, args: apply(o.Args, d.specOf)}
	values := make([]int, len(s.args))
	read := func(w *world) []int {
		for i, a := range s.args {
			values[i] = w.cost(a)
		}
		return values
	}
	s.eval = func(w *world) (cost, reported int) {
		switch cost = o.Cost(read(w)); {
		case s.kind() == engine.Constraint:
			return cost, bit(cost == 0)
		case o.Value != nil:
			return cost, o.Value(read(w))
		}
		return cost, cost
	}
	if o.Blame != nil {
		s.blame = func(w *world, out shares) {
			blame := make([]int, len(s.args))
			o.Blame(read(w), blame)
			for i, a := range s.args {
				out.add(d.uses(a.term), blame[i])
			}
		}
	}
	return d.add(s)
}

func (d *Draw) specOf(t ls.Term) *spec {
	if v, constant := engine.Constant(t); constant {
		return d.constant(v)
	}
	if d.known[t] == nil {
		failf("%s is neither a constant nor from the Draw; list only those in Args, and give the Object a Cost", engine.NameOf(t))
	}
	return d.known[t]
}

// heir registers a spec whose blame is known only if that of its heritage is.
func (d *Draw) heir(s *spec, heritage []*spec) *spec {
	if slices.ContainsFunc(heritage, func(a *spec) bool { return a.blame == nil }) {
		s.blame = nil
	}
	return d.add(s)
}

func (s shares) capAt(most int) {
	for x := range s {
		s[x] = min(s[x], most)
	}
}

func termsOf(specs []*spec) []ls.Term { return apply(specs, func(s *spec) ls.Term { return s.term }) }

func apply[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

func repeat[T any](n int, f func() T) []T { return apply(make([]int, n), func(int) T { return f() }) }

func abs(v int) int { return max(v, -v) }

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

package learn

import (
	"cmp"
	"slices"
)

// Term is a view times a coefficient.
type Term struct {
	View View
	Coef int
}

// linear says that if the condition holds, the terms add up to at most the limit.
type linear struct {
	slack     int // the limit minus the least sum, as of the events that have been passed on
	widest    int // while the slack is at least this, no bound can move
	condition Lit
	queued    bool
	limit     int
	terms     []summand // with positive coefficients, the widest first
}

type summand struct {
	Term
	width int
}

// use says that a view is in a linear. The coefficient is 0 for the condition.
type use struct {
	linear int32
	coef   int
}

// Linear requires that if the condition holds, the terms add up to at most the limit.
func (s *Solver) Linear(condition Lit, terms []Term, limit int) {
	s.refuted = s.refuted || !s.passOn()
	if s.refuted || s.Fails(condition) {
		return
	}
	l := linear{condition: condition, limit: limit, queued: true}
	total := 0
	for _, t := range combined(terms) {
		if s.Fixed(t.View) {
			l.limit -= t.Coef * s.Min(t.View)
			continue
		}
		width := t.Coef * (s.Max(t.View) - s.Min(t.View))
		l.terms, l.slack, total = append(l.terms, summand{t, width}), l.slack-t.Coef*s.Min(t.View), total+width
	}
	l.slack += l.limit
	if total <= l.slack {
		return
	}
	slices.SortStableFunc(l.terms, func(a, b summand) int { return cmp.Compare(b.width, a.width) })
	if s.asClause(&l, total) {
		return
	}
	id := int32(len(s.linears))
	l.widest = l.terms[0].width
	s.linears = push(s.linears, l)
	s.cheap.push(id)
	for _, t := range l.terms {
		s.uses[t.View] = append(s.uses[t.View], use{id, t.Coef})
	}
	if !s.Holds(condition) {
		s.uses[condition.View] = append(s.uses[condition.View], use{linear: id})
	}
}

// combined returns the terms with each variable once, and with positive coefficients.
func combined(terms []Term) []Term {
	sorted := slices.Clone(terms)
	for i, t := range sorted {
		sorted[i] = Term{t.View &^ 1, t.Coef * (1 - 2*int(t.View&1))}
	}
	slices.SortFunc(sorted, func(a, b Term) int { return cmp.Compare(a.View, b.View) })
	kept := sorted[:0]
	for i, t := range sorted {
		switch {
		case i+1 < len(sorted) && sorted[i+1].View == t.View:
			sorted[i+1].Coef += t.Coef
		case t.Coef > 0:
			kept = append(kept, t)
		case t.Coef < 0:
			kept = append(kept, Term{t.View.Neg(), -t.Coef})
		}
	}
	return kept
}

// asClause adds a linear as a clause if it is one: it bounds one view, or any one step down from the top meets it.
func (s *Solver) asClause(l *linear, total int) bool {
	lits := []Lit{l.condition.Not()}
	switch {
	case l.slack < 0:
	case len(l.terms) == 1:
		t := l.terms[0]
		lits = append(lits, t.View.AtMost(s.Min(t.View)+l.slack/t.Coef))
	case slices.ContainsFunc(l.terms, func(t summand) bool { return total-t.Coef > l.slack }):
		return false
	default:
		for _, t := range l.terms {
			lits = append(lits, t.View.AtMost(s.Max(t.View)-1))
		}
	}
	s.Clause(lits...)
	return true
}

func (s *Solver) propagateLinear(id int32) bool {
	l := &s.linears[id]
	if l.slack < 0 {
		return s.set(l.condition.Not(), reason{cause: byLinear, id: id, from: -1})
	}
	if !s.Holds(l.condition) {
		return true
	}
	for i, t := range l.terms {
		if t.width <= l.slack {
			break
		}
		s.Work++
		if least := s.Min(t.View); t.Coef*(s.Max(t.View)-least) > l.slack {
			s.set(t.View.AtMost(least+l.slack/t.Coef), reason{cause: byLinear, id: id, from: int32(i)})
		}
	}
	return true
}

// explainLinear gives the lower bounds of the other terms, each as weak as the surplus allows.
func (s *Solver) explainLinear(out []Lit, l *linear, target int, implied Lit, before int) []Lit {
	surplus := -l.limit - 1
	if target >= 0 {
		out, surplus = append(out, l.condition), surplus+l.terms[target].Coef*implied.Not().Min
	}
	first, coefs := len(out), s.analysis.coefs[:0]
	s.Work += len(l.terms)
	for i, t := range l.terms {
		if i == target {
			continue
		}
		least := s.minBefore(t.View, before)
		surplus += t.Coef * least
		if least > s.root[t.View] {
			out, coefs = append(out, t.View.AtLeast(least)), append(coefs, t.Coef)
		}
	}
	s.analysis.coefs = coefs
	for i := len(coefs) - 1; i >= 0 && surplus > 0; i-- {
		bound := &out[first+i]
		if gain := coefs[i] * (bound.Min - s.root[bound.View]); gain <= surplus {
			*bound, surplus = True, surplus-gain
		}
	}
	for i := 0; i < len(coefs) && surplus > 0; i++ {
		if bound := &out[first+i]; *bound != True {
			bound.Min, surplus = bound.Min-surplus/coefs[i], surplus%coefs[i]
		}
	}
	return out
}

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
	limit int
	terms []summand // with positive coefficients, the widest first
}

// gauge is the part of a linear that each event of its terms reads.
type gauge struct {
	slack         int // the limit minus the least sum, as of the events that have been passed on
	widest        int // while the slack is at least this, no bound can move
	conditionMin  int
	conditionView View
	queued        bool
}

func (g *gauge) condition() Lit { return Lit{g.conditionView, g.conditionMin} }

type spending struct {
	amount int
	linear int32
}

type summand struct {
	Term
	width int
}

// Linear requires that if the condition holds, the terms add up to at most the limit.
func (s *Solver) Linear(condition Lit, terms []Term, limit int) {
	s.refuted = s.refuted || !s.passOn()
	if s.refuted || s.Fails(condition) {
		return
	}
	l := linear{limit: limit, terms: make([]summand, 0, len(terms))}
	slack, total := 0, 0
	for _, t := range Combined(terms) {
		if s.Fixed(t.View) {
			l.limit -= t.Coef * s.Min(t.View)
			continue
		}
		width := t.Coef * (s.Max(t.View) - s.Min(t.View))
		l.terms, slack, total = append(l.terms, summand{t, width}), slack-t.Coef*s.Min(t.View), total+width
	}
	slack += l.limit
	if total <= slack {
		return
	}
	slices.SortStableFunc(l.terms, func(a, b summand) int { return cmp.Compare(b.width, a.width) })
	if s.asClause(condition, l.terms, slack, total) || s.Holds(condition) && s.asExclusion(l.terms, slack) {
		return
	}
	id := int32(len(s.linears))
	s.linears, s.gauges = push(s.linears, l), push(s.gauges, gauge{slack, l.terms[0].width, condition.Min, condition.View, false})
	if len(l.terms) == 2 && l.terms[0].Coef == 1 && l.terms[1].Coef == 1 && condition.narrow() {
		s.addPair(id)
		return
	}
	s.gauges[id].queued = true
	s.cheap.push(id)
	for _, t := range l.terms {
		s.listen(t.View, use{t.Coef, id, inLinear})
	}
	if !s.Holds(condition) {
		s.listen(condition.View, use{0, id, inLinear})
	}
}

// Combined returns the terms with each variable once, and with positive coefficients.
func Combined(terms []Term) []Term {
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
func (s *Solver) asClause(condition Lit, terms []summand, slack, total int) bool {
	lits := []Lit{condition.Not()}
	switch {
	case slack < 0:
	case len(terms) == 1:
		t := terms[0]
		lits = append(lits, t.View.AtMost(s.Min(t.View)+slack/t.Coef))
	case slices.ContainsFunc(terms, func(t summand) bool { return total-t.Coef > slack }):
		return false
	default:
		for _, t := range terms {
			lits = append(lits, t.View.AtMost(s.Max(t.View)-1))
		}
	}
	s.Clause(lits...)
	return true
}

// asExclusion adds a linear that lets any one of its terms rise by its only step, and no two. Each reason is then
// one literal, and takes no look at the other terms.
func (s *Solver) asExclusion(terms []summand, slack int) bool {
	n := len(terms)
	if terms[0].width > slack || terms[n-1].width+terms[n-2].width <= slack ||
		slices.ContainsFunc(terms, func(t summand) bool { return t.width != t.Coef || !s.atLeast(t.View).narrow() }) {
		return false
	}
	low := make([]atom, n)
	for i, t := range terms {
		low[i] = t.View.AtMost(s.Min(t.View)).atom()
		s.listen(t.View, use{id: int32(len(s.exclusions)), role: inExclusion})
	}
	s.exclusions = append(s.exclusions, low)
	return true
}

// exclude keeps all terms of an exclusion low but the one that has risen.
func (s *Solver) exclude(low []atom, risen Lit) bool {
	s.Work += len(low) / 2
	why := s.because(risen)
	for _, a := range low {
		if l := a.lit(); !s.Holds(l) && l.View != risen.View^1 && !s.set(l, why) {
			return false
		}
	}
	return true
}

func (s *Solver) propagateLinear(id int32) bool {
	slack, condition := s.gauges[id].slack, s.gauges[id].condition()
	if slack < 0 {
		return s.set(condition.Not(), reason{cause: byLinear, id: id, from: -1})
	}
	if !s.Holds(condition) {
		return true
	}
	for i, t := range s.linears[id].terms {
		if t.width <= slack {
			break
		}
		s.Work++
		if least := s.Min(t.View); t.Coef*(s.Max(t.View)-least) > slack {
			s.set(t.View.AtMost(least+slack/t.Coef), reason{cause: byLinear, id: id, from: int32(i)})
		}
	}
	return true
}

// explainLinear gives the lower bounds of the other terms, each as weak as the surplus allows.
func (s *Solver) explainLinear(out []Lit, id int32, target int, implied Lit, before int) []Lit {
	l := &s.linears[id]
	surplus := -l.limit - 1
	if target >= 0 {
		out, surplus = append(out, s.gauges[id].condition()), surplus+l.terms[target].Coef*implied.Not().Min
	}
	first, coefs := len(out), s.analysis.coefs[:0]
	s.Work += len(l.terms)
	for i, t := range l.terms {
		if i == target {
			continue
		}
		least := s.lower[t.View]
		if least > s.floor[t.View] {
			least = s.minBefore(t.View, before)
		}
		surplus += t.Coef * least
		if least > s.floor[t.View] {
			out, coefs = append(out, t.View.AtLeast(least)), append(coefs, t.Coef)
		}
	}
	s.analysis.coefs = coefs
	for i := len(coefs) - 1; i >= 0 && surplus > 0; i-- {
		bound := &out[first+i]
		if gain := coefs[i] * (bound.Min - s.floor[bound.View]); gain <= surplus {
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

package normal

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Translator carries the solutions and scores of one walk between a normal form and the user's model.
// A nil *Translator leaves them as they are.
type Translator struct {
	form *Form
	// mirror holds values of the user's variables, and blank those of the form's. Neither has nodes.
	mirror, blank *ls.Model
	kept          []int32 // the movable variables that mean the same in both
	inputs        map[*ls.Model][]engine.Input
	// tried is a number of violations in the normal form that has been scored, and has counted for more.
	tried int

	best      ls.Solution // in the form's variables
	bestScore []int

	ids    []int32
	values []int
}

// Translator returns a new translator, or nil if solutions and scores are the same in both wordings.
func (f *Form) Translator() *Translator {
	if f.recoding == nil && len(f.corrections) == 0 {
		return nil
	}
	t := &Translator{form: f, inputs: map[*ls.Model][]engine.Input{}, tried: math.MaxInt}
	if f.recoding == nil {
		return t
	}
	t.mirror, t.blank = Snapshot(f.user), f.uncompiled()
	for index := range int32(len(f.state().Values())) {
		if f.state().Movable(index) && !f.recoding.replaces(index) {
			t.kept = append(t.kept, index)
		}
	}
	return t
}

func (t *Translator) recodes() bool { return t != nil && t.form.recoding != nil }

// Violations returns the user's violations for the assignment of a model of the form. Finding them takes time, so it
// returns false if the form's own are no fewer than at an earlier call that had to correct them.
func (t *Translator) Violations(m *ls.Model) (violations int, ok bool) {
	own := m.Violations()
	if t == nil || own == 0 {
		return own, true
	}
	if own >= t.tried {
		return 0, false
	}
	violations = own + t.correction(m)
	if violations != own {
		t.tried = own
	}
	return violations, true
}

func (t *Translator) correction(m *ls.Model) (total int) {
	state := engine.Reveal(m).State
	inputs, known := t.inputs[m]
	if !known {
		var terms []ls.Term
		for _, c := range t.form.corrections {
			terms = append(terms, c.terms...)
		}
		inputs, _ = state.Inputs(terms) // they are part of the form, and so sound
		const mostModels = 64           // a portfolio lets go of some
		if len(t.inputs) == mostModels {
			clear(t.inputs)
		}
		t.inputs[m] = inputs
	}
	for _, c := range t.form.corrections {
		t.values = t.values[:0]
		for _, in := range inputs[:len(c.terms)] {
			t.values = append(t.values, state.At(in))
		}
		inputs = inputs[len(c.terms):]
		slices.Sort(t.values)
		for i, met := 1, 0; i < len(t.values); i++ {
			met = (met + 1) * engine.Bit(t.values[i] == t.values[i-1])
			total += c.pairs*met - c.repeats*min(met, 1)
		}
	}
	return total
}

// Decode overwrites a solution with the assignment of a model of the form, in the user's variables.
// It returns false, and changes nothing, for an infeasible one that has no counterpart there.
func (t *Translator) Decode(m *ls.Model, into *ls.Solution) bool {
	if !t.recodes() {
		m.SaveInto(into)
		return true
	}
	mirror := engine.Reveal(t.mirror).State
	values, was := engine.Reveal(m).State.Values(), mirror.Values()
	t.ids, t.values = t.ids[:0], t.values[:0]
	set := func(index int32, v int) {
		if was[index] != v {
			t.ids, t.values = append(t.ids, index), append(t.values, v)
		}
	}
	if !t.form.recoding.decode(values, was, m.Violations() == 0, set) {
		return false
	}
	for _, index := range t.kept {
		set(index, values[index])
	}
	mirror.Commit(t.ids, t.values)
	t.mirror.SaveInto(into)
	return true
}

// Keep notes the assignment of a model of the form as the best, so that Best need not encode it.
func (t *Translator) Keep(m *ls.Model, score []int) {
	if t.recodes() {
		m.SaveInto(&t.best)
		t.bestScore = append(t.bestScore[:0], score...)
	}
}

// Best is Encode for the best solution, which it knows by its score. The next call may overwrite the result.
func (t *Translator) Best(best *ls.Solution, score []int) *ls.Solution {
	if !t.recodes() {
		return best
	}
	if !slices.Equal(score, t.bestScore) {
		t.best, t.bestScore = *t.Encode(best), append(t.bestScore[:0], score...)
	}
	return &t.best
}

// Encode returns a whole or partial solution of the user's model in the variables of the form. It may be nil.
func (t *Translator) Encode(s *ls.Solution) *ls.Solution {
	if !t.recodes() || s == nil {
		return s
	}
	encoded, vars := t.blank.NewSolution(), engine.Reveal(t.blank).Vars
	value := func(index int32) (int, bool) { return s.Value(&vars[index]) }
	set := func(index int32, v int) {
		_ = encoded.Set(&vars[index], v) // the value is from the variable's domain
	}
	for _, index := range t.kept {
		if v, known := value(index); known {
			set(index, v)
		}
	}
	t.form.recoding.encode(value, set)
	return encoded
}

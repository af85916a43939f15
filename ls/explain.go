package ls

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/printable"
)

// Explanation says what is wrong with an assignment, and what it costs. Its String method writes it for a person.
type Explanation struct {
	// Violations is [Model.Violations] under the assignment.
	Violations int
	// Violated has one share for each false required constraint. Nested systems and conjunctions are opened.
	Violated Shares
	// Goals splits each of the model's goals into its terms.
	Goals []GoalExplanation
}

// GoalExplanation is the value of one goal, and the terms that add up to it.
type GoalExplanation struct {
	Goal  Goal
	Value int
	// Terms leaves out those that are 0, and adds up those of the same label and kind.
	Terms Shares
}

// Shares are the parts of a total.
type Shares struct {
	// Largest lists parts by falling size.
	Largest []Share
	// Others counts the parts that Largest leaves out, and Rest is their sum.
	Others, Rest int
}

// Share is the part of a total that falls on a constraint, or on some terms of an objective.
type Share struct {
	// Label has the names from the outermost system inwards, and the place of the innermost posting.
	Label Label
	// Kind is the type of the object, such as AllDifferent, or the name of a variable.
	Kind string
	// Count is the number of terms.
	Count int
	// Amount is a constraint's degree or the terms' value, times the constant weights above them.
	Amount int
	// Detail sets a single false constraint's values against its limits, as in "has 7, at most 5". It may be empty.
	Detail string
	// Blamed lists the variables that bear any blame, the most first. It leaves out those that have no part in the
	// present value, such as the items of other bins and the elements that an index does not point at.
	Blamed []Culprit
}

// Culprit is a variable, its value in the explained assignment, and its blame.
type Culprit struct {
	Var          *Var
	Value, Blame int
}

// Explain explains a solution, or the current assignment if s is nil. Variables that s lacks keep their current
// values. Each list of shares holds the largest `most`, or all if that is 0. Explain works on a copy, from scratch:
// it takes about as long as building the model, and neither changes nor slows m.
func (m *Model) Explain(s *Solution, most int) (Explanation, error) {
	if s != nil && s.space != m.description.Space {
		var fit Fit
		if s, fit = m.Adapt(s); len(fit.Dropped) > 0 {
			return Explanation{}, fmt.Errorf("the solution belongs to another model: %s; Adapt keeps what fits", printable.Name(fit.Dropped[0]))
		}
	}
	if most < 0 {
		return Explanation{}, fmt.Errorf("cannot list %d constraints; ask for at least one, or for 0 to get all", most)
	}
	x := explainer{model: m, state: m.stateAt(s), most: most}
	var e Explanation
	e.Violations, e.Violated = x.split(engine.Strict(m.description.Required), false)
	for _, goal := range m.Goals() {
		value, terms := x.split(engine.Value(goal.Objective), true)
		e.Goals = append(e.Goals, GoalExplanation{goal, value, terms})
	}
	return e, x.state.Err()
}

// stateAt returns a state without nodes that has the values of s.
func (m *Model) stateAt(s *Solution) *engine.State {
	values := slices.Clone(m.state.Values())
	ids := make([]int32, len(values))
	for i := range values {
		if ids[i] = int32(i); s != nil && s.values[i] != unset && !m.vars[i].block.Parameter {
			values[i] = s.values[i]
		}
	}
	state := engine.NewState(m.description.Space.inner(), true)
	state.Commit(ids, values)
	return state
}

type explainer struct {
	model *Model
	state *engine.State
	most  int
}

// group is a share, and the parts behind it.
type group struct {
	Share
	parts []engine.Part
}

// split returns the value of t and its shares, one for each part unless like parts are to be merged.
func (x explainer) split(t Term, merge bool) (int, Shares) {
	parts := engine.LeafParts(t, func(sum Term) bool { return engine.KindOf(sum) != engine.Expression })
	terms := make([]Term, len(parts), len(parts)+1)
	for i, part := range parts {
		terms[i] = part.Term
	}
	inputs, err := x.state.Inputs(append(terms, t))
	if err != nil {
		x.state.Fail(err)
		return 0, Shares{}
	}
	type key struct {
		label Label
		kind  string
	}
	var groups []group
	places := map[key]int{}
	total := x.state.At(inputs[len(parts)])
	constant := total
	for i, part := range parts {
		amount := part.Coef * x.state.At(inputs[i])
		if amount == 0 {
			continue
		}
		k := key{Label(part.Label), engine.KindName(part.Term)}
		at, seen := places[k]
		if !seen || !merge {
			at, places[k] = len(groups), len(groups)
			groups = append(groups, group{Share: Share{Label: k.label, Kind: k.kind}})
		}
		g := &groups[at]
		g.Count, g.Amount, g.parts = g.Count+1, g.Amount+amount, append(g.parts, part)
		constant -= amount
	}
	if constant != 0 {
		groups = append(groups, group{Share: Share{Kind: engine.KindName(Term{}), Count: 1, Amount: constant}})
	}
	return total, x.largest(groups)
}

func (x explainer) largest(groups []group) Shares {
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(engine.Abs(b.Amount), engine.Abs(a.Amount)) })
	var shares Shares
	for i, g := range groups {
		if x.most > 0 && i >= x.most {
			shares.Others, shares.Rest = shares.Others+1, shares.Rest+g.Amount
			continue
		}
		g.Blamed, g.Detail = x.relevant(g.parts, x.blamed(g.parts)), x.detail(g.parts)
		shares.Largest = append(shares.Largest, g.Share)
	}
	return shares
}

func (x explainer) blamed(parts []engine.Part) []Culprit {
	terms, coefs := make([]Term, len(parts)), make([]int, len(parts))
	for i, part := range parts {
		terms[i], coefs[i] = part.Term, part.Coef
	}
	roots, err := x.state.Roots(engine.Sum(engine.Objective, terms, coefs, nil))
	if err != nil {
		x.state.Fail(err)
		return nil
	}
	var list []Culprit
	for _, id := range roots[0].Variables() {
		if blame := roots[0].Blame(id); blame != 0 {
			list = append(list, Culprit{&x.model.vars[id], x.state.Value(id), blame})
		}
	}
	slices.SortStableFunc(list, func(a, b Culprit) int { return cmp.Compare(b.Blame, a.Blame) })
	return list
}

// relevant narrows a list of culprits, unless none would be left.
func (x explainer) relevant(parts []engine.Part, culprits []Culprit) []Culprit {
	set := map[int32]bool{}
	for _, part := range parts {
		// A term is explained by what takes it away from 0.
		x.state.Relevant(part.Term, engine.Direction(engine.Sign(x.value(part.Term))), set)
	}
	if !slices.ContainsFunc(culprits, func(c Culprit) bool { return set[c.Var.id] }) {
		return culprits
	}
	return slices.DeleteFunc(culprits, func(c Culprit) bool { return !set[c.Var.id] })
}

func (x explainer) value(t Term) int {
	inputs, err := x.state.Inputs([]Term{t})
	if err != nil {
		x.state.Fail(err)
		return 0
	}
	return x.state.At(inputs[0])
}

func (x explainer) detail(parts []engine.Part) string {
	const shown = 3
	if len(parts) != 1 {
		return ""
	}
	c := engine.Unwrapped(parts[0].Term)
	op, detailed := engine.OpOf(c).(engine.Detailer)
	if x.value(c) == 0 {
		return ""
	}
	phrases := sequence.Details(x.state, c)
	if detailed {
		phrases = op.Details(c, x.state.ArgumentValues(c))
	}
	if len(phrases) > shown {
		phrases = append(phrases[:shown], fmt.Sprintf("and %d more", len(phrases)-shown))
	}
	return strings.Join(phrases, "; ")
}

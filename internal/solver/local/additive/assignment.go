package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Assignment is a choice of one option for each variable. The model of the search state follows it on the variables
// of the rest, and on the others only when a solution is handed in.
type Assignment struct {
	*tactic.SearchState
	Form     *Form
	Chosen   []int32 // by variable
	Activity []int   // by row
	// Cost is the loss without the rest. A tactic that knows pairs adds theirs.
	Cost int
	// Broken has the hard rows that are outside their bounds.
	Broken engine.IndexSet
	// InRest tells by variable whether the rest depends on it.
	InRest []bool

	rules    ls.Constraint
	restLoss ls.Expr
	gauge    *ls.Gauge // of both, where there are rules
	move     moves.Move
}

// NewAssignment needs a search state whose plan keeps nothing true. The rules are those of the form's rest
// that the tactic does not know better.
func NewAssignment(state *tactic.SearchState, form *Form, rules []ls.Term) *Assignment {
	a := &Assignment{
		SearchState: state, Form: form, Chosen: make([]int32, len(form.Vars)), Activity: make([]int, len(form.Rows)),
		Broken: engine.NewIndexSet(len(form.Rows)), restLoss: state.Model.Expr(form.RestLoss),
	}
	if len(rules) > 0 {
		a.rules = state.Model.Constraint(tactic.Conjunction(rules))
		a.gauge = state.Model.Gauge(a.rules, a.restLoss)
	}
	a.InRest = make([]bool, len(form.Vars))
	for _, index := range engine.Leaves(append(slices.Clip(rules), form.RestLoss)) {
		if x := form.Place(index); x >= 0 {
			a.InRest[x] = true
		}
	}
	return a
}

// HasRest reports whether anything is left to the model.
func (a *Assignment) HasRest() bool {
	_, constant := engine.Constant(a.Form.RestLoss)
	return a.rules != nil || !constant
}

// Adopt takes over the values of the model.
func (a *Assignment) Adopt() {
	f := a.Form
	clear(a.Activity)
	a.Cost = f.Constant
	for x, v := range f.Vars {
		option := f.Option(int32(x), a.Var(v.Index).Value())
		a.Chosen[x] = option
		a.Cost += f.Cost[option]
		for _, e := range f.Columns[option] {
			a.Activity[e.At] += e.Coef
		}
	}
	for i, activity := range a.Activity {
		row := &f.Rows[i]
		a.Cost += row.Loss(activity)
		a.Broken.Put(int32(i), row.Hard && row.Excess(activity) > 0)
	}
	a.Work += len(f.Vars) + len(f.Rows)
}

// Take chooses the options, which belong to different variables.
func (a *Assignment) Take(options ...int32) {
	if a.HasRest() && a.stage(options) {
		a.Make(&a.move)
	}
	f := a.Form
	for _, option := range options {
		chosen := &a.Chosen[f.Owner[option]]
		if *chosen != option {
			a.Cost += f.Cost[option] - f.Cost[*chosen]
			a.shift(f.Columns[*chosen], -1)
			a.shift(f.Columns[option], 1)
			*chosen = option
		}
	}
}

func (a *Assignment) shift(column []Entry, sign int) {
	for _, e := range column {
		row, before := &a.Form.Rows[e.At], a.Activity[e.At]
		after := before + sign*e.Coef
		a.Activity[e.At] = after
		if !row.Hard {
			a.Cost += row.Loss(after) - row.Loss(before)
		} else if broken := row.Excess(after) > 0; broken != (row.Excess(before) > 0) {
			a.Broken.Put(e.At, broken)
		}
	}
	a.Work += 1 + len(column)/4
}

// stage writes the part of a change that the rest sees, and reports whether there is any.
func (a *Assignment) stage(options []int32) bool {
	a.move.Clear()
	for _, option := range options {
		if x := a.Form.Owner[option]; a.InRest[x] && a.Chosen[x] != option {
			a.move.Add(a.Var(a.Form.Vars[x].Index), a.Form.Value(option))
		}
	}
	return len(a.move.Vars) > 0
}

// RestDeltas returns how the options would change the violations and the loss of the rest.
func (a *Assignment) RestDeltas(options ...int32) (violations, loss int) {
	if !a.HasRest() || !a.stage(options) {
		return 0, 0
	}
	const probeWork = 8
	a.Work += probeWork * len(a.move.Vars)
	if a.rules != nil {
		both := a.gauge.Deltas(a.move.Vars, a.move.Values)
		return both[0], both[1]
	}
	return 0, a.restLoss.MultiDelta(a.move.Vars, a.move.Values)
}

// RestViolations returns the degree of the rules of the rest.
func (a *Assignment) RestViolations() int {
	if a.rules == nil {
		return 0
	}
	return a.rules.Violations()
}

// RestCulprit returns a variable that has a part in the violations of the rest, or -1.
func (a *Assignment) RestCulprit() int32 {
	if x := a.Culprit(a.rules); x != nil {
		return a.Form.Place(x.Index())
	}
	return -1
}

// Loss returns the loss on the first goal.
func (a *Assignment) Loss() int { return a.Cost + a.restLoss.Value() }

// Holds reports whether the hard rows and the rules do.
func (a *Assignment) Holds() bool { return len(a.Broken.Members()) == 0 && a.RestViolations() == 0 }

// Improves reports whether the assignment is a solution that beats the best known.
func (a *Assignment) Improves() bool { return a.Holds() && a.Loss() < a.BestLoss() }

// HandIn publishes the assignment if it improves. The step must then end, so that the walk sees it.
func (a *Assignment) HandIn() {
	if a.Improves() {
		a.Publish()
	}
}

// Publish makes the assignment on the model.
func (a *Assignment) Publish() {
	a.move.Clear()
	for x, v := range a.Form.Vars {
		if y, value := a.Var(v.Index), a.Form.Value(a.Chosen[x]); y.Value() != value {
			a.move.Add(y, value)
		}
	}
	a.Work += len(a.Chosen) / 2
	a.Make(&a.move)
}

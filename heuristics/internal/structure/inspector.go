package structure

import (
	"github.com/lslua/lslua/internal/inspect"
	"github.com/lslua/lslua/ls"
)

// Inspect returns an inspector for m.
func Inspect(m *ls.Model) Inspector { return inspect.Open(m).(Inspector) }

// Inspector shows what a model is made of. Variables go by their [ls.Var.Index].
type Inspector interface {
	// Recheck computes the required constraints and the goals from scratch, and returns an error that names
	// the first object whose incremental updates have gone wrong.
	Recheck() error
	// Cloner returns a function that makes clones of the model as it is now. That function is safe for concurrent use,
	// and the model may move on meanwhile. With blank set, each movable variable of a clone has its least value,
	// so that nothing depends on where an earlier search left the model.
	Cloner(blank bool) func() *ls.Model
	// Pattern returns the pattern of a constraint, whatever its weights.
	Pattern(c ls.Source) inspect.Pattern[ls.Term]
	// Strict returns the required constraints without their dynamic and zero weights. Its degree is [ls.Model.Violations].
	Strict() ls.Term
	// Summands opens the nested sums at the top of an object, and leaves out their constant.
	// For a constraint, those are its conjunctions and constant weights.
	Summands(o ls.Source) (terms []ls.Term, coefs []int)
	// Scope returns the variables of an object without compiling it. It takes the number of terms that it visits
	// from the budget, and gives up when that runs out.
	Scope(o ls.Source, budget *int) (vars []int, ok bool)
	// Size returns the number of the model's variables and compiled objects, and a share for the links between them.
	// The memory of a clone is about proportional to it.
	Size() int
	// HasCustom reports whether the model has an object that calls a user's code.
	HasCustom() bool
	// Len returns the number of declared variables and parameters.
	Len() int
	// Var returns the variable with an index.
	Var(index int) *ls.Var
	// Culprit returns a random movable variable that has a part in a constraint's violation, an objective's cost
	// or an expression's value, or nil if it finds none. It follows one path down from o, so unlike blame it costs
	// neither memory nor time in moves.
	Culprit(o ls.Differentiable) *ls.Var
	// Effort returns a measure of the work in a probe that changes x, and whether AssignDeltas does without probes.
	Effort(o ls.Differentiable, x *ls.Var) (work int, quickRows bool)
	// Follow makes each of the variables follow an expression, which must not depend on it or on a later one.
	// The function that it returns extends a move by the changes that this takes, as far as domains and pins allow.
	// Given an empty move, it brings all the variables into step.
	Follow(followers []*ls.Var, exprs []ls.Term) func(vars []*ls.Var, values []int) ([]*ls.Var, []int)
}

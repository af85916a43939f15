package normal

import (
	"slices"
	"sync"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
)

// Form is the normal form of a model, with the pins and parameters of the time. It never changes once it is made.
// Its variables are the model's, under the same indexes, and perhaps some more.
type Form struct {
	// user is the model as it was written. Nothing compiles or moves it.
	user *ls.Model
	wording
}

// wording is a model in other words.
type wording struct {
	space       *engine.Space
	required    ls.Term
	goals       []ls.Goal
	corrections []correction
	recoding    recoding // nil if each variable means what it did
}

// recoding is a change in what the variables mean. Values go by the indexes of their variables.
type recoding interface {
	// decode calls set for each variable of the user's that it is in charge of, where that may differ from what it was.
	// If it has no assignment for values, it returns false and sets nothing.
	decode(values, was []int, feasible bool, set func(index int32, v int)) bool
	// encode calls set for each new variable that the values of the user's tell something about.
	encode(value func(index int32) (int, bool), set func(index int32, v int))
	// replaces reports whether decode is in charge of a variable.
	replaces(index int32) bool
}

// Snapshot returns a copy of a model for [Of]. Each movable variable has its least value, so that nothing depends on
// where an earlier search left the model. It compiles nothing.
func Snapshot(m *ls.Model) *ls.Model { return SnapshotLater(m)() }

// SnapshotLater returns a function that returns the Snapshot of m as it is now. Most of the work waits for its first call.
func SnapshotLater(m *ls.Model) func() *ls.Model {
	compiled := engine.Reveal(m)
	clone, err, required, goals := compiled.State.Cloner(), m.Err(), m.Required().Term(), m.Goals()
	return sync.OnceValue(func() *ls.Model {
		state := clone()
		state.Blank()
		if state.HasStarts() {
			rankLast(state)
		}
		state.Fail(err)
		return compiled.Restate(state, required, goals)
	})
}

// rankLast puts the free items of lists behind the pinned starts, which they would overtake with the least rank.
func rankLast(state *engine.State) {
	var ids []int32
	var ranks []int
	for _, p := range sequence.All(state.Space()) {
		for _, site := range p.Sites {
			if id := p.RankID(site); state.Movable(id) {
				ids, ranks = append(ids, id), append(ranks, state.Domain(id).Max())
			}
		}
	}
	state.Commit(ids, ranks)
}

// Written returns the form that is a snapshot as it was written.
func Written(snapshot *ls.Model) *Form {
	return &Form{snapshot, wording{space: engine.Reveal(snapshot).State.Space(), required: snapshot.Required().Term(), goals: snapshot.Goals()}}
}

// Of returns the normal form of a snapshot. It changes the meaning of variables only if recode is set.
func Of(snapshot *ls.Model, recode bool) *Form {
	f := Written(snapshot)
	f.wording = restate(f.state(), f.required, f.goals, recode)
	return f
}

func (f *Form) state() *engine.State { return engine.Reveal(f.user).State }

// draft is a wording whose required constraints are still apart.
type draft struct {
	wording
	*rewriter
	state *engine.State
	list  *conjuncts
}

func restate(state *engine.State, required ls.Term, goals []ls.Goal, recode bool) wording {
	written := wording{space: state.Space(), required: required, goals: goals}
	// The search over lists reads their constraints one by one, as they were written.
	if engine.HasLists(written.space) {
		return written
	}
	uses := written.uses()
	if recode {
		if w, better := withSelectors(state, written, uses); better {
			return w
		}
	}
	d := newDraft(state, written, open(engine.Strict(required)), newRewriter(len(state.Values()), uses))
	if recode && len(goals) == 1 && !d.useSuccessors() {
		d.countColours()
	}
	if w, sound := d.finish(); sound {
		return w
	}
	return written
}

// newDraft applies every rule that leaves the variables as they are.
func newDraft(state *engine.State, written wording, list *conjuncts, r *rewriter) *draft {
	d := &draft{wording: written, rewriter: r, state: state, list: r.normalParts(list)}
	d.corrections, d.goals = r.mergeCliques(list), slices.Clone(d.goals)
	for i, g := range d.goals {
		d.goals[i].Objective = r.term(g.Objective)
	}
	return d
}

// finish returns the wording, and false if it could overflow.
func (d *draft) finish() (wording, bool) {
	d.required = d.list.whole(d.required)
	return d.wording, d.required.Err() == nil && !slices.ContainsFunc(d.goals, func(g ls.Goal) bool { return g.Objective.Err() != nil })
}

// size returns the number of arguments in the terms of a wording.
func (w wording) size() int {
	size := engine.TreeSize(engine.Strict(w.required))
	for _, g := range w.goals {
		size += engine.TreeSize(g.Objective)
	}
	return size
}

// declare adds variables to a wording's own space, and returns them.
func (w *wording) declare(name string, domains []engine.Domain) ([]ls.Term, bool) {
	for engine.BlockNamed(w.space, name) != nil {
		name += "'"
	}
	space := engine.Extend(w.space)
	vars, err := space.Declare(engine.Declaration{Name: name, Shape: []int{len(domains)}, Domains: domains})
	if err != nil {
		return nil, false
	}
	engine.NewState(space, false) // seals it before walks share it
	w.space = space
	return vars, true
}

// uncompiled returns a model of the normal form that has no nodes yet.
func (f *Form) uncompiled() *ls.Model {
	return engine.Reveal(f.user).Restate(f.state().CloneOver(f.space, false), f.required, f.goals)
}

// Compile returns a new model of the normal form. It is safe for concurrent use.
func (f *Form) Compile() *ls.Model {
	m := f.uncompiled()
	engine.Reveal(m).State.Complete()
	m.Fail(f.user.Err())
	return m
}

// Stated returns the required constraints as the user wrote them, without weights that may be 0.
func (f *Form) Stated() ls.Term { return engine.Strict(f.user.Required().Term()) }

// Refutable returns constraints that have a solution exactly if some of the stated ones do, in the words in which
// a proof that they have none is shortest.
func (f *Form) Refutable(stated []ls.Term) []ls.Term {
	all := engine.Sum(engine.Constraint, stated, nil, nil)
	if all.Err() != nil {
		return stated
	}
	w := restate(f.state(), all, nil, f.recoding != nil)
	if w.required == all {
		return append(slices.Clip(stated), w.implied()...)
	}
	return append(w.implied(), w.required)
}

// Implied returns constraints that follow from the required ones, and let counting refute them.
func (f *Form) Implied() []ls.Term { return f.implied() }

func (w wording) implied() []ls.Term {
	blocks := engine.Blocks(w.space)
	if len(blocks) == 0 {
		return nil
	}
	last := blocks[len(blocks)-1]
	if c, found := newRewriter(last.First+last.Len, nil).overfull(open(engine.Strict(w.required))); found && c.Err() == nil {
		return []ls.Term{c}
	}
	return nil
}

package lstest

import (
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// round is one random model under test.
type round struct {
	*Draw
	subject *spec
	waiting []*spec // objects that are not bound yet
	bound   []*spec
	sides   [2]*side
	now     *world
	pinned  map[int]bool
	saved   *snapshot
	history []string
}

// side is a model, and its objects in the order of round.bound.
type side struct {
	name    string
	model   *ls.Model
	vars    []*ls.Var
	objects []ls.Objective
	gauge   *ls.Gauge
}

const (
	steps = 16
	// Every so many rounds the object is large, or stands in a model with enough variables for the selectors' tree.
	largeEvery, crowdEvery, crowdSize = 12, 47, 1100
)

func play(entry Entry, companions []Entry, seed uint64) (err error) {
	r := &round{pinned: map[int]bool{}}
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case breach:
			err = fmt.Errorf("%w%s", cause.error, r.story())
		default:
			err = fmt.Errorf("panic: %v%s\n%s", cause, r.story(), debug.Stack())
		}
	}()
	r.Draw = newDraw(seed^nameHash(entry.Name), style(seed%uint64(styles)), 0)
	r.companions, r.Size = companions, r.Between(1, 8)
	if seed%largeEvery == 0 {
		r.Size, r.depth = r.Between(12, 40), 1
	}
	r.variable()
	r.subject, r.depth = r.plain(entry.Name, entry.Make(r.Draw)), 3
	r.open(seed%crowdEvery == 0)
	for range steps {
		r.step()
	}
	return nil
}

// nameHash gives each entry trees of its own.
func nameHash(name string) (hash uint64) {
	for _, c := range name {
		hash = hash*0x100000001b3 + uint64(c)
	}
	return hash << 20
}

func (r *round) story() string {
	const shown = 60
	if r.now == nil {
		return ""
	}
	return fmt.Sprintf("\nsubject: %v\nvalues from x0: %v\nafter: %s", r.subject, r.now.values[:min(len(r.now.values), shown)], strings.Join(r.history, "; "))
}

// open grows trees over the subject, and compiles the model.
func (r *round) open(crowded bool) {
	r.style = pick(r.Draw, r.style, shared, nested)
	required, goal := r.asConstraint(r.subject), r.subject
	r.waiting = []*spec{r.subject}
	for range r.IntN(3) {
		over := pick(r.Draw, r.expressionOver, r.constraintOver, r.constraintOver, r.objectiveOver)
		r.depth = r.Between(1, 3)
		r.waiting = append(r.waiting, over(pick(r.Draw, r.waiting...)))
	}
	if r.oneIn(2) {
		required, goal = r.and(required, r.system(r.Between(3, 6))), pick(r.Draw, r.waiting...)
	}
	if crowded {
		r.style = bare
		required = r.and(append(repeat(crowdSize/2, disequalities(r.Draw, crowdSize)), required)...)
	}
	if r.oneIn(4) { // the subject is compiled late, if at all
		required, goal = r.system(3), r.variable()
	}
	r.waiting = append(r.waiting, r.old(), goal)
	model, err := ls.Compile(ls.Description{Space: &r.space, Required: required.term, Goals: []ls.Goal{{Objective: goal.term}}})
	if err != nil {
		failf("%v", err)
	}
	r.now = r.worldAt(apply(r.domains, ls.Domain.Min))
	r.sides = [2]*side{r.newSide("the model", model), r.newSide("its general clone", model.CloneGeneral())}
	switch r.IntN(8) {
	case 0:
		model.Check()
	case 1:
		model.Profile()
	}
	r.bind(required)
	if !r.oneIn(4) {
		r.scatter()
	}
}

func (r *round) newSide(name string, model *ls.Model) *side {
	s := &side{name: name, model: model}
	for _, d := range model.Declarations() {
		s.vars = append(s.vars, model.Named(d.Name)...)
	}
	for _, o := range r.bound {
		s.bind(o)
	}
	return s
}

func (s *side) bind(o *spec) {
	if s.gauge = nil; o.kind() == engine.Constraint {
		s.objects = append(s.objects, s.model.System(o.term))
	} else {
		s.objects = append(s.objects, s.model.Objective(o.term))
	}
}

func (r *round) bind(o *spec) {
	r.bound = append(r.bound, o)
	for _, s := range r.sides {
		s.bind(o)
	}
}

// each visits every object on both sides.
func (r *round) each(visit func(t target)) {
	for _, s := range r.sides {
		for i, o := range s.objects {
			visit(target{s, o, r.bound[i]})
		}
	}
}

// target is one object on one side.
type target struct {
	*side
	object ls.Objective
	spec   *spec
}

func (t target) expect(got, want int, what string, args ...any) {
	if got != want {
		failf("in %s, %s is %d, not %d, for %v", t.name, fmt.Sprintf(what, args...), got, want, t.spec)
	}
}

func (t target) require(ok bool, what string, args ...any) {
	if !ok {
		failf("in %s, %s, for %v", t.name, fmt.Sprintf(what, args...), t.spec)
	}
}

func (r *round) step() {
	if len(r.waiting) > 0 && (r.waiting[0] == r.subject || r.oneIn(2)) {
		r.bind(r.waiting[0])
		r.waiting = slices.Delete(r.waiting, 0, 1)
	}
	r.checkValues()
	// What the engine puts off until it is asked for must also be right after several moves unasked.
	for _, question := range []func(){r.checkDeltas, r.checkRow, r.checkSwapRow, r.checkBlame, r.checkSystems} {
		if r.oneIn(2) {
			question()
		}
	}
	r.checkValues()
	r.move()
}

// someVariable returns the index of a variable or parameter, most often one of the subject's.
func (r *round) someVariable() int {
	if own := r.uses(pick(r.Draw, r.subject, pick(r.Draw, r.bound...)).term); len(own) > 0 && !r.oneIn(4) {
		return pick(r.Draw, own...)
	}
	return r.IntN(len(r.domains))
}

// someValue often returns a value that another variable has, or nearly, since wide domains would never collide.
func (r *round) someValue(x int) int {
	if v := r.now.values[r.someVariable()] + r.IntN(4)/3; r.domains[x].Contains(v) && r.oneIn(3) {
		return v
	}
	return r.valueIn(r.domains[x])
}

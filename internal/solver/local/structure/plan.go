// Package structure finds the constraints of a model that moves can keep true by construction.
package structure

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Plan says how to move on a model and on its clones. Variables go by their index. It never changes once it is made.
// No variable is in two of its groups, rings, pairs, mirrors and followers.
type Plan struct {
	// Constraints are the required ones that moves may break.
	Constraints []Constraint
	Groups      []Group
	Rings       []Ring
	Pairs       []Pair
	Mirrors     []Mirror
	// Followers each come after those that they depend on.
	Followers []Follower
	// Leaders are the variables that a search chooses values for. They can move, and something depends on them.
	Leaders []int
	Scopes  *Scopes
	// Size is the number of the model's variables and parameters.
	Size int
}

// Constraint is one conjunct of what the model requires.
type Constraint struct {
	Term   ls.Term
	Weight int
}

// Pair is two variables at a fixed distance: abs(X-Y+Shift) is Gap.
type Pair struct{ X, Y, Shift, Gap int }

// List is a list of variables and fixed entries whose values name positions.
type List struct {
	Vars  []int // -1 for an entry that cannot move
	Fixed []int // the position that such an entry names
	First int   // the value of a variable that names position 0
}

// Mirror is a list that follows another as its inverse.
type Mirror struct{ Source, Image List }

// Follower is a variable that takes the value of an expression.
type Follower struct {
	Var    int
	Source ls.Term
}

// Structured reports whether the plan keeps anything true.
func (p *Plan) Structured() bool { return len(p.Groups)+len(p.Rings)+len(p.Pairs)+len(p.Followers) > 0 }

// Loose returns the plan that keeps nothing true: every variable moves alone.
func Loose(m *ls.Model) *Plan {
	p := &Plan{Size: Inspect(m).Len()}
	for _, part := range engine.Summands(Inspect(m).Strict()) {
		if _, most := part.Term.Bounds(); most > 0 {
			p.Constraints = append(p.Constraints, Constraint{part.Term, part.Coef})
		}
	}
	used := make([]bool, p.Size)
	mark := func(o ls.Differentiable) {
		for _, x := range o.Variables() {
			used[x.Index()] = x.Movable()
		}
	}
	mark(m.Required())
	for _, g := range m.Goals() {
		mark(m.Expr(g.Objective))
	}
	for i := range used {
		if used[i] {
			p.Leaders = append(p.Leaders, i)
		}
	}
	p.Scopes = findScopes(m, p)
	return p
}

// analysis is a plan in the making.
type analysis struct {
	Plan
	model     *ls.Model
	inspector Inspector
	patterns  []pattern // by constraint
	inverses  []int     // the constraints with that pattern
	kept      []bool    // by constraint
	claimed   []bool    // by variable
	led       []bool    // by variable: it is set by others
}

func newAnalysis(m *ls.Model, loose *Plan) *analysis {
	a := &analysis{
		Plan: *loose, model: m, inspector: Inspect(m), kept: make([]bool, len(loose.Constraints)),
		claimed: make([]bool, loose.Size), led: make([]bool, loose.Size),
	}
	for _, c := range a.Constraints {
		a.patterns = append(a.patterns, patternOf(c.Term))
	}
	return a
}

// Grouped returns a plan with followers and groups only. If most variables are tied to another by an equation,
// they follow it even where that breaks up a group, since no swap would keep such ties.
func Grouped(m *ls.Model, loose *Plan) *Plan {
	const tiedOneIn = 3
	a := newAnalysis(m, loose)
	solved := a.solveEquations(2)
	if len(solved)*tiedOneIn < len(loose.Leaders) {
		solved = a.solveEquations(1)
	}
	a.follow(solved)
	a.findGroups()
	return a.plan(loose)
}

// Analyse returns the plan that keeps as much as it can of a loose one.
func Analyse(m *ls.Model, loose *Plan) *Plan {
	a := newAnalysis(m, loose)
	for i, p := range a.patterns {
		if p.Inverse != nil {
			a.inverses = append(a.inverses, i)
		}
	}
	a.findRings()
	// A variable that the user has defined follows, and so joins no group. Other equations get what is left.
	stated := a.solveEquations(1)
	a.claimFollowers(stated, true)
	a.findGroups()
	a.findPairs()
	a.claimFollowers(stated, false)
	a.follow(a.solveEquations(math.MaxInt))
	return a.plan(loose)
}

func (a *analysis) plan(loose *Plan) *Plan {
	if !a.Structured() {
		return loose
	}
	plan := a.Plan
	plan.Constraints = nil
	for i, c := range a.Constraints {
		if !a.kept[i] {
			plan.Constraints = append(plan.Constraints, c)
		}
	}
	if len(a.Followers)+len(a.Mirrors) > 0 {
		plan.Leaders = slices.DeleteFunc(slices.Clone(a.Leaders), func(x int) bool { return a.led[x] })
	}
	return &plan
}

func (a *analysis) movable(x int) bool { return x >= 0 && a.inspector.Var(x).Movable() }

func (a *analysis) unclaimed(vars []int) bool {
	return !slices.ContainsFunc(vars, func(x int) bool { return x >= 0 && a.claimed[x] })
}

func (a *analysis) claim(vars []int) {
	for _, x := range vars {
		if a.movable(x) {
			a.claimed[x] = true
		}
	}
}

// positions reads a list of successors.
func (a *analysis) positions(s successors) List {
	list := List{Vars: slices.Clone(s.Vars), Fixed: make([]int, len(s.Vars)), First: s.First - s.Offset}
	for i, x := range s.Vars {
		if x < 0 {
			list.Fixed[i] = s.Constants[i] - s.First
		} else if !a.movable(x) {
			list.Vars[i], list.Fixed[i] = -1, a.inspector.Var(x).Value()-list.First
		}
	}
	return list
}

// findMirrors lets the inverse of a permutation follow it.
func (a *analysis) findMirrors(permutation []int) {
	for _, i := range a.inverses {
		for side, f := range a.patterns[i].Inverse {
			g := a.patterns[i].Inverse[1-side]
			if !slices.Equal(f.Vars, permutation) || !a.unclaimed(g.Vars) {
				continue
			}
			mirror := Mirror{a.positions(f), a.positions(g)}
			a.Mirrors = append(a.Mirrors, mirror)
			a.claim(g.Vars)
			for _, x := range mirror.Image.Vars {
				if x >= 0 {
					a.led[x] = true
				}
			}
			break
		}
	}
}

func (a *analysis) findPairs() {
	for i, p := range a.patterns {
		d := p.Distance
		if d == nil || d.Gap < 0 || !a.movable(d.X) || !a.movable(d.Y) || a.claimed[d.X] || a.claimed[d.Y] {
			continue
		}
		if _, _, possible := d.First(a.inspector.Var(d.X).Domain(), a.inspector.Var(d.Y).Domain(), 0); possible {
			a.Pairs, a.kept[i] = append(a.Pairs, *d), true
			a.claim([]int{d.X, d.Y})
		}
	}
}

// First returns values that satisfy the pair, trying those of X in turn from the given place in its domain.
func (p Pair) First(xs, ys ls.Domain, from int) (x, y int, ok bool) {
	const mostTried = 1 << 12
	for k := range min(xs.Size(), mostTried) {
		x = xs.At((from + k) % xs.Size())
		for _, y := range [2]int{x + p.Shift - p.Gap, x + p.Shift + p.Gap} {
			if ys.Contains(y) {
				return x, y, true
			}
		}
	}
	return 0, 0, false
}

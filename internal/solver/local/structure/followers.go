package structure

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// findFollowers solves equations for one of their variables. If plain is set, it takes only those that
// have a single variable beside other expressions, which is how people write a definition.
func (a *analysis) findFollowers(plain bool) {
	for i, p := range a.patterns {
		form := p.Equation
		if form == nil || a.kept[i] || len(form.Terms) < 2 {
			continue
		}
		at, bare := -1, 0
		var y *ls.Var
		for k, t := range form.Terms {
			x := a.model.Var(t)
			if x == nil {
				continue
			}
			bare++
			if c := form.Coefs[k]; (c == 1 || c == -1) && x.Movable() && !a.claimed[x.Index()] &&
				(y == nil || x.Domain().Size() >= y.Domain().Size()) {
				at, y = k, x
			}
		}
		if y == nil || plain && bare > 1 {
			continue
		}
		terms, coefs := slices.Clone(form.Terms), make([]int, len(form.Terms))
		for k, c := range form.Coefs {
			coefs[k] = -c * form.Coefs[at]
		}
		terms[at], coefs[at] = expr.Const(form.Constant), -form.Coefs[at]
		source := expr.WeightedSum(terms, coefs)
		lo, hi := source.Bounds()
		d := y.Domain()
		// Where the variable can take little of the expression's range, the equation is a constraint on the others.
		alone := !slices.ContainsFunc(coefs[:at], negative) && !slices.ContainsFunc(coefs[at+1:], negative)
		if source.Err() != nil || !plain && d.Size() <= (hi-lo)/2 && (!alone || d.Size() <= 2) {
			continue
		}
		if a.follow(y.Index(), source) {
			a.kept[i] = d.Contains(lo) && d.Contains(hi) && d.Index(hi)-d.Index(lo) == hi-lo
		}
	}
}

func negative(v int) bool { return v < 0 }

// follow makes y a follower unless it would then depend on itself.
func (a *analysis) follow(y int, source ls.Term) bool {
	needs, ok := a.inspector.Scope(source, &a.budget)
	if !ok {
		return false
	}
	seen := map[int]bool{}
	for stack := slices.Clone(needs); len(stack) > 0; a.budget-- {
		x := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; x == y || a.budget <= 0 {
			return false
		}
		if further := a.needs[x]; further != nil && !seen[x] && a.needed[y] {
			seen[x], stack = true, append(stack, further...)
		}
	}
	for _, x := range needs {
		a.needed[x] = true
	}
	a.needs[y], a.claimed[y], a.led[y] = needs, true, true
	a.Followers = append(a.Followers, Follower{y, source})
	return true
}

// sortFollowers puts each follower after those that it needs.
func (a *analysis) sortFollowers() {
	waiting := map[int]Follower{}
	for _, f := range a.Followers {
		waiting[f.Var] = f
	}
	type visit struct {
		Follower
		next int
	}
	sorted := make([]Follower, 0, len(a.Followers))
	var stack []visit
	enter := func(x int) {
		if f, ok := waiting[x]; ok {
			delete(waiting, x)
			stack = append(stack, visit{Follower: f})
		}
	}
	for _, f := range a.Followers {
		for enter(f.Var); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if needs := a.needs[top.Var]; top.next < len(needs) {
				top.next++
				enter(needs[top.next-1])
			} else {
				sorted, stack = append(sorted, top.Follower), stack[:len(stack)-1]
			}
		}
	}
	a.Followers = sorted
}

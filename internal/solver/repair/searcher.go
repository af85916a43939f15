// Package repair constructs solutions by propagation and learning, and improves them by freeing a part of the best
// one and searching that part again. Since it learns only what is true, it can also prove that nothing better exists.
package repair

import (
	"slices"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// Searcher searches one problem on one goroutine.
type Searcher struct {
	p      *problem.Problem
	solver *learn.Solver
	loss   learn.View
	phases []parse.Phase
	parts  *parts

	best     []int // a value for each of the solver's variables, or nil
	bestLoss int
	stride   int // how much better than the best the next solution is asked to be
	hints    []parse.Hint
	tactics  []*tactic
	proved   bool
}

// New returns a searcher, or nil if the problem is too large for one or it is interrupted.
func New(p *problem.Problem, seed uint64, interrupted func() bool) *Searcher {
	r := &Searcher{p: p, solver: learn.New(seed), stride: 1, hints: p.WarmStart}
	const mostVariables = 3 << 20
	r.solver.Interrupted = func() bool { return r.solver.Variables() > mostVariables || interrupted() }
	if !encode.Post(p, r.solver) {
		return nil
	}
	r.phases = phasesOf(p)
	if p.Goal != parse.Satisfy {
		if r.loss = encode.View(p.Objective); p.Goal == parse.Maximize {
			r.loss = r.loss.Neg()
			r.solver.Suggest(r.loss, p.Domains[p.Objective].Max())
		}
	}
	for _, phase := range slices.Backward(r.phases) {
		for _, x := range phase.Vars {
			r.solver.Favour(encode.View(x))
			if prefersHigh(phase.Branch) {
				r.solver.Suggest(encode.View(x), p.Domains[x].Max())
			}
		}
	}
	return r
}

// Tighten propagates at the root until that ends or is interrupted, and returns what is left of the domains.
func (r *Searcher) Tighten() []intset.Set {
	r.solver.Settle()
	return encode.Domains(r.p, r.solver)
}

// Finished reports whether no solution is left: none at all, none better than the best, or none not yet excluded.
func (r *Searcher) Finished() bool { return r.proved || r.solver.Refuted() }

// Conflicts returns the number of conflicts so far.
func (r *Searcher) Conflicts() int { return r.solver.Conflicts }

// Step makes one short attempt. If that finds a solution better than the best, Step returns its values and the
// name of the tactic.
func (r *Searcher) Step() (values []int, by string) {
	if r.tactics == nil {
		r.solver.Settle()
		r.tactics = r.newTactics()
	}
	t := r.nextTactic()
	before, previous, first := r.solver.Work, r.bestLoss, r.best == nil
	if r.hints != nil {
		t = &tactic{name: "warm start", run: r.followHints}
	}
	outcome := t.run(t)
	if outcome == learn.Found {
		values = encode.Values(r.p, r.keep())
	}
	improved := outcome == learn.Found && (first || r.bestLoss < previous)
	r.account(t, r.solver.Work-before, improved)
	if r.solver.Backtrack(0); r.best != nil && r.solver.Min(r.loss) >= r.bestLoss {
		r.proved = true
	}
	if !improved {
		return nil, ""
	}
	return values, t.name
}

// keep makes the solver's assignment the best one. Solutions that are as good stay allowed, for moves on plateaus.
func (r *Searcher) keep() []int {
	values, loss := r.solver.Values(), r.solver.Min(r.loss)
	r.solver.Backtrack(0)
	if r.p.Goal != parse.Satisfy {
		r.best, r.bestLoss = values, loss
		r.solver.Clause(r.loss.AtMost(loss))
	}
	return values
}

// Adopt takes over a solution from elsewhere if it is better than the best.
func (r *Searcher) Adopt(values []int) {
	if r.p.Goal == parse.Satisfy || r.best != nil && r.p.Loss(values) >= r.bestLoss {
		return
	}
	const conflicts = 1000
	hints := make([]parse.Hint, len(values))
	for x, v := range values {
		hints[x] = parse.Hint{Var: problem.Var(x), Value: v}
	}
	r.hints = nil
	if r.solver.Search(r.chain(r.demand(r.loss.AtMost(r.p.Loss(values))), r.suggest(hints)), conflicts) == learn.Found {
		r.keep()
	}
	r.solver.Backtrack(0)
}

// Exclude rules out every solution in which the variables have these values.
func (r *Searcher) Exclude(vars []problem.Var, values []int) {
	var differs []learn.Lit
	for i, x := range vars {
		differs = append(differs, encode.View(x).AtMost(values[i]-1), encode.View(x).AtLeast(values[i]+1))
	}
	r.solver.Clause(differs...)
}

// decisions returns the open variables of the search phases, each once.
func (r *Searcher) decisions() []problem.Var {
	var vars []problem.Var
	seen := make([]bool, len(r.p.Domains))
	for _, phase := range r.phases {
		for _, x := range phase.Vars {
			if !seen[x] && x != r.p.Objective && !r.solver.Fixed(encode.View(x)) {
				vars, seen[x] = append(vars, x), true
			}
		}
	}
	return vars
}

// phasesOf returns the model's search annotation, or if that says too little, one on all variables that it declares.
func phasesOf(p *problem.Problem) []parse.Phase {
	const fewest = 3
	listed := 0
	for _, phase := range p.Search {
		listed += len(phase.Vars)
	}
	if listed >= fewest {
		return p.Search
	}
	declared := parse.Phase{Choice: "first_fail", Branch: "indomain_min"}
	for x := range problem.Var(len(p.Domains)) {
		if !p.Introduced[x] && x != p.Objective {
			declared.Vars = append(declared.Vars, x)
		}
	}
	return append(slices.Clip(p.Search), declared)
}

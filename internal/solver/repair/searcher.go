// Package repair constructs solutions by propagation and learning, and improves them by freeing a part of the best
// one and searching that part again. Since it learns only what is true, it can also prove that nothing better exists.
package repair

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
	"github.com/lslua/lslua/internal/solver/share"
)

// Searcher searches one problem on one goroutine.
type Searcher struct {
	p      *problem.Problem
	solver *learn.Solver
	loss   learn.View
	phases []problem.Phase
	parts  *parts
	orders []encode.Order

	best     []int // a value for each of the solver's variables, or nil
	bestLoss int
	stride   int // how much better than the best the next solution is asked to be
	hints    []problem.Hint

	strategies []*strategy
	scheduler  share.Scheduler
	customs    customs
	narrowed   float64
	bits       int
	// Interrupted is asked now and then whether to give up what is under way.
	Interrupted func() bool
	deadline    int // the work at which the attempt under way ends
}

// New returns a searcher, or nil if the problem is too large for one or it is interrupted.
func New(p *problem.Problem, seed uint64, interrupted func() bool) *Searcher {
	r := &Searcher{p: p, solver: learn.New(seed), stride: 1, hints: p.WarmStart, customs: customsOf(p), Interrupted: interrupted, deadline: math.MaxInt}
	const mostVariables = 3 << 20 // about 1.5 GB
	r.solver.Interrupted = func() bool {
		return r.solver.Variables() > mostVariables || r.solver.Work > r.deadline || r.Interrupted()
	}
	orders, whole := encode.Post(p, r.solver)
	if !whole {
		return nil
	}
	r.orders = orders
	r.phases = phasesOf(p)
	if p.Goal != problem.Satisfy {
		r.loss = encode.View(p.Objective)
		if p.Goal == problem.Maximize {
			r.loss = r.loss.Neg()
			r.solver.Suggest(r.loss, p.Domains[p.Objective].Max())
		}
	}
	for _, phase := range slices.Backward(r.phases) {
		for _, x := range phase.Vars {
			r.solver.Favour(encode.View(x))
			if phase.Branch == problem.Highest || phase.Branch == problem.UpperHalf {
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

// Refuted reports whether there is no solution, or none that has not been excluded.
func (r *Searcher) Refuted() bool { return r.solver.Refuted() }

// Proves reports whether no solution has a lower loss than the given one.
func (r *Searcher) Proves(loss int) bool {
	return r.p.Goal != problem.Satisfy && r.solver.Min(r.loss) >= loss
}

// ProvesOwnBest is [Searcher.Proves] for the best solution that the searcher has found or adopted.
func (r *Searcher) ProvesOwnBest() bool { return r.best != nil && r.Proves(r.bestLoss) }

// Conflicts returns the number of conflicts so far.
func (r *Searcher) Conflicts() int { return r.solver.Conflicts }

// Work returns the counted work so far, which is the same on every machine.
func (r *Searcher) Work() int { return r.solver.Work }

// Step makes one short attempt. If that finds a solution better than the best, Step returns its values and the
// name of the strategy.
func (r *Searcher) Step() (values []int, by string) {
	const overhead = 200 // the work of an attempt that the solver does not count
	if r.strategies == nil {
		r.limitAttempt()
		r.solver.Settle()
		r.measureNarrowing()
		r.addStrategies()
	}
	if r.hints != nil {
		return r.conclude(r.followHints()), "warm start"
	}
	i := r.scheduler.Next(func(i int) bool { return r.share(i) > 0 })
	t, portion, before := r.strategies[i], r.share(i), r.solver.Work
	values = r.conclude(t.run(t))
	t.runs++
	if values != nil {
		t.wonAt = t.runs
	}
	r.solver.Work += overhead
	r.scheduler.Charge(i, float64(r.solver.Work-before)/share.TurnWork, portion, values != nil)
	return values, t.name
}

// conclude ends an attempt, and returns its solution if that is better than the best.
func (r *Searcher) conclude(outcome learn.Outcome) []int {
	defer r.solver.Backtrack(0)
	if outcome != learn.Found {
		return nil
	}
	previous, first := r.bestLoss, r.best == nil
	values := encode.Values(r.p, r.keep())
	if !first && r.bestLoss >= previous {
		return nil
	}
	return values
}

// limitAttempt lets the next attempt do as much work as all before it, so that the caller hears back in time
// even where bounds creep over wide domains.
func (r *Searcher) limitAttempt() {
	const leastTurns = 8
	r.deadline = 2*r.solver.Work + leastTurns*share.TurnWork
}

// search is the solver's, where an assignment counts as found only if the custom objects agree with it.
func (r *Searcher) search(assumed []learn.Lit, branch learn.Brancher, conflicts int) learn.Outcome {
	r.limitAttempt()
	var outcome learn.Outcome
	if len(assumed) > 0 {
		outcome = r.solver.SearchWithin(assumed, branch, conflicts)
	} else {
		outcome = r.solver.Search(branch, conflicts)
	}
	if outcome == learn.Found && !r.customs.agree(r.solver) {
		return learn.Exhausted
	}
	return outcome
}

// keep makes the solver's assignment the best one. Solutions that are as good stay allowed, for moves on plateaus.
func (r *Searcher) keep() []int {
	values, loss := r.solver.Values(), r.solver.Min(r.loss)
	r.solver.Work += len(values)
	r.solver.Backtrack(0)
	if r.p.Goal != problem.Satisfy {
		r.best, r.bestLoss = values, loss
		r.solver.Clause(r.loss.AtMost(loss))
	}
	return values
}

// Adopt takes over a solution from elsewhere if its loss is lower than the best's. The hints have the values
// of its variables, or of enough of them to settle the rest.
func (r *Searcher) Adopt(loss int, hints func() []problem.Hint) {
	if r.p.Goal == problem.Satisfy || r.best != nil && loss >= r.bestLoss {
		return
	}
	const conflicts, tries = 1000, 3 // each try learns the values of one more layer of custom objects
	r.hints = nil
	branch := r.chain(r.demand(r.loss.AtMost(loss)), r.suggest(hints()))
	for range tries {
		learnt := r.customs.literals
		if r.conclude(r.search(nil, branch, conflicts)) != nil || r.customs.literals == learnt {
			return
		}
	}
}

// Exclude rules out every solution in which the variables have these values.
func (r *Searcher) Exclude(vars []problem.Var, values []int) {
	r.solver.Clause(differences(vars, values)...)
}

// decisions returns the open variables of some search phases, each once.
func (r *Searcher) decisions(phases []problem.Phase) []problem.Var {
	var vars []problem.Var
	seen := make([]bool, len(r.p.Domains))
	for _, phase := range phases {
		for _, x := range phase.Vars {
			if !seen[x] && x != r.p.Objective && !r.solver.Fixed(encode.View(x)) {
				vars, seen[x] = append(vars, x), true
			}
		}
	}
	return vars
}

// phasesOf returns the model's search annotation, or if that says too little, one on all variables that it declares.
func phasesOf(p *problem.Problem) []problem.Phase {
	const fewest = 3
	listed := 0
	for _, phase := range p.Search {
		listed += len(phase.Vars)
	}
	if listed >= fewest {
		return p.Search
	}
	declared := problem.Phase{Choice: problem.FewestValues, Branch: problem.Lowest}
	for x := range problem.Var(len(p.Domains)) {
		if !p.Introduced[x] && x != p.Objective {
			declared.Vars = append(declared.Vars, x)
		}
	}
	return append(slices.Clip(p.Search), declared)
}

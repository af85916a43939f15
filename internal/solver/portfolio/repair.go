package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair"
)

// repairer is the tactic that searches by propagation and learning. It starts from the portfolio's best solution,
// and hands in its own by making them on its model, where they are scored like any other.
type repairer struct {
	*tactic.SearchState
	host   Host
	survey *Survey
	// mostWork bounds what building the searcher may cost, and with that its memory.
	mostWork int

	problem  *problem.Problem // nil until the first step
	link     Link
	scales   []int // of each goal's loss in the problem's objective
	searcher sourceSearcher
	outlay   int   // the estimated work of the next step, while that still builds something
	adopted  []int // the score that the searcher was last told of
	retired  bool
	yields   yields // on a source
}

func newRepairer(state *tactic.SearchState, host Host, survey *Survey, mostWork int) *repairer {
	r := &repairer{SearchState: state, host: host, survey: survey, mostWork: mostWork, outlay: repair.FlattenWork * survey.size}
	if source := survey.source; source != nil {
		r.problem, r.link, r.scales, r.outlay = source.Problem, source.frontend, []int{1}, 0
	}
	return r
}

// Begin implements [tactic.Tactic]. What the searcher has learnt stays true.
func (*repairer) Begin() {}

// Step implements [tactic.Tactic].
func (r *repairer) Step() {
	r.Work += r.outlay
	switch {
	case r.problem == nil:
		r.flatten()
	case r.problem.Goal == problem.Satisfy && !r.listing() && r.feasible():
		r.retired = true
	case r.searcher.Searcher == nil:
		r.build()
	default:
		before := r.searcher.Work()
		r.search()
		r.Work += r.searcher.Work() - before
	}
}

func (r *repairer) feasible() bool {
	_, score := r.host.Best()
	return score[0] == 0
}

func (r *repairer) flatten() {
	stated := r.survey.statement
	flat := stated.flatten(r.Model, r.Halted)
	if flat == nil && stated.constraints != nil && !r.feasible() {
		// The goals alone may be too large. Repair can still find a first solution, or prove that there is none.
		stated = stated.constraints
		flat = stated.flatten(r.Model, r.Halted)
	}
	switch {
	case flat == nil:
		r.retired = true
	case flat.Refuted:
		r.refuted(r.Work)
	default:
		r.problem, r.link, r.scales = flat.Problem, stated, flat.Scales
		r.outlay = repair.BuildWork(flat.Problem)
		r.retired = r.outlay > r.mostWork
	}
}

func (r *repairer) build() {
	if source := r.survey.source; source != nil {
		r.searcher = source.claim()
	}
	if r.searcher.Searcher == nil {
		r.searcher.Searcher = repair.New(r.problem, r.Rand.Uint64(), r.Halted)
	} else {
		r.searcher.Interrupted = r.Halted
		r.handIn(r.searcher.last)
	}
	r.outlay, r.retired = 0, r.searcher.Searcher == nil
}

func (r *repairer) search() {
	r.catchUp()
	if r.searcher.Refuted() || r.provedBest() {
		r.conclude()
		return
	}
	var values []int
	if source := r.survey.source; source != nil {
		values = r.searcher.step(source, source.frontend)
	} else {
		values, _ = r.searcher.Step()
	}
	r.Model.Fail(r.searcher.Err())
	r.retired = r.searcher.Spent()
	r.handIn(values)
}

// listing reports whether a front end collects solutions of which none is better than another.
func (r *repairer) listing() bool { return r.survey.source != nil && r.problem.Goal == problem.Satisfy }

// handIn gives the walk a solution, if there is one and the other tactics could improve on it.
func (r *repairer) handIn(values []int) {
	if values == nil || r.listing() {
		return
	}
	r.link.Assign(r.Model, values)
	r.Work += len(values)
	r.host.Record()
}

// catchUp tells the searcher of the solutions that others have found.
func (r *repairer) catchUp() {
	if source := r.survey.source; r.listing() {
		r.searcher.excludeListed(source, source.frontend)
		return
	}
	best, score := r.host.Best()
	if score[0] == 0 && !slices.Equal(score, r.adopted) {
		r.adopted = append(r.adopted[:0], score...)
		r.searcher.Adopt(r.loss(score), func() []problem.Hint { return r.link.Hints(best) })
	}
}

// loss returns the problem's objective for a score.
func (r *repairer) loss(score []int) (loss int) {
	for level, scale := range r.scales {
		loss += scale * score[1+level]
	}
	return loss
}

func (r *repairer) provedBest() bool {
	if r.problem.Goal == problem.Satisfy {
		return false
	}
	_, score := r.host.Best()
	return r.searcher.ProvesOwnBest() || score[0] == 0 && r.searcher.Proves(r.loss(score))
}

// conclude passes on the proof that nothing is left to find.
func (r *repairer) conclude() {
	r.retired = true
	best, score := r.host.Best()
	switch source := r.survey.source; {
	case source != nil:
		if score[0] == 0 {
			source.frontend.Reached(best) // which the proof may rest on
		}
		source.frontend.Exhausted()
	case r.searcher.Refuted():
		r.refuted(r.Work)
	case score[0] == 0 && len(r.scales) == len(score)-1 && r.searcher.Proves(r.loss(score)) && r.host.Decides():
		r.host.Optimal()
	}
}

func (r *repairer) refuted(work int) {
	r.retired = true
	if !r.feasible() && r.host.Decides() {
		r.host.Infeasible(r.survey.statement.conflict(work, r.Halted))
	}
}

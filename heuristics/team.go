package heuristics

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// team is what the walks of one run have in common.
//
// With an iteration limit the run must repeat itself, so nothing may depend on which walk is ahead. The walks then
// hear of each other only at meetings, which fall on fixed iterations, and the first to succeed is the one that
// took the fewest steps. Without that limit they post their best by the clock, and never wait.
type team struct {
	settings
	ctx    context.Context
	cancel context.CancelCauseFunc
	began  time.Time
	walks  []*Walk
	signs  []int // of each goal in a score
	floor  []int // the best score that the bounds allow
	goal   []int // the target as a score, or nil
	clones func() *ls.Model
	// snapshot is what the walks study where they borrow the model.
	snapshot func() *ls.Model
	grace    chan struct{} // closed a moment after ctx is done
	custom   bool          // the model calls its user's code, which must not go on after the run
	large    bool          // just to copy or score an assignment takes a while
	limit    atomic.Int64
	// source is set if a front end judges the solutions, and says when the run is over.
	source *portfolio.Source
	fixed  []int // the fixedValues at the start
	// outside is nil unless the run is a member of a job, where its walks are numbered from firstWalk.
	outside   *outside
	firstWalk int

	gate  gate
	study sharedStudy
	// givenScore is the violations and goal values of the caller's model as the run found it.
	givenScore func() []int

	mu         sync.Mutex
	announced  record
	objectives []int
	posted     *record
	reported   time.Duration
	meeting    meeting
}

var (
	errDecided  = errors.New("another walk has ended the run")
	errStagnant = errors.New("no improvement for too long")
)

// seedStride sets the seeds of walks far apart, so that those of runs with rising seeds do not meet.
const seedStride = 0x9e3779b97f4a7c15

func newTeam(model *ls.Model, s settings) *team {
	t := &team{settings: s, floor: []int{0}, grace: make(chan struct{}), announced: emptyRecord(len(model.Goals()))}
	t.source = portfolio.SourceOf(model)
	if !s.borrow {
		t.fixed = fixedValues(model)
	}
	const fewVariables = 100_000
	t.custom, t.large = structure.Inspect(model).HasCustom(), structure.Inspect(model).Len() > fewVariables
	t.limit.Store(int64(s.iterations))
	for _, g := range model.Goals() {
		least, _ := g.Loss().Bounds()
		t.floor, t.signs = append(t.floor, least), append(t.signs, 1)
		if g.Maximize {
			t.signs[len(t.signs)-1] = -1
		}
	}
	if len(s.target) > 0 {
		t.goal = []int{0}
		for level, v := range s.target {
			t.goal = append(t.goal, t.signs[level]*max(v, -unlimited))
		}
	}
	whole := s.warmStart != nil && !slices.ContainsFunc(model.Variables(), func(x *ls.Var) bool {
		_, known := s.warmStart.Value(x)
		return !known && x.Movable()
	})
	if s.borrow && s.threads > 1 && len(model.Variables()) > portfolio.FewestOpened {
		t.gate.open = make(chan struct{})
	}
	t.meeting.open(&t.mu, s.threads, len(model.Variables()))
	for i := range s.threads {
		w := &Walk{team: t, index: i, best: emptyRecord(len(t.signs)), until: unlimited, meetAt: unlimited}
		w.portfolios = map[any]*host{}
		w.seed, w.start, w.wholeStart = s.seed+uint64(i)*seedStride, s.warmStart, whole
		w.best.solution = new(ls.Solution)
		t.walks = append(t.walks, w)
	}
	return t
}

func (t *team) repeatable() bool {
	return t.iterations != unlimited && (t.outside == nil || t.outside.apart)
}

// posts reports whether anyone waits to hear of a walk's best.
func (t *team) posts() bool { return len(t.walks) > 1 || t.outside != nil }

// success returns the reason why a score ends the run, if it does.
func (t *team) success(score []int) StopReason {
	switch {
	case score[0] > 0 || t.source != nil:
		return ""
	case len(score) == 1:
		return StopSolved
	case t.goal != nil && slices.Compare(score[:len(t.goal)], t.goal) <= 0:
		return StopTarget
	case slices.Compare(score, t.floor) <= 0:
		return StopOptimal
	}
	return ""
}

// decide ends the run after w has decided it.
func (t *team) decide(w *Walk) {
	if len(t.walks) == 1 && w == t.walks[0] {
		return
	}
	if !t.repeatable() {
		t.cancel(errDecided)
		return
	}
	t.mu.Lock()
	t.limit.Store(min(t.limit.Load(), int64(w.iteration)))
	t.mu.Unlock()
	t.alert()
}

// alert makes every walk review its limits at its next step.
func (t *team) alert() {
	for _, w := range t.walks {
		w.due.Store(0)
	}
}

func (t *team) interruption() StopReason {
	switch cause := context.Cause(t.ctx); {
	case errors.Is(cause, errStagnant):
		return StopStagnation
	case errors.Is(cause, errJobEnded):
		return StopJobEnded
	case errors.Is(t.ctx.Err(), context.DeadlineExceeded):
		return StopTime
	}
	return StopCancelled
}

// tick is how often walks post their best and look at the clock.
const tick = 50 * time.Millisecond

// watch alerts the walks when the context is done, and at each tick if they have something to do then.
func (t *team) watch() {
	var ticks <-chan time.Time
	if t.posts() || t.onProgress != nil || t.patience > 0 {
		period := tick
		if t.onProgress != nil {
			period = min(max(t.interval, time.Millisecond), tick)
		}
		ticker := time.NewTicker(period)
		defer ticker.Stop()
		ticks = ticker.C
	}
	for {
		select {
		case <-ticks:
			t.alert()
		case <-t.ctx.Done():
			t.alert()
			// However short the budget, a small model gets a proper start.
			if !t.custom && t.large {
				close(t.grace)
			} else if !t.custom {
				time.AfterFunc(20*time.Millisecond, func() { close(t.grace) })
			}
			return
		}
	}
}

// announce tells the caller of the best of w, unless another walk has done as well.
func (t *team) announce(w *Walk) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if w.best.beats(&t.announced) {
		copy(t.announced.score, w.best.score)
		t.onImprove(t.result(&w.best, w.iteration))
		w.paused += time.Since(t.began) - w.best.elapsed
	}
}

// report does what goes by the clock.
func (t *team) report(w *Walk) {
	if t.outside != nil {
		t.outside.serve(w)
	}
	if !t.posts() && t.onProgress == nil && t.patience == 0 || w.best.score[0] == unlimited {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	best, now := &w.best, time.Since(t.began)
	if t.posts() && (t.gate.open == nil || t.gate.passed) {
		// A post is a copy, so the larger the solution, the rarer.
		if t.posted == nil || best.beats(t.posted) && now-w.postedAt >= time.Duration(t.meeting.interval)*time.Microsecond {
			t.posted, w.postedAt = best.snapshot(), now
		}
		if !t.repeatable() {
			w.shared = t.posted
		}
		if t.posted.beats(best) {
			best = t.posted
		}
	}
	if t.patience > 0 && now-best.elapsed > t.patience {
		t.cancel(errStagnant)
	}
	if t.onProgress != nil && now-t.reported >= t.interval-t.interval/10 {
		t.reported = now
		t.onProgress(t.result(best, max(w.iteration, best.iteration)))
		w.paused += time.Since(t.began) - now
	}
}

func (t *team) result(best *record, iterations int) Result {
	t.objectives = t.objectives[:0]
	for level, sign := range t.signs {
		t.objectives = append(t.objectives, sign*best.score[1+level])
	}
	return Result{
		Solution: best.solution, Feasible: best.score[0] == 0, Violations: best.score[0], Objectives: t.objectives,
		Iterations: iterations, BestIteration: best.iteration,
		Elapsed: time.Since(t.began), BestElapsed: best.elapsed, Seed: t.seed,
	}
}

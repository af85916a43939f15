package heuristics

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/ls"
)

var errJobEnded = errors.New("the job has ended")

// outside links a run with the searches of other processes, and is their [exchange.Run].
//
// They count as one more walk, the guest. It takes no step, but moves a clone to each solution that arrives and
// records it there, so that the solution is scored, announced and ends the run like any other.
type outside struct {
	team   *team
	member exchange.Member
	apart  bool
	guest  *Walk
	// A model may call its user's code, which expects no more goroutines than the run has threads.
	// So while the walks run, one of them scores what arrives. Otherwise walking is nil.
	walking    context.Context
	arrivals   chan func(*Walk)
	iterations atomic.Int64
}

// join enters the job, if the run has one, and gives the walks seeds that no other member has.
func (t *team) join(model *ls.Model) (err error) {
	if t.Peers == nil {
		return nil
	}
	o := &outside{team: t, apart: t.Peers.Apart(), arrivals: make(chan func(*Walk), 1)}
	o.guest = &Walk{team: t, best: emptyRecord(len(t.signs))}
	o.guest.best.solution = new(ls.Solution)
	t.outside = o
	o.member, err = t.Peers.Join(model, len(t.walks), o)
	if err != nil {
		return err
	}
	t.firstWalk = o.member.FirstWalk()
	for _, w := range t.walks {
		w.seed += uint64(t.firstWalk) * seedStride
	}
	return nil
}

// around runs the walks, and exchanges solutions before, meanwhile and after.
func (o *outside) around(model *ls.Model, walk func()) {
	o.member.CatchUp()
	o.resume(model)
	walking, ended := context.WithCancel(context.Background())
	o.walking = walking
	stop := exchange.Following(walking, o.member)
	defer func() {
		ended()
		stop()
		o.walking = nil
		o.leave()
	}()
	walk()
}

// resume starts every other walk of the job from the best that the job already has. The rest start afresh,
// so that a job does not collapse onto one solution.
func (o *outside) resume(model *ls.Model) {
	t := o.team
	if t.posted == nil {
		return
	}
	for _, w := range t.walks {
		if (t.firstWalk+w.index)%2 == 0 {
			model.Restore(t.posted.solution)
			w.start = t.posted.solution
		}
	}
}

// leave hands in the best of the walks, and ends the job if one of them, and no other member, has decided the run.
func (o *outside) leave() {
	t := o.team
	for _, w := range t.walks {
		o.post(&w.best)
	}
	w := winner(t.walks)
	o.iterations.Store(int64(w.iteration))
	var ending exchange.Ending
	if w.stop.decided() && !o.guest.stop.decided() {
		ending = exchange.Ending(w.stop)
	}
	o.member.Leave(ending)
	o.guest.iteration = w.iteration
	if !o.guest.stop.decided() && !w.stop.decided() {
		o.guest.stop = w.stop // in case it has the best
	}
}

func (o *outside) post(best *record) {
	t := o.team
	t.mu.Lock()
	defer t.mu.Unlock()
	if best.score[0] != unlimited && (t.posted == nil || best.beats(t.posted)) {
		t.posted = best.snapshot()
	}
}

// serve lets w score the solution that is waiting, if one is.
func (o *outside) serve(w *Walk) {
	o.iterations.Store(int64(w.iteration))
	select {
	case score := <-o.arrivals:
		began := time.Now()
		score(w)
		w.paused += time.Since(began)
	default:
	}
}

// Progress implements [exchange.Run].
func (o *outside) Progress() exchange.Progress[*ls.Solution] {
	progress := exchange.Progress[*ls.Solution]{Iterations: int(o.iterations.Load())}
	o.team.mu.Lock()
	defer o.team.mu.Unlock()
	if best := o.team.posted; best != nil {
		progress.Best, progress.Score = best.solution, best.score
	}
	return progress
}

// Take implements [exchange.Run].
func (o *outside) Take(solution *ls.Solution) (score []int, err error) {
	if o.walking == nil {
		return o.take(solution)
	}
	scored := make(chan struct{})
	o.arrivals <- func(w *Walk) {
		o.guest.iteration = w.iteration
		score, err = o.take(solution)
		close(scored)
	}
	o.team.alert()
	select {
	case <-scored:
		return score, err
	case <-o.walking.Done():
		select {
		case <-o.arrivals:
		default:
		}
		return nil, context.Canceled
	}
}

func (o *outside) take(solution *ls.Solution) ([]int, error) {
	t, guest := o.team, o.guest
	if guest.model == nil || guest.model.Err() != nil {
		guest.model = t.clones()
	}
	m := guest.model
	m.Restore(solution)
	score := []int{m.Violations()}
	for level, sign := range t.signs {
		score = append(score, sign*m.GoalValue(level))
	}
	if !o.apart && guest.Record() {
		o.post(&guest.best)
	}
	return score, m.Err()
}

// End implements [exchange.Run].
func (o *outside) End() { o.team.cancel(errJobEnded) }

// Package exchange is the seam between a search and the searches of the same problem in other processes.
// It has no network of its own, so that the solver links none; package cluster brings that.
//
// A score is the violations, then each goal's value, negated if it is to be maximized. Less is better.
package exchange

import (
	"context"

	"github.com/lslua/lslua/ls"
)

// Progress is how far a search has come. S is the form in which it gives a solution.
type Progress[S any] struct {
	// Best never changes once it is given out. Score is nil while there is none.
	Best  S
	Score []int
	// Iterations counts the steps of one walk.
	Iterations int
}

// Run is a run of package heuristics, as its peers see it.
type Run interface {
	// Progress has the best solution that the run has found or taken. It may be called from any goroutine.
	Progress() Progress[*ls.Solution]
	// Take scores a solution on the run's own model, and takes it up if it is the best so far. Only the methods of
	// the run's [Member] may call it. The error is context.Canceled if the walks have ended before they could score it.
	Take(solution *ls.Solution) (score []int, err error)
	// End stops the run, because the job has ended.
	End()
}

// Peers are the other searches, as a run sees them.
type Peers interface {
	// Apart says that the run only contributes: it takes nothing up, and goes as it would alone.
	Apart() bool
	// Join is called before the run's clock starts, while nothing else uses the model.
	Join(model *ls.Model, walks int, run Run) (Member, error)
}

// Member is one search's part in a job. Its methods are called once each, in this order, and never overlap.
type Member interface {
	// FirstWalk numbers the search's first walk among those of the whole job.
	FirstWalk() int
	// CatchUp hears how the job stands.
	CatchUp()
	// Follow exchanges solutions until the context is done.
	Follow(ctx context.Context)
	// Leave makes the last exchange. An ending that is not empty ends the job.
	Leave(Ending)
}

// Following runs m.Follow on a goroutine of its own. The function that it returns ends that, and waits for it.
func Following(ctx context.Context, m Member) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan struct{})
	go func() {
		defer close(done)
		m.Follow(ctx)
	}()
	return func() {
		cancel()
		<-done
	}
}

// Ending says why a job is over.
type Ending string

// The endings. All but the last are spelt like the reasons for a run to stop.
const (
	Solved     Ending = "solved"
	Target     Ending = "target"
	Optimal    Ending = "optimal"
	Infeasible Ending = "infeasible"
	Stopped    Ending = "stopped"
)

// Job is [Peers] that a front end can also join with a problem of its own, whose solutions it checks itself.
type Job interface {
	Peers
	Enter(subject Subject, search Search) (Member, error)
}

// Subject is the problem of a job.
type Subject struct {
	// Fingerprint is the same for two searches only if they give each solution the same score.
	Fingerprint string
	// Goals need no Objective.
	Goals []ls.Goal
	// Walks is how many this search has.
	Walks int
	// LargestFile is more than any solution takes, in bytes.
	LargestFile int
}

// File writes a solution file.
type File func() ([]byte, error)

// Search is [Run] with solutions as they travel.
type Search interface {
	Progress() Progress[File]
	Take(file []byte) (score []int, err error)
	End()
}

// Slot is embedded in the settings of a run. It lets other packages of this module make and read an option,
// though the settings are not exported.
type Slot struct{ Peers Peers }

func (s *Slot) slot() *Slot { return s }

type holder[S any] interface {
	*S
	slot() *Slot
}

// Option returns the heuristics.Option that gives a run its peers.
func Option[O ~func(*S), S any, H holder[S]](peers Peers) O {
	return func(settings *S) { H(settings).slot().Peers = peers }
}

// PeersOf returns the peers that a heuristics.Option gives to a run, or nil.
func PeersOf[O ~func(*S), S any, H holder[S]](option O) Peers {
	var settings S
	option(&settings)
	return H(&settings).slot().Peers
}

package heuristics

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/ls"
)

// Option sets a limit or a property of a run. Where one is given twice, the last counts.
type Option func(*settings)

type settings struct {
	exchange.Slot // for the other processes of a job

	seed       uint64
	time       time.Duration
	iterations int
	stagnation int
	threads    int
	target     []int
	warmStart  *ls.Solution
	onImprove  func(Result)
	onProgress func(Result)
	interval   time.Duration

	patience time.Duration // how long a run with no other limit waits for an improvement
	allCores bool          // threads is the most, where the model leaves the memory for them
	borrow   bool          // the search makes its own clones, and only reads the model
}

const (
	unlimited   = math.MaxInt
	mostThreads = 1024
)

func newSettings(options []Option) settings {
	s := settings{seed: 1, time: unlimited, iterations: unlimited, stagnation: unlimited, threads: 1}
	for _, set := range options {
		if set != nil {
			set(&s)
		}
	}
	return s
}

func (s *settings) validate(model *ls.Model) error {
	switch goals := len(model.Goals()); {
	case s.time < 0:
		return fmt.Errorf("the time limit is %v; it cannot be negative", s.time)
	case s.iterations < 0:
		return fmt.Errorf("the iteration limit is %d; it cannot be negative", s.iterations)
	case s.stagnation < 1:
		return fmt.Errorf("the stagnation limit is %d; give at least 1", s.stagnation)
	case s.threads < 1 || s.threads > mostThreads:
		return fmt.Errorf("the number of threads is %d; give one from 1 to %d", s.threads, mostThreads)
	case len(s.target) > 0 && goals == 0:
		return errors.New("there is a target but the model has no objective; minimize or maximize something, or drop the target")
	case len(s.target) > goals:
		return fmt.Errorf("the target has %d values but the model's objective has %d levels; give at most one for each", len(s.target), goals)
	}
	return model.Err()
}

// Seed chooses the random stream. The default is 1.
func Seed(seed uint64) Option { return func(s *settings) { s.seed = seed } }

// TimeLimit stops the run after d. With 0, no step is taken.
func TimeLimit(d time.Duration) Option { return func(s *settings) { s.time = d } }

// Iterations stops each walk after n steps. With 0, no step is taken.
// A run that ends at this limit or succeeds before it depends only on the model, the seed and the other options.
func Iterations(n int) Option { return func(s *settings) { s.iterations = n } }

// Stagnation stops a walk once n steps in a row have not improved on its best.
func Stagnation(n int) Option { return func(s *settings) { s.stagnation = n } }

// Threads runs n walks at once, each on its own clone of the model and with its own random stream.
func Threads(n int) Option { return func(s *settings) { s.threads, s.allCores = n, false } }

// Target stops the run at a feasible solution whose first goals are at least as good as the values, level by level.
func Target(values ...int) Option { return func(s *settings) { s.target = values } }

// WarmStart starts the search from a whole or partial solution. Pinned variables keep their values.
// Of an earlier model's solution it takes what fits, as [ls.Model.Adapt] does, which also says what does not.
// The result is never worse than a whole one. A nil solution is no warm start.
func WarmStart(solution *ls.Solution) Option { return func(s *settings) { s.warmStart = solution } }

// OnImprove calls f for each new best assignment, feasible or not. Calls never overlap, and the search waits for them.
// The result's Solution and Objectives are reused afterwards, so clone what you keep.
func OnImprove(f func(Result)) Option { return func(s *settings) { s.onImprove = f } }

// OnProgress calls f with the best result so far, about once in each interval, on the terms of [OnImprove].
func OnProgress(interval time.Duration, f func(Result)) Option {
	return func(s *settings) { s.interval, s.onProgress = interval, f }
}

package cli

import (
	"context"
	"errors"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cluster"
)

// eachRun makes this command's runs, and adds them to the session: all of them, or with --cluster its part of them.
func (s *session) eachRun(ctx context.Context, once func(seed uint64) (*run, error)) error {
	play := func(seed uint64, sharing ...heuristics.Option) (result heuristics.Result, err error) {
		s.runSeed, s.sharing = seed, sharing
		r, err := once(seed)
		if s.line.Clear(); r != nil {
			result, err = r.result, errors.Join(err, s.add(r))
		}
		return result, err
	}
	if !s.job.Given() {
		var err error
		for i := 0; i < s.Runs && err == nil && (i == 0 || ctx.Err() == nil); i++ {
			_, err = play(s.seed(i))
		}
		return err
	}
	if s.Evaluate != "" {
		return errors.New("--evaluate scores one solution without searching, so it does not go with --cluster")
	}
	job, err := s.job.Open(cluster.Options{Title: s.name, Warn: s.say})
	if err != nil {
		return err
	}
	defer job.Close()
	if s.Runs == 1 {
		_, err = play(s.seed(0), job.Share())
		return err
	}
	played := false
	err = job.Runs(ctx, s.seed(0), s.Runs, func(seed uint64, share heuristics.Option) (heuristics.Result, error) {
		played = true
		result, err := play(seed, share)
		if result.Solution == nil && ctx.Err() != nil {
			result.StopReason = heuristics.StopCancelled
		}
		return result, err
	})
	switch {
	case played || err != nil:
		return err
	case ctx.Err() != nil:
		return errUnsolved
	}
	return s.withoutRuns(job, once)
}

// withoutRuns ends a member that no seed fell to. It prints no run, but builds the model and scores the job's best,
// so that it too refuses another model, saves a solution, and has an exit status that it can vouch for.
func (s *session) withoutRuns(job *cluster.Job, once func(seed uint64) (*run, error)) error {
	s.runSeed, s.sharing = s.seed(0), []heuristics.Option{job.Share(), heuristics.TimeLimit(0)}
	r, err := once(s.runSeed)
	if s.line.Clear(); r == nil || err != nil {
		return err
	}
	s.note("no run was left for this member; lslua job status lists them")
	if !r.result.Feasible {
		return errUnsolved
	}
	return nil
}

// shareOnce returns the options that make a search a member of the job. Only the first search of a run gets them,
// since a script's later ones may have other pins or another model, and their proofs would not hold for the job.
func (s *session) shareOnce() (options []heuristics.Option) {
	if s.sharing == nil && s.job.Given() {
		s.warn("only the script's first search is shared with the job; the others run alone")
	}
	options, s.sharing = s.sharing, nil
	return options
}

package cli

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/lslua/lslua/cli/internal/progress"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/saved"
	"github.com/lslua/lslua/ls"
)

// evaluated is the stop reason of --evaluate.
const evaluated heuristics.StopReason = "evaluated"

// translator turns the solution of a --json line back into the model's own variables.
type translator = func(values map[string][]int) (*ls.Solution, error)

// prepared is what the searches on a model and its clones need from the time when it was closed.
type prepared struct {
	// given is the solution of --start or --evaluate, if there is one.
	given       *ls.Solution
	fingerprint string
}

// prepare applies the flags that concern a model which has just been closed.
func (s *session) prepare(model *ls.Model, translate translator) (p prepared, err error) {
	if _, aimed := s.Params[targetKey]; aimed && len(model.Goals()) == 0 {
		s.note("-p target has no effect, since the model has no objective")
	}
	fingerprint := sync.OnceValue(func() string { return saved.Fingerprint(model) })
	if s.given != nil {
		var misfit string
		if p.given, misfit, err = s.givenSolution(model, translate); err != nil {
			return p, err
		}
		if misfit != "" {
			s.warn(misfit)
		} else if message := s.given.Changed(fingerprint); message != "" {
			s.warn(message + "; its values are used as they are")
		}
	}
	if s.keeper != nil {
		collectCopies(model)
		p.fingerprint = fingerprint()
	}
	if s.Check {
		model.Check()
	}
	if s.Profile != "" {
		model.Profile()
		s.profiled = append(s.profiled, model)
	}
	return p, nil
}

// collectCopies frees the copy of a large model that one stage has dropped, before the next makes its own.
// Left to itself, the collector would let both stand.
func collectCopies(model *ls.Model) {
	const large = 100_000
	if len(model.Variables()) >= large {
		runtime.GC()
	}
}

// givenSolution also returns a warning if only a part of the file fits, which is enough for --start.
func (s *session) givenSolution(model *ls.Model, translate translator) (solution *ls.Solution, misfit string, err error) {
	names := s.given.Solution.Names()
	foreign := slices.ContainsFunc(names, func(name string) bool { return model.Named(name) == nil })
	switch {
	case translate != nil && foreign && s.given.Fingerprint == "":
		values := map[string][]int{}
		for _, name := range names {
			values[name] = s.given.Solution.Named(name)
		}
		if solution, err = translate(values); err != nil {
			err = fmt.Errorf("%s: does not fit, and may be from another model: %w", s.given.Path, err)
		}
	case s.Evaluate != "":
		solution, err = s.given.Exact(model)
	default:
		return s.given.Adapted(model)
	}
	return solution, "", err
}

// search runs the search of --search, or else own, under the given options and then those of the flags.
// With --evaluate it scores the given solution instead.
func (s *session) search(ctx context.Context, model *ls.Model, own heuristics.Search, p prepared, options []heuristics.Option) (result heuristics.Result, err error) {
	if s.keeper != nil {
		s.keeper.Use(model, p.fingerprint)
	}
	if s.keeper != nil || s.given != nil {
		collectCopies(model)
	}
	if s.Evaluate != "" {
		result, err = s.evaluate(model, p.given)
	} else {
		result, err = s.searchFor(own).Run(ctx, model, slices.Concat(options, s.searchOptions(model, p.given), s.shareOnce())...)
	}
	// Saving comes before any printing, which a closed pipe would end.
	if result.Solution != nil {
		s.save(result, true)
	}
	return result, err
}

// searchFor returns the search that --search names, or else the program's own.
func (s *session) searchFor(own heuristics.Search) cmdline.Search {
	if s.chosen != nil {
		return *s.chosen
	}
	return cmdline.Search{Func: own}
}

func (s *session) searchOptions(model *ls.Model, start *ls.Solution) (options []heuristics.Option) {
	goals := model.Goals()
	if target, aimed := s.Params[targetKey]; aimed && len(goals) > 0 {
		options = append(options, heuristics.Target(targetValue(target, goals[0])))
	}
	if start != nil {
		options = append(options, heuristics.WarmStart(start))
	}
	if s.line == nil && s.keeper == nil {
		return options
	}
	return append(options, heuristics.OnProgress(100*time.Millisecond, func(r heuristics.Result) {
		status := progress.Status{Run: len(s.runs) + 1, Runs: s.Runs, Elapsed: r.Elapsed, Iterations: r.Iterations, Violations: r.Violations}
		if len(goals) > 0 {
			status.Objective = formatLevels(goals, r.Objectives)
		}
		s.line.Show(status)
		s.save(r, false)
	}))
}

// save offers a result to the file: at the end of a search, and before that about once a second,
// or less often if it would take more than a twentieth of the time.
func (s *session) save(r heuristics.Result, final bool) {
	began := time.Now()
	if s.keeper == nil || !final && began.Before(s.saveDue) {
		return
	}
	err := s.keeper.Offer(r.Solution, scoreOf(r), s.runSeed, final)
	s.saveDue = began.Add(max(time.Second, 20*time.Since(began)))
	switch {
	case err != nil && !final:
		s.warn(fmt.Sprintf("--save: %v; the search goes on, and will try again", err))
	case err != nil:
		s.saveFailed = fmt.Errorf("--save: %w; the result is not saved", err)
	case s.best == nil || !scoreOf(s.best.result).Beats(scoreOf(r), s.best.model.Goals()):
		s.saveFailed = nil
	}
}

// evaluate moves the model to a solution, which must have every value that the model leaves open.
func (s *session) evaluate(model *ls.Model, solution *ls.Solution) (heuristics.Result, error) {
	for _, x := range model.Variables() {
		switch v, known := solution.Value(x); {
		case !known && x.Movable():
			return heuristics.Result{}, fmt.Errorf("%s: has no value for %s; --evaluate needs them all, while --start takes a part", s.Evaluate, printable.Name(x.Name()))
		case known && !x.Allows(v):
			return heuristics.Result{}, fmt.Errorf("%s: %s is %d there, but the model pins it to %d", s.Evaluate, printable.Name(x.Name()), v, x.Value())
		}
	}
	model.Restore(solution)
	whole := model.Save()
	score, err := saved.ScoreOf(model, whole)
	if err != nil {
		return heuristics.Result{}, err
	}
	return heuristics.Result{
		Solution: whole, Feasible: score.Violations == 0, Violations: score.Violations, Objectives: score.Objectives,
		StopReason: evaluated, Seed: s.seed(0),
	}, nil
}

// announceDefault returns the time limit for a search that has none, and tells someone who is watching.
func (s *session) announceDefault(model *ls.Model, improving time.Duration) time.Duration {
	limit := s.defaultTime(model, improving)
	if s.line != nil && len(model.Goals()) > 0 && s.Evaluate == "" {
		s.noteDefault(limit)
	}
	return limit
}

func (s *session) noteDefault(limit time.Duration) {
	s.note(fmt.Sprintf("the time limit is %gs by default; set another with --time or --iterations", limit.Seconds()))
}

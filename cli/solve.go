package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/suggest"
)

func (s *session) solve(ctx context.Context, chosen Program, file string) error {
	if chosen.Build == nil {
		return errors.New("the program has no Build function; give it one that returns the model")
	}
	if err := s.begin(s.title(chosen.Name, file)); err != nil {
		return err
	}
	in, err := s.input(chosen, file)
	if err != nil {
		return err
	}
	var solve func(seed uint64) (*run, error)
	return s.repeat(ctx, func(seed uint64) (r *run, err error) {
		if solve == nil { // building is part of a profile, and serves all runs
			if solve, err = s.build(ctx, chosen, in); err != nil {
				return nil, err
			}
		}
		return solve(seed)
	})
}

// title names a model by what it was made from.
func (s *session) title(name string, files ...string) string {
	words := []string{name}
	for _, file := range files {
		if file != "" {
			words = append(words, filepath.Base(file))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(s.Params)) {
		if key != targetKey {
			words = append(words, key+"="+s.Params[key])
		}
	}
	return strings.Join(words, " ")
}

func (s *session) input(chosen Program, file string) (Input, error) {
	in := chosen.Input(file)
	if s.Start != "" {
		in.Start = s.given.Solution
	}
	if file != "" && chosen.File == "" {
		if strings.Contains(file, "=") {
			return in, fmt.Errorf("%s reads no file; for a parameter, write -p %s", chosen.Name, file)
		}
		return in, fmt.Errorf("%s reads no file, but got %q; see its --help", chosen.Name, file)
	}
	var keys []string
	for _, p := range chosen.Params {
		keys = append(keys, p.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(s.Params)) {
		if slices.Contains(keys, key) {
			in.Params[key] = s.Params[key]
			s.read.add(key)
		} else if !s.takes(key) {
			keys = append(keys, targetKey)
			takes := strings.Join(keys, ", ")
			if s.chosen != nil && s.chosen.Script != nil {
				takes += ", and any that " + s.Search + " reads"
			}
			return in, fmt.Errorf("%s has no parameter %q%s\nIt takes: %s", chosen.Name, key, suggest.Hint(key, keys), takes)
		}
	}
	return in, nil
}

// build makes the model, and returns a function that searches it.
func (s *session) build(ctx context.Context, chosen Program, in Input) (func(seed uint64) (*run, error), error) {
	var problem *Problem
	began, built := time.Now(), make(chan error, 1)
	go func() {
		var err error
		problem, err = chosen.Build(in)
		if err == nil && problem != nil && problem.Model != nil && s.searchFor(problem.Search).Func != nil {
			problem.Model.Violations() // compiles a large model, which is part of building it for any search but Solve
		}
		built <- err
	}()
	select {
	case err := <-built:
		if err != nil {
			return nil, err
		}
	case <-ctx.Done():
		s.warn("stopped before the model was built")
		return nil, errUnsolved
	}
	if problem == nil || problem.Model == nil {
		return nil, errors.New("the program's Build returned no model; set the Problem's Model to what Close returns")
	}
	build := time.Since(began)
	p, err := s.prepare(problem.Model, problem.FromReport)
	if err != nil {
		return nil, err
	}
	options, fallback := s.limits(), time.Duration(0)
	if options == nil {
		fallback = s.announceDefault(problem.Model, cmp.Or(s.improving, in.DefaultTime()))
		options = append(options, heuristics.TimeLimit(fallback))
	}
	if s.Threads != nil {
		options = append(options, heuristics.Threads(*s.Threads))
	}
	return func(seed uint64) (*run, error) {
		model := problem.Model
		if s.Runs > 1 { // so that each run equals a lone one with its seed
			model = model.Clone()
		}
		result, err := s.search(ctx, model, problem.Search, p, append(slices.Clip(options), heuristics.Seed(seed)))
		if err != nil {
			return nil, err
		}
		if fallback > 0 && result.StopReason == heuristics.StopTime {
			s.noteDefault(fallback)
		}
		return &run{
			model: model, result: result, build: build,
			print: problem.Print, report: problem.Report, fromReport: problem.FromReport,
		}, nil
	}, nil
}

func (o *flagValues) limits() (limits []heuristics.Option) {
	if o.Time != nil {
		limits = append(limits, heuristics.TimeLimit(*o.Time))
	}
	if o.Iterations != nil {
		limits = append(limits, heuristics.Iterations(*o.Iterations))
	}
	return limits
}

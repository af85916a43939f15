package flatzinc

import (
	"context"

	"github.com/lslua/lslua/flatzinc/internal/lower"
	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
)

// Model is a FlatZinc file, read and presolved. It may be solved any number of times, also at once.
type Model struct {
	source  *parse.Model
	problem *problem.Problem
}

// Read reads a file. Its errors name the line, and any float, set variable or unknown predicate.
func Read(path string) (*Model, error) { return read(path, never) }

// ReadContext is [Read], but returns the context's error as soon as that is done.
func ReadContext(ctx context.Context, path string) (*Model, error) {
	var model *Model
	done := make(chan error, 1)
	// Neither waiting for the file nor a pass of presolve can be interrupted, so those are left to end by themselves.
	go func() {
		done <- guarded(func() (err error) {
			model, err = read(path, func() bool { return ctx.Err() != nil })
			return err
		})
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return model, err
		}
	case <-ctx.Done():
	}
	return nil, ctx.Err()
}

// Parse is [Read] for text in memory. The name is for messages.
func Parse(name, text string) (*Model, error) {
	source, err := parse.Text(name, text)
	if err != nil {
		return nil, err
	}
	return newModel(source, never)
}

func never() bool { return false }

func read(path string, interrupted func() bool) (*Model, error) {
	source, err := parse.File(path, interrupted)
	if err != nil {
		return nil, err
	}
	return newModel(source, interrupted)
}

func newModel(source *parse.Model, interrupted func() bool) (*Model, error) {
	p, err := lower.Problem(source, interrupted)
	if err != nil {
		return nil, err
	}
	return &Model{source, p}, nil
}

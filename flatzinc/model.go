package flatzinc

import (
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
func Read(path string) (*Model, error) { return newModel(parse.File(path)) }

// Parse is [Read] for text in memory. The name is for messages.
func Parse(name, text string) (*Model, error) { return newModel(parse.Text(name, text)) }

func newModel(source *parse.Model, err error) (*Model, error) {
	if err != nil {
		return nil, err
	}
	p, err := lower.Problem(source, func() bool { return false })
	if err != nil {
		return nil, err
	}
	return &Model{source, p}, nil
}

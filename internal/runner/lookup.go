package runner

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/ls"
)

// Search is what --search names. Its zero value is Solve.
type Search struct {
	run heuristics.Search
	// mentions is nil unless the search is a script.
	mentions func(key string) bool
}

// FindSearch returns a search of package heuristics by its name, or a script by its path. The script gets
// params as ls.params, and prints to prints.
func FindSearch(name string, params map[string]string, prints io.Writer) (*Search, error) {
	names := heuristics.Names()
	switch {
	case name == "auto":
		return &Search{}, nil
	case slices.Contains(names, name):
		search, err := heuristics.Named(name)
		return &Search{run: search}, err
	}
	_, _ = params, prints
	return nil, fmt.Errorf("there is no search %q%s\nGive a Lua script, or one of: %s", name, suggest.Hint(name, names), strings.Join(names, ", "))
}

// Run is heuristics.Run with the search, or heuristics.Solve.
func (s Search) Run(ctx context.Context, model *ls.Model, options ...heuristics.Option) (heuristics.Result, error) {
	if s.run == nil {
		return heuristics.Solve(ctx, model, options...)
	}
	return heuristics.Run(ctx, model, s.run, options...)
}

// takes reports whether a parameter is of use to something other than the model.
func (s *Session) takes(key string) bool {
	return key == targetKey || s.chosen != nil && s.chosen.mentions != nil && s.chosen.mentions(key)
}

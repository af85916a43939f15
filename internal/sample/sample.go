// Package sample is what the lslua command needs to know about a sample.
package sample

import (
	"fmt"
	"io"
	"strconv"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Sample is a family of problems, with its model and its search.
type Sample struct {
	Name    string
	Summary string
	// File says what the file argument is, and is empty if the sample takes none.
	File   string
	Params []Param
	Build  func(in Input) (*Problem, error)
}

// Param is a key that -p may set.
type Param struct {
	Name, Help string
	// Default is empty if the parameter is optional.
	Default string
}

// Input is what the user asked for.
type Input struct {
	// File is empty if the sample should generate a small instance.
	File string
	// Params has every parameter that was given or has a default.
	Params map[string]string
}

// Int returns a parameter that must be an integer from lo to hi.
func (in Input) Int(name string, lo, hi int) (int, error) {
	v, err := strconv.Atoi(in.Params[name])
	if err != nil || v < lo || v > hi {
		return 0, fmt.Errorf("-p %s=%s: give a whole number from %d to %d", name, in.Params[name], lo, hi)
	}
	return v, nil
}

// Problem is one instance, ready to be solved.
type Problem struct {
	Model *ls.Model
	// Search is the sample's own search, and nil if it relies on Solve. It may run on any clone of Model.
	Search heuristics.Search
	// Print writes a solution for a person to read.
	Print func(w io.Writer, solution *ls.Solution)
}

package cli

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Program is a family of problems: what it reads, and how it builds a model.
type Program struct {
	// Name is what the command and its files are called by, and Summary a line for its help.
	Name    string
	Summary string
	// File says what the file argument is, and is empty if the program takes none.
	File   string
	Params []Param
	Build  func(in Input) (*Problem, error)
}

// Input returns the input with the given file and "key=value" pairs, and defaults for the other parameters.
func (p Program) Input(file string, pairs ...string) Input {
	in := Input{File: file, Params: map[string]string{}}
	for _, param := range p.Params {
		if param.Default != "" {
			in.Params[param.Name] = param.Default
		}
	}
	for _, pair := range pairs {
		key, value, _ := strings.Cut(pair, "=")
		in.Params[key] = value
	}
	return in
}

// Help describes the program's file and parameters.
func (p Program) Help() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	if p.File != "" {
		fmt.Fprintf(table, "FILE is %s.\n\n", p.File)
	}
	fmt.Fprintln(table, "Parameters:")
	for _, param := range p.Params {
		fmt.Fprintf(table, "  -p %s=%s\t%s\n", param.Name, param.Default, param.Help)
	}
	fmt.Fprintln(table, "  -p target=\tstop at this objective or a better one")
	_ = table.Flush() // a strings.Builder cannot fail
	return text.String()
}

// Param is a key that -p may set.
type Param struct {
	Name, Help string
	// Default is empty if the parameter is optional.
	Default string
}

// Input is what the user asked for.
type Input struct {
	// File is empty if the user gave none. The samples then make up a small instance.
	File string
	// Params has every parameter that was given or has a default.
	Params map[string]string
	// Start is the solution in the file of --start, or nil. It belongs to no model yet, and can serve to count changes.
	Start *ls.Solution
}

// Int returns a parameter that must be an integer from lo to hi.
func (in Input) Int(name string, lo, hi int) (int, error) {
	v, err := strconv.Atoi(in.Params[name])
	if err != nil || v < lo || v > hi {
		return 0, fmt.Errorf("-p %s=%s: give a whole number from %d to %d", name, in.Params[name], lo, hi)
	}
	return v, nil
}

// Choice returns a parameter that must be one of the choices.
func (in Input) Choice(name string, choices ...string) (string, error) {
	if v := in.Params[name]; slices.Contains(choices, v) {
		return v, nil
	}
	return "", fmt.Errorf("-p %s=%s: give %s", name, in.Params[name], strings.Join(choices, " or "))
}

// Problem is one instance, ready to be solved.
type Problem struct {
	// Model is what Close returned. The other fields may be nil.
	Model *ls.Model
	// Search is the program's own search, and nil if it relies on Solve. It may run on any clone of Model.
	Search heuristics.Search
	// Print writes a solution for a person to read. If it is nil, the values are listed by name.
	Print func(w io.Writer, solution *ls.Solution)
	// Report returns what --json shows as the solution, and is nil if that is the solution itself. --report ignores it.
	Report func(solution *ls.Solution) any
	// FromReport is the way back from Report, for values that a user gave by name.
	FromReport func(values map[string][]int) (*ls.Solution, error)
}

// DefaultTime returns how long "lslua sample" searches a model with a goal when the user gave no limit.
func (in Input) DefaultTime() time.Duration {
	if in.File == "" {
		return time.Second
	}
	return 10 * time.Second
}

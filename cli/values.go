package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

// writeValues lists a solution by name, for a model that has no printer of its own.
func writeValues(w io.Writer, model *ls.Model, solution *ls.Solution) {
	for _, d := range model.Declarations() {
		if d.Parameter {
			continue
		}
		if model.Lists(d.Name) != nil {
			writeLists(w, model.Named(d.Name)[0], solution.Lists(d.Name))
			continue
		}
		name, vars := printable.Name(d.Name), model.Named(d.Name)
		if len(vars) == 0 {
			fmt.Fprintf(w, "%s = \n", name)
			continue
		}
		block, _ := engine.BlockOf(vars[0].Term())
		cells := make([]string, len(vars))
		for i, v := range solution.Named(d.Name) {
			cells[i] = printable.Name(vars[i].Format(v))
		}
		switch {
		case block.Keyed() && len(block.Axes()) <= 2:
			fmt.Fprintf(w, "%s =\n", name)
			writeKeyed(w, cells, block.Axes())
		case len(d.Shape) < 2:
			fmt.Fprintf(w, "%s = %s\n", name, strings.Join(cells, " "))
		default:
			fmt.Fprintf(w, "%s =\n", name)
			writeMatrix(w, cells, d.Shape[len(d.Shape)-1])
		}
	}
}

func writeMatrix(w io.Writer, cells []string, columns int) {
	width := 0
	for _, cell := range cells {
		width = max(width, len(cell))
	}
	for i, cell := range cells {
		fmt.Fprintf(w, " %*s", width, cell)
		if (i+1)%columns == 0 {
			fmt.Fprintln(w)
		}
	}
}

// writeKeyed writes a line for each entry of a list or row of a matrix, under the keys of the columns.
func writeKeyed(w io.Writer, cells []string, axes []engine.Axis) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	line := func(key string, cells []string) {
		fmt.Fprint(table, "  ")
		if axes[0].Keys != nil {
			fmt.Fprint(table, printable.Name(key), "\t")
		}
		for i, cell := range cells {
			fmt.Fprint(table, strings.Repeat("\t", min(i, 1)), printable.Name(cell))
		}
		fmt.Fprintln(table)
	}
	if len(axes) == 2 && axes[1].Keys != nil {
		line("", axes[1].Keys.List())
	}
	keys, columns := append(slices.Clone(axes[0].Keys.List()), make([]string, axes[0].Len)...), len(cells)/axes[0].Len
	for row := range axes[0].Len {
		line(keys[row], cells[row*columns:(row+1)*columns])
	}
	_ = table.Flush() // the caller's writer keeps its error for the end
}

// before returns the solution of --start as it fits the best run's model, or nil.
func (s *session) before() *ls.Solution {
	if s.Start == "" {
		return nil
	}
	solution, _, _ := s.givenSolution(s.best.model, s.best.fromReport) // it was checked before the search
	return solution
}

// writeChanges lists what the search has changed since --start.
func (s *session) writeChanges(w io.Writer) {
	changes := s.best.model.Changes(s.before(), s.best.result.Solution)
	fmt.Fprintf(w, "Values changed from %s: %d\n", s.Start, len(changes))
	for _, change := range changes[:min(len(changes), manyShares)] {
		fmt.Fprintln(w, " ", change)
	}
	if len(changes) > manyShares {
		fmt.Fprintf(w, "  and %d more\n", len(changes)-manyShares)
	}
}

package ls

import (
	"fmt"
	"strings"

	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/valuetree"
)

// Fit says how much of a solution a model could use. Its String method writes it for a person.
type Fit struct {
	// Kept counts the decision variables that got a value, and Missing those that got none.
	Kept, Missing int
	// Dropped has a sentence for each value, row or name of the solution that has no place in the model.
	Dropped []string
	// Resized names the arrays that were matched by position although their lengths have changed.
	// That is right only if the entries came or went at the end.
	Resized []string
}

// Adapt returns what still fits of a solution of any model, as a solution of m. It matches declarations by name, and
// their entries and values by key where both have keys, and else by position and by number. A nil s has no values.
func (m *Model) Adapt(s *Solution) (*Solution, Fit) {
	adapted := m.NewSolution()
	match := valuetree.Match{Values: adapted.values}
	switch {
	case s == nil:
	case s.space == adapted.space:
		copy(adapted.values, s.values)
	default:
		match.Add(s.tree(), adapted.space.inner())
	}
	fit := Fit{Dropped: match.Dropped, Resized: match.Resized}
	for i := range m.vars {
		switch {
		case m.vars[i].block.Parameter:
		case adapted.values[i] == unset:
			fit.Missing++
		default:
			fit.Kept++
		}
	}
	return adapted, fit
}

// String has a line for the counts, and one for each of the first few things that were dropped.
func (f Fit) String() string {
	const shown = 10
	lines := []string{fmt.Sprintf("%d of %d variables keep their values.", f.Kept, f.Kept+f.Missing)}
	for _, sentence := range f.Dropped[:min(len(f.Dropped), shown)] {
		lines = append(lines, "  dropped: "+printable.Name(sentence))
	}
	if len(f.Dropped) > shown {
		lines = append(lines, fmt.Sprintf("  dropped: %d more", len(f.Dropped)-shown))
	}
	for _, name := range f.Resized[:min(len(f.Resized), shown)] {
		lines = append(lines, "  "+printable.Name(name)+" has another length, and was matched by position; give it keys if entries come or go in the middle")
	}
	return strings.Join(lines, "\n")
}

// Change is a variable that has different values in two solutions.
type Change struct {
	Var      *Var
	From, To int
}

// String returns a line such as "shift[Ann][Mon]: early -> off".
func (c Change) String() string {
	return printable.Name(fmt.Sprintf("%s: %s -> %s", c.Var.Name(), c.Var.Format(c.From), c.Var.Format(c.To)))
}

// Changes lists the variables that have a value in both solutions, and not the same. Either may be of another model.
// Of an item in a list, it has the owner, or else the rank if the item follows another one now.
func (m *Model) Changes(from, to *Solution) []Change {
	from, _ = m.Adapt(from)
	to, _ = m.Adapt(to)
	var changes []Change
	shifted := m.merelyShifted(from, to)
	for i := range m.vars {
		if a, b := from.values[i], to.values[i]; a != b && a != unset && b != unset && !m.vars[i].block.Parameter && !shifted[int32(i)] {
			changes = append(changes, Change{&m.vars[i], a, b})
		}
	}
	return changes
}

package heuristics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// Conflict is a set of constraints, pins and domains that cannot hold together: the reason why a model has
// no solution. It is as small as could be shown in a few times what the proof took. A model may have several.
type Conflict struct {
	// Constraints are required ones, in the order in which they were posted.
	// One without a name is called after its kind and its variables.
	Constraints []ls.Label
	// Pins has the pinned variables and the parameters whose values are part of the conflict.
	Pins []*ls.Var
	// Domains has the other variables of the constraints, unless wider domains are known not to help.
	Domains []*ls.Var

	pinned []int // the value of each of Pins
}

func newConflict(model *ls.Model, c portfolio.Conflict) *Conflict {
	inspector, conflict := structure.Inspect(model), &Conflict{}
	listed := map[ls.Label]bool{}
	for _, part := range c.Constraints {
		label := ls.Label(part.Label)
		if label.Name == "" {
			var vars []*ls.Var
			for _, index := range engine.Leaves([]ls.Term{part.Term}) {
				vars = append(vars, inspector.Var(index))
			}
			label.Name = fmt.Sprintf("%s on %s", engine.KindName(part.Term), someNames(vars))
		}
		if !listed[label] {
			listed[label], conflict.Constraints = true, append(conflict.Constraints, label)
		}
	}
	for _, index := range c.Pins {
		x := inspector.Var(index)
		conflict.Pins, conflict.pinned = append(conflict.Pins, x), append(conflict.pinned, x.Value())
	}
	for _, index := range c.Domains {
		conflict.Domains = append(conflict.Domains, inspector.Var(index))
	}
	return conflict
}

func someNames(vars []*ls.Var) string {
	const shown = 4
	var names []string
	for _, x := range vars[:min(len(vars), shown)] {
		names = append(names, x.Name())
	}
	if len(vars) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(vars)-shown)
	}
	return strings.Join(names, ", ")
}

// Lines returns a line for each constraint, for each pin, and for each domain that variables share.
func (c *Conflict) Lines() []string {
	if c == nil {
		return nil
	}
	var lines []string
	for _, label := range c.Constraints {
		line := "constraint " + label.Name
		if label.Place != "" {
			line += " at " + label.Place
		}
		lines = append(lines, line)
	}
	for i, x := range c.Pins[:min(len(c.Pins), len(c.pinned))] {
		lines = append(lines, fmt.Sprintf("pin %s = %d", x.Name(), c.pinned[i]))
	}
	var groups [][]*ls.Var
	byText := map[string][]int{} // the text of a long domain is cut short, so it may stand for several
	for _, x := range c.Domains {
		text := x.Domain().String()
		at := slices.IndexFunc(byText[text], func(k int) bool { return groups[k][0].Domain().Equal(x.Domain()) })
		if at < 0 {
			at, byText[text], groups = len(byText[text]), append(byText[text], len(groups)), append(groups, nil)
		}
		groups[byText[text][at]] = append(groups[byText[text][at]], x)
	}
	for _, vars := range groups {
		lines = append(lines, fmt.Sprintf("domain %v of %s", vars[0].Domain(), someNames(vars)))
	}
	return lines
}

// String returns the lines of the conflict, each with its newline.
func (c *Conflict) String() string {
	var text strings.Builder
	for _, line := range c.Lines() {
		text.WriteString(printable.Name(line) + "\n")
	}
	return text.String()
}

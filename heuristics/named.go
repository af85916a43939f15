package heuristics

import (
	"fmt"
	"strings"
)

var named = []struct {
	name   string
	search Search
}{
	{"auto", Auto},
	{"min-conflict", MinConflict},
	{"constraint-directed", ConstraintDirected},
	{"walser", Walser},
	{"tabu", Tabu()},
	{"guided", Guided},
	{"restarts", Restarts(MinConflict, 0)},
	{"annealing", Annealing()},
	{"late-acceptance", LateAcceptance()},
	{"weighting", Weighting},
}

// Names lists the searches that [Named] knows.
func Names() []string {
	names := make([]string, len(named))
	for i, entry := range named {
		names[i] = entry.name
	}
	return names
}

// Named returns one of this package's searches by the name that the command line and Lua use for it.
func Named(name string) (Search, error) {
	for _, entry := range named {
		if entry.name == name {
			return entry.search, nil
		}
	}
	return nil, fmt.Errorf("there is no search %q; choose one of %s", name, strings.Join(Names(), ", "))
}

package engine

import (
	"fmt"
	"strings"
)

// moreTelling picks the label that a node is reported under: the innermost name, or else the innermost place.
func moreTelling(outer, inner *Label) *Label {
	if inner.Name != "" || inner.Place != "" && (outer == nil || outer.Name == "") {
		return inner
	}
	return outer
}

// jointLabel names a fused node after its first few members.
func jointLabel(members []Member) *Label {
	const shown = 3
	var names []string
	seen := map[string]bool{}
	for _, m := range members {
		if m.owner != nil && !seen[m.owner.String()] {
			seen[m.owner.String()] = true
			names = append(names, m.owner.String())
		}
	}
	switch {
	case len(names) == 0:
		return nil
	case len(names) > shown:
		return &Label{Name: fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)}
	}
	return &Label{Name: strings.Join(names, ", ")}
}

// describe names a node for a message.
func (n *node) describe() string {
	if n.owner == nil || n.owner.String() == n.op.Name() {
		return n.op.Name()
	}
	return fmt.Sprintf("%s in %s", n.op.Name(), n.owner)
}

package cli

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

// writeLists writes a line for each list that has items. The variable is any of those behind the lists.
func writeLists(w io.Writer, x *ls.Var, lists [][]int) {
	b, _ := engine.BlockOf(x.Term())
	written := false
	for list, items := range lists {
		if len(items) == 0 {
			continue
		}
		fmt.Fprintf(w, "%s =", printable.Name(b.ListName(list)))
		for _, item := range items {
			fmt.Fprint(w, " ", printable.Name(b.Lists.FormatItem(item)))
		}
		fmt.Fprintln(w)
		written = true
	}
	if !written {
		fmt.Fprintf(w, "%s has no items\n", printable.Name(b.Name))
	}
}

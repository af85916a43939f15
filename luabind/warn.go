package luabind

import (
	"fmt"
	"io"
	"slices"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// passedOn are the optional parameters for which nil plainly means "none", as when a function passes its own on.
var passedOn = []string{"into", "options", "keep", "aspiration", "fresh", "most"}

// nilMatters reports whether a call means something else without this argument.
func (p param) nilMatters() bool { return p.optional && !slices.Contains(passedOn, p.name) }

// checkLastArgument warns of a nil at the end of a call. One before another argument only holds its place.
func (c call) checkLastArgument() {
	last := c.l.GetTop()
	if last == 0 || c.l.Get(last) != lua.LNil {
		return
	}
	if i := c.arg(last).param; i >= 0 && i < len(c.method.params) && c.method.params[i].nilMatters() {
		c.warnOfNil(last)
	}
}

// warnOfNil gives no error, since a script may mean it.
func (c call) warnOfNil(n int) {
	file, line := luavm.Where(c.l)
	fmt.Fprintf(c.s.host.Warnings, "%s:%d: warning: %s: %s is nil, as an empty cell is, so the call acts as if it were left out; "+
		"test for nil first, or leave it out\n", file, line, c.title(), c.name(c.arg(n)))
}

// onceWriter drops a warning that it has written before, as a loop or several threads would repeat it.
type onceWriter struct {
	mu   sync.Mutex
	to   io.Writer
	seen map[string]bool
}

func (w *onceWriter) Write(warning []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.seen[string(warning)] {
		return len(warning), nil
	}
	w.seen[string(warning)] = true
	return w.to.Write(warning)
}

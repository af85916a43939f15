package builder

import (
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"

	"github.com/lslua/lslua/ls"
)

// The methods here accept a nil model, which is what the zero value of an Expr or an Array has.
// Such a value has no model to tell, so it carries its mistake in its term until it meets one.

func (m *Model) fail(err error) {
	if m == nil || err == nil || m.err != nil {
		return
	}
	m.err = fmt.Errorf("%s: %w", m.place(), err)
	if m.closed != nil && m.locate == nil { // a script hears of a mistake at once, and may catch it
		m.closed.Fail(m.err)
	}
}

// failf records a mistake, and returns a term that carries it.
func (m *Model) failf(format string, args ...any) ls.Term {
	return m.check(ls.Mistake(fmt.Errorf(format, args...)))
}

// check records the mistake that a new term may carry.
func (m *Model) check(t ls.Term) ls.Term {
	m.fail(t.Err())
	return t
}

type callers [12]uintptr

// place returns the file and line of the nearest call from outside this package.
func (m *Model) place() string {
	if m.locate != nil {
		return m.locate()
	}
	var stack callers
	depth := runtime.Callers(3, stack[:])
	if place, known := m.places[stack]; known {
		return place
	}
	inside := reflect.TypeFor[Model]().PkgPath() + "."
	frames := runtime.CallersFrames(append([]uintptr(nil), stack[:depth]...))
	frame, more := frames.Next()
	for more && strings.HasPrefix(frame.Function, inside) {
		frame, more = frames.Next()
	}
	if m.places == nil {
		m.places = map[callers]string{}
	}
	m.places[stack] = fmt.Sprintf("%s:%d", filepath.Base(frame.File), frame.Line)
	return m.places[stack]
}

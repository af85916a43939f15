package luabind

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/internal/printable"
)

// site is one method in one Lua state.
type site struct {
	s      *state
	method *method
	kind   kind
}

// call is a call from Lua in progress. Arguments go by their place on the stack, where a receiver is the first.
type call struct {
	l *lua.LState
	*site
}

// title names the method as a script writes it.
func (c call) title() string {
	if symbol, isOperator := symbols[c.method.name]; isOperator {
		return "operator " + symbol
	}
	if c.kind == moduleKind {
		return "ls." + c.method.name
	}
	return c.method.name
}

// failf raises a Lua error at the line of the call. It does not return.
func (c call) failf(format string, args ...any) {
	c.l.RaiseError("%s: %s", c.title(), printable.Name(fmt.Sprintf(format, args...)))
}

// check raises an error of the engine or the builder, in Lua's words.
func (c call) check(err error) {
	if err != nil {
		c.failf("%s", inLuaWords(err.Error()))
	}
}

// spot says which value a message is about: an argument, or something inside one.
type spot struct {
	arg    int // on the stack
	param  int // in the signature, or -1
	inside *step
}

// step leads from a table to one of its elements or fields.
type step struct {
	outer *step
	index int
	field string
}

func (c call) arg(n int) spot {
	if c.kind == moduleKind {
		return spot{arg: n, param: n - 1}
	}
	return spot{arg: n, param: n - 2}
}

func (p spot) element(i int) spot { return spot{p.arg, p.param, &step{outer: p.inside, index: i}} }
func (p spot) field(name string) spot {
	return spot{p.arg, p.param, &step{outer: p.inside, field: name}}
}

func (c call) name(p spot) string {
	var text strings.Builder
	for in := p.inside; in != nil; in = in.outer {
		if in.field == "" {
			fmt.Fprintf(&text, "element %d of ", in.index)
		} else {
			text.WriteString(in.field + " of ")
		}
	}
	number, params := p.arg, c.method.params
	if _, isOperator := symbols[c.method.name]; isOperator {
		return text.String() + [...]string{"the left side", "the right side"}[min(p.arg, 2)-1]
	}
	if c.kind != moduleKind {
		number--
	}
	fmt.Fprintf(&text, "argument %d", number)
	if len(params) > 0 && p.param >= 0 && params[min(p.param, len(params)-1)].name != "..." {
		fmt.Fprintf(&text, " (%s)", params[min(p.param, len(params)-1)].name)
	}
	return text.String()
}

// reject raises the error for a value that is not what was wanted.
func (c call) reject(p spot, got lua.LValue, want string) {
	if _, isOperator := symbols[c.method.name]; p.arg == 1 && c.kind != moduleKind && !isOperator {
		c.failf("it is a method of %s but was called on %s; write a colon, as in x:%s(...)", classes[c.kind].noun, show(got), c.method.name)
	}
	if note := luavm.CellNote(c.l, got); note != "" {
		c.failf("%s is text; give %s%s", c.name(p), want, note)
	}
	c.failf("%s is %s; %s", c.name(p), show(got), mend(got, want))
}

const (
	wantInteger    = "a whole number"
	wantExpr       = "a whole number or an expression"
	wantConstraint = "a constraint"
	wantVariable   = "a variable"
)

// largest is the greatest integer that a Lua number tells from its neighbours.
const largest = 1<<53 - 1

func mend(got lua.LValue, want string) string {
	numeric := strings.HasPrefix(want, wantInteger)
	switch v := got.(type) {
	case lua.LBool:
		if strings.Contains(want, wantConstraint) {
			return "Lua works out x == 3 and x ~= 3 at once, to plain true or false; use x:eq(3) or x:ne(3)"
		}
	case lua.LNumber:
		if f := float64(v); numeric && math.Abs(f) > largest && !math.IsInf(f, 0) {
			return "Lua's numbers are exact only below 2^53; scale the numbers down"
		} else if numeric && f != math.Trunc(f) && !math.IsNaN(f) {
			return "give " + want + ": round it with math.floor, or scale the data"
		}
	case lua.LString:
		if _, err := strconv.ParseFloat(string(v), 64); numeric && err == nil {
			return "give " + want + ": convert it with tonumber"
		}
	case *lua.LNilType:
		if want == wantVariable {
			return "give a variable, and check for the nil of a selector that had nothing to choose from"
		}
	case *lua.LUserData:
		if o, ok := v.Value.(*object); ok && want == wantInteger && o.kind == exprKind {
			return "give a whole number, such as its :value()"
		}
	}
	return "give " + want
}

// show describes a value for a message.
func show(v lua.LValue) string {
	switch v := v.(type) {
	case lua.LNumber:
		digits := 14 // as Lua prints, except that a large whole number shows all of its own
		if math.Abs(float64(v)) >= 1e14 {
			digits = 17
		}
		return strconv.FormatFloat(float64(v), 'g', digits, 64)
	case lua.LString:
		return "the string " + quote(string(v))
	case lua.LBool, *lua.LNilType:
		return v.String()
	case *lua.LUserData:
		if k, ours := kindOf(v); ours {
			return classes[k].noun
		}
	}
	return "a " + v.Type().String()
}

func quote(text string) string {
	const longest = 60
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return strconv.Quote(text)
}

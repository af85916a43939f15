package luabind

import (
	"cmp"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

var symbols = map[string]string{"__add": "+", "__sub": "-", "__mul": "*", "__div": "/", "__mod": "%", "__pow": "^", "__unm": "-"}

func metamethods(k kind) []*method {
	list := []*method{
		{name: "__tostring", native: call.toString, detached: true},
		{name: "__newindex", native: call.refuseField, detached: true},
	}
	switch k { //nolint:exhaustive // the other kinds have no length
	case arrayKind, matrixKind, constraintsKind, domainKind:
		list = append(list, &method{name: "__len", native: call.length, detached: true})
	case systemKind, constraintKind:
		list = append(list, &method{name: "__len", native: call.systemLen})
	}
	if k >= exprKind && k <= constraintsKind {
		for _, name := range []string{"__add", "__sub", "__mul", "__div", "__mod", "__pow", "__unm"} {
			list = append(list, &method{name: name, native: call.operate})
		}
	}
	return list
}

// operate applies an arithmetic operator. Numbers and expressions give an expression, a constraint times one of those
// gives a weighted constraint, and anything else gives an objective.
func (c call) operate() int {
	name := strings.Replace(c.method.name[2:], "unm", "neg", 1)
	if name == "neg" {
		c.l.SetTop(1)
	}
	left, right := c.operandKind(1), exprKind
	if name != "neg" {
		right = c.operandKind(2)
	}
	_, m := description(c.l.Get(1))
	if m == nil {
		_, m = description(c.l.Get(2))
	}
	if m == nil {
		c.reject(c.arg(1), c.l.Get(1), classes[c.kind].noun)
	}
	c.s.caller = c.l
	convert := converter{c, m}
	switch {
	case left == exprKind && right == exprKind:
		return convert.invoke(classes[exprKind].find(name).builder)
	case name == "mul" && left == constraintKind && right == exprKind:
		return convert.invoke(reflect.ValueOf(builder.Constraint.Weight))
	case name == "mul" && left == exprKind && right == constraintKind:
		return convert.invoke(reflect.ValueOf(func(w builder.Expr, of builder.Constraint) builder.Constraint { return of.Weight(w) }))
	case classes[objectiveKind].find(name) == nil:
		c.failf("it applies to expressions only; use an objective's :value_expr() or a constraint's :violations_expr()")
	}
	return convert.invoke(classes[objectiveKind].find(name).builder)
}

func (c call) operandKind(n int) kind {
	v := c.l.Get(n)
	if o, isObject := held[*object](v); isObject {
		if o.kind == systemKind {
			return constraintKind
		}
		return o.kind
	}
	if _, isBool := v.(lua.LBool); isBool {
		c.reject(c.arg(n), v, wantConstraint)
	} else if _, isList := held[*constraints](v); isList {
		c.reject(c.arg(n), v, "one constraint, such as its :and_(), or a count, such as its :truths():sum()")
	} else if _, isList := asSequence(v); isList {
		c.reject(c.arg(n), v, wantExpr+"; on a whole array, use :sum() or :map(function(i, e) ... end)")
	} else if _, whole := asInteger(v); !whole {
		c.reject(c.arg(n), v, wantExpr)
	}
	return exprKind
}

// refuseComparison is __lt and __le, whose result Lua would turn into a plain boolean.
func refuseComparison(l *lua.LState) int {
	l.RaiseError("Lua's <, <=, > and >= cannot make a constraint; use x:lt(y), x:le(y), x:gt(y) or x:ge(y), or compare x:value()")
	return 0
}

func (c call) refuseField() int {
	hint := "keep your own data in a table, where it can be a key"
	if c.kind == arrayKind || c.kind == exprKind {
		hint = "give a variable a value with x:set(v)"
	}
	c.l.RaiseError("%s cannot be assigned to; %s", classes[c.kind].noun, hint)
	return 0
}

func (c call) length() int {
	s, ok := asSequence(c.l.Get(1))
	if !ok {
		c.reject(c.arg(1), c.l.Get(1), "")
	}
	return c.giveInt(s.len)
}

// toString names a value, and gives the values of variables. It binds nothing else, since that would slow every move.
func (c call) toString() int {
	text := "ls." + classes[c.kind].name
	data, _ := c.l.Get(1).(*lua.LUserData)
	if data == nil {
		return c.give(lua.LString(text))
	}
	switch v := data.Value.(type) {
	case *object:
		if v.kind == exprKind && v.m.closed != nil && !c.s.inCallback {
			if x := v.m.closed.Var(v.source); x != nil {
				text = fmt.Sprintf("%s = %d", printable.Name(x.Name()), x.Value())
			}
		}
	case *array:
		text += fmt.Sprintf(" of %d", v.value.Len())
		if v.m.closed != nil && !c.s.inCallback {
			text = cmp.Or(v.listed(), text)
		}
	case *constraints:
		text += fmt.Sprintf(" of %d", v.value.Len())
	case *matrix:
		text += fmt.Sprintf(" of %d by %d", v.value.Rows(), v.value.Columns())
	case *ls.Domain:
		text = v.String()
	}
	return c.give(lua.LString(text))
}

// listed returns the values of an array of variables, and "" for any other.
func (a *array) listed() string {
	values := make([]string, a.value.Len())
	for i, t := range a.value.Terms() {
		x := a.m.closed.Var(t)
		if x == nil {
			return ""
		}
		values[i] = strconv.Itoa(x.Value())
	}
	return "{" + strings.Join(values, ", ") + "}"
}

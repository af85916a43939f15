package luabind

import (
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/internal/suggest"
)

// describe calls the method of package builder that c is bound to.
func (c call) describe() int { return c.converter().invoke(c.method.builder) }

// converter returns a converter for the model of the receiver.
func (c call) converter() converter {
	_, m := description(c.l.Get(1))
	if m == nil || !c.receives(c.l.Get(1).(*lua.LUserData)) {
		c.reject(c.arg(1), c.l.Get(1), "")
	}
	c.s.caller = c.l
	return converter{c, m}
}

func (c call) receives(data *lua.LUserData) bool {
	k, _ := kindOf(data)
	return k == c.kind || k == systemKind && c.kind == constraintKind
}

// invoke calls a method expression with the arguments on the stack.
func (c converter) invoke(f reflect.Value) int {
	t, top := f.Type(), c.l.GetTop()
	in, n := make([]reflect.Value, 0, max(t.NumIn(), top)), 1
	for i := range t.NumIn() {
		p, v := spot{arg: n, param: i - 1}, c.l.Get(n)
		switch _, isNumber := v.(lua.LNumber); {
		case t.IsVariadic() && i == t.NumIn()-1:
			for ; n <= top; n++ {
				in = c.spread(in, t.In(i).Elem(), spot{arg: n, param: i - 1}, c.l.Get(n))
			}
		case t.In(i) == domainType && isNumber:
			in = append(in, reflect.ValueOf(c.rangeAt(p)))
			n += 2
		default:
			in = append(in, c.argument(t.In(i), p, v))
			n++
		}
	}
	for ; n <= top; n++ {
		if c.given(n) {
			c.failf("there are too many arguments; it is called as %s", c.usage())
		}
	}
	c.takeMistake()
	out := f.Call(in)
	c.takeMistake()
	return c.give(c.returned(out[0].Interface()))
}

// spread adds an argument to a variadic call. A table stands for its elements.
func (c converter) spread(in []reflect.Value, t reflect.Type, p spot, v lua.LValue) []reflect.Value {
	if _, isTable := v.(*lua.LTable); !isTable || t == conditionType {
		return append(in, c.to(t, p, v))
	}
	list := c.sequence(p, v, "a list")
	for i := range list.len {
		in = c.spread(in, t, p.element(i+1), c.element(list, i))
	}
	return in
}

func (c converter) argument(t reflect.Type, p spot, v lua.LValue) reflect.Value {
	if p.param < 0 || p.param >= len(c.method.params) {
		return c.to(t, p, v)
	}
	switch declared := c.method.params[p.param]; {
	case declared.kind == "origin" && v == lua.LNil:
		return reflect.ValueOf(1)
	case declared.kind == "index":
		return reflect.ValueOf(c.integerAt(p, v) - 1)
	case declared.kind == "indexes":
		indexes := c.to(t, p, v)
		for i := range indexes.Len() {
			indexes.Index(i).SetInt(indexes.Index(i).Int() - 1)
		}
		return indexes
	case declared.kind == "count":
		return reflect.ValueOf(c.integerIn(p.arg, 0, longestList))
	}
	return c.to(t, p, v)
}

func (c call) usage() string {
	names := make([]string, len(c.method.params))
	for i, p := range c.method.params {
		names[i] = p.name
	}
	return c.title() + "(" + strings.Join(names, ", ") + ")"
}

func (c converter) takeMistake() {
	err := bindings.Of(c.m.builder).TakeErr()
	if err != nil && c.s.run == nil && strings.Contains(err.Error(), "the model is closed") {
		c.failf("a search gets a finished model, and cannot add to it; find its parts with m:named(name), m:required() and m:goals()")
	}
	if err != nil {
		c.raiseFailure(c.m)
	}
	c.check(err)
}

func (c converter) returned(value any) lua.LValue {
	switch v := value.(type) {
	case int:
		return c.number(v)
	case string:
		return lua.LString(v)
	case builder.Expr:
		if c.kind == modelKind || c.method.name == "owner" || c.method.name == "at" {
			return c.m.unique(v)
		}
	}
	return c.m.wrap(value)
}

// onlyFields rejects the keys of a table other than the names and the first few positions.
func (c call) onlyFields(p spot, table *lua.LTable, names []string, positions int) {
	for key, _ := table.Next(lua.LNil); key != lua.LNil; key, _ = table.Next(key) {
		name, isName := key.(lua.LString)
		if i, whole := asInteger(key); whole && i >= 1 && i <= positions || isName && slices.Contains(names, string(name)) {
			continue
		}
		hint := suggest.Hint(string(name), names)
		if hint == "" {
			hint = "; its fields are " + strings.Join(names, ", ")
		}
		c.failf("%s has no field %s%s", c.name(p), strings.TrimPrefix(show(key), "the string "), hint)
	}
}

var wordStart = regexp.MustCompile(`([a-z]|^[A-Z])([A-Z0-9])`)

func snakeCase(name string) string {
	return strings.ToLower(wordStart.ReplaceAllString(name, "${1}_$2"))
}

// goName returns the name of the builder method that m calls, such as "Array.AllDifferent".
func (m *method) goName() string {
	name := runtime.FuncForPC(m.builder.Pointer()).Name()
	_, name, _ = strings.Cut(name[strings.LastIndex(name, "/")+1:], ".")
	return strings.NewReplacer("(*", "", ")", "").Replace(name)
}

var (
	goWord = regexp.MustCompile(`"[^"]*"|\b(builder\.Model|Model\.[A-Z]\w*|[A-Z]\w*)`)
	// luaWords is set in init, since the classes that it reads refer back to it.
	luaWords func() map[string]string
)

func init() {
	luaWords = sync.OnceValue(func() map[string]string {
		words := map[string]string{"builder.Model": "ls.model()", "Close": "m:close()", "Model.Check": "m:check()", "Expr": "expression"}
		for k := range classes {
			for _, m := range classes[k].methods {
				if m.builder.IsValid() && kind(k) < listsKind { // whose names are everyday words
					_, name, _ := strings.Cut(m.goName(), ".")
					words[name] = m.name
				}
			}
		}
		return words
	})
}

// inLuaWords rewrites the Go names in a message of the engine.
func inLuaWords(message string) string {
	return goWord.ReplaceAllStringFunc(message, func(word string) string {
		if name, known := luaWords()[word]; known {
			return name
		}
		return word
	})
}

package luabind

import (
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/suggest"
)

// kind numbers the classes of values that scripts see.
type kind uint8

const (
	moduleKind kind = iota
	modelKind
	exprKind
	constraintKind
	systemKind
	objectiveKind
	arrayKind
	matrixKind
	constraintsKind
	goalKind
	domainKind
	solutionKind
	tabuKind
	walkKind
	neighbourhoodKind
	moveKind
	strategyKind
	listsKind
	distancesKind
	timetableKind
	kinds
)

// class is what a kind of value offers. The LuaLS definitions and the reference are written from it.
type class struct {
	name, noun, doc string
	methods         []*method
}

// method is one function of the module or of a class.
type method struct {
	// signature reads "name(first: type, second?: type): results". A builder method's types may be left out.
	signature, doc string
	native         func(c call) int
	// builder is a method expression of package builder, which is called through reflection.
	builder reflect.Value
	// detached marks what reads no assignment, and so may be called while the engine is at work.
	detached bool

	name, results string
	params        []param
}

type param struct {
	name, kind string
	optional   bool
}

// native binds a function that reads its own arguments, with no reflection.
func native(signature string, f func(c call) int, doc string) *method {
	m := parse(signature, doc)
	m.native = f
	return m
}

// detached is [native] for what a callback may call.
func detached(signature string, f func(c call) int, doc string) *method {
	m := native(signature, f, doc)
	m.detached = true
	return m
}

// describes binds a method of package builder. Its arguments take their types from Go, but may be marked:
// an "index" and "indexes" count from 1, a "count" is bounded, and an "origin" is 1 unless it is given.
func describes(signature string, builderMethod any, doc string) *method {
	m := parse(signature, doc)
	m.builder = reflect.ValueOf(builderMethod)
	m.native = call.describe
	return m
}

func parse(signature, doc string) *method {
	name, rest, _ := strings.Cut(signature, "(")
	list, results, _ := strings.Cut(rest, ")")
	m := &method{signature: signature, doc: doc, name: name, results: strings.TrimPrefix(results, ": ")}
	for text := range strings.SplitSeq(list, ", ") {
		if name, kind, _ := strings.Cut(text, ": "); name != "" {
			name, optional := strings.CutSuffix(name, "?")
			m.params = append(m.params, param{name, kind, optional})
		}
	}
	return m
}

func (cl *class) find(name string) *method {
	for _, m := range cl.methods {
		if m.name == name {
			return m
		}
	}
	return nil
}

func (cl *class) names() []string {
	names := make([]string, len(cl.methods))
	for i, m := range cl.methods {
		names[i] = m.name
	}
	return names
}

// function returns a method as a Lua function.
func (s *state) function(k kind, m *method) *lua.LFunction {
	site, run := &site{s: s, method: m, kind: k}, m.native
	nilMatters := slices.ContainsFunc(m.params, param.nilMatters)
	f := s.vm.NewFunction(func(l *lua.LState) int {
		c := call{l, site}
		if s.inCallback && !m.detached {
			c.failf("the model is in the middle of a move here; a callback gets the values from its argument")
		}
		if nilMatters {
			c.checkLastArgument()
		}
		if m.detached {
			return run(c)
		}
		s.questioned = nil
		results := run(c)
		if s.questioned != nil { // its own functions may have failed on the way to the answer
			c.raiseFailure(s.questioned)
		}
		return results
	})
	s.sites[f] = site
	return f
}

// methodTable returns the methods of a class in a table that explains a missing one.
func (s *state) methodTable(k kind) *lua.LTable {
	methods := s.vm.CreateTable(0, len(classes[k].methods))
	for _, m := range classes[k].methods {
		methods.RawSetString(m.name, s.function(k, m))
	}
	missing := s.vm.CreateTable(0, 1)
	missing.RawSetString("__index", s.vm.NewFunction(func(l *lua.LState) int {
		l.RaiseError("%s", noSuchMethod(k, l.Get(2)))
		return 0
	}))
	methods.Metatable = missing
	return methods
}

func noSuchMethod(k kind, key lua.LValue) string {
	cl := &classes[k]
	name, isName := key.(lua.LString)
	if !isName {
		return cl.noun + " has no elements, so it cannot be indexed with " + show(key)
	}
	message := cl.noun + " has no method " + quote(string(name))
	if k == moduleKind {
		message = "ls has no function " + quote(string(name))
	}
	switch ofExpr := classes[exprKind].find(string(name)) != nil; {
	case k == modelKind && (name == "solve" || name == "search" || name == "walk"):
		return message + "; write ls." + string(name) + "(m, ...)"
	case k == objectiveKind && ofExpr:
		return message + "; its :value_expr() is an expression, which has one"
	case k == solutionKind && suggest.Nearest(string(name), cl.names()) == "":
		return message + "; for the values of a declaration, use :values(" + quote(string(name)) + ")"
	}
	for other := range classes {
		if classes[other].find(string(name)) != nil && suggest.Nearest(string(name), cl.names()) == "" {
			return message + "; " + classes[other].noun + " has one"
		}
	}
	return message + suggest.Hint(string(name), cl.names())
}

// newMetatable returns the metatable of a class. Methods of what has no elements are found without a call to Go.
func (s *state) newMetatable(k kind) *lua.LTable {
	meta, methods := s.vm.NewTable(), s.methodTable(k)
	meta.RawSetString("__index", methods)
	meta.RawSetString("__metatable", lua.LString("ls."+classes[k].name))
	meta.RawSetString("__lt", s.compare)
	meta.RawSetString("__le", s.compare)
	for _, m := range metamethods(k) {
		meta.RawSetString(m.name, s.function(k, m))
	}
	if k == arrayKind || k == matrixKind || k == constraintsKind || k == domainKind {
		site := &site{s: s, method: &method{name: "__index"}, kind: k}
		meta.RawSetString("__index", s.vm.NewFunction(func(l *lua.LState) int {
			if data, isData := l.Get(1).(*lua.LUserData); isData && busy(data) {
				site.cacheLookups(data, methods)
			}
			return call{l, site}.index(methods)
		}))
	}
	return meta
}

func (s *state) metatableOf(k kind) *lua.LTable {
	if s.metatables[k] == nil {
		s.metatables[k] = s.newMetatable(k)
	}
	return s.metatables[k]
}

func (s *state) wrap(k kind, value any) *lua.LUserData {
	return &lua.LUserData{Value: value, Metatable: s.metatableOf(k)}
}

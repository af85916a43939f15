package luabind

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"
)

var update = flag.Bool("update", false, "rewrite the definitions and the reference tables from the bindings")

// keepsUp checks that a file goes on from a marker with the given text.
func keepsUp(t *testing.T, path, marker, text string) {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	head, tail, found := strings.Cut(strings.ReplaceAll(string(content), "\r\n", "\n"), marker)
	require.True(t, found)
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(head+marker+text), 0o600))
		return
	}
	assert.Equal(t, text, tail, "run go test ./luabind -run Definitions -update")
}

var typeName = regexp.MustCompile(`\b[A-Z]\w+`)

func luaType(t reflect.Type, argument bool) string {
	like := map[reflect.Type]string{
		operandType: "Operand", conditionType: "Condition", constraintType: "Condition", domainType: "Domainlike",
		exprType: "Exprlike", arrayType: "Arraylike",
	}
	switch k, isClass := builderTypes[t]; {
	case argument && like[t] != "":
		return like[t]
	case isClass:
		return classes[k].name
	case t.Kind() == reflect.Slice:
		return luaType(t.Elem(), argument) + "[]"
	case t.Kind() == reflect.Func:
		return "fun(" + [...]string{"i: integer", "i: integer, e: Expr"}[t.NumIn()-1] + "): " + luaType(t.Out(0), true)
	}
	return map[reflect.Kind]string{reflect.Int: "integer", reflect.String: "string", reflect.Bool: "boolean"}[t.Kind()]
}

// typed returns a method's parameters and results with the types that Lua sees.
func typed(m *method) (params []param, results string) {
	if !m.builder.IsValid() {
		return m.params, m.results
	}
	t := m.builder.Type()
	params = slices.Clone(m.params)
	for i := range params {
		if in := t.In(i + 1); params[i].name == "..." {
			params[i].kind = luaType(in.Elem(), true)
		} else {
			params[i].kind = luaType(in, true)
		}
	}
	return params, luaType(t.Out(0), false)
}

func annotate(out *strings.Builder, k kind, m *method) {
	params, results := typed(m)
	var text strings.Builder
	var names, ranged []string
	if k != moduleKind {
		ranged = append(ranged, "self: "+classes[k].name)
	}
	for _, p := range params {
		name := p.name + strings.Repeat("?", bit(p.optional))
		fmt.Fprintf(&text, "---@param %s %s\n", name, p.kind)
		names = append(names, p.name)
		if p.kind == "Domainlike" {
			ranged = append(ranged, "lo: integer", "hi: integer")
		} else {
			ranged = append(ranged, name+": "+p.kind)
		}
	}
	for result := range strings.SplitSeq(results, ", ") {
		if result != "" {
			fmt.Fprintf(&text, "---@return %s\n", result)
		}
	}
	if len(ranged) > len(names)+bit(k != moduleKind) {
		fmt.Fprintf(&text, "---@overload fun(%s): %s\n", strings.Join(ranged, ", "), results)
	}
	fmt.Fprintf(out, "\n---%s\n%sfunction %s%s%s(%s) end\n", m.doc, typeName.ReplaceAllString(text.String(), "ls.$0"),
		classes[k].name, [...]string{":", "."}[bit(k == moduleKind)], m.name, strings.Join(names, ", "))
}

var operatorsOf = map[kind]string{
	exprKind: "add(Operand): Expr|sub(Operand): Expr|mul(Exprlike): Expr|mul(Constraint): Constraint|div(Exprlike): Expr|" +
		"mod(Exprlike): Expr|pow(integer): Expr|unm: Expr",
	constraintKind: "mul(Exprlike): Constraint|add(Operand): Objective|sub(Operand): Objective|unm: Objective|len: integer",
	objectiveKind:  "add(Operand): Objective|sub(Operand): Objective|mul(Operand): Objective|unm: Objective",
}

var elementsOf = map[kind]string{arrayKind: "ls.Expr", matrixKind: "ls.Array", constraintsKind: "ls.Constraint", domainKind: "integer"}

// own leaves out of a system's methods those that it has as a constraint.
func own(k kind) []*method {
	if k == systemKind {
		return systemDescriptions
	}
	return classes[k].methods
}

func TestDefinitionsFollowTheBindings(t *testing.T) {
	var out strings.Builder
	for k := range kinds {
		if cl := classes[k]; k != moduleKind {
			fmt.Fprintf(&out, "\n---%s\n---@class ls.%s%s\n", cl.doc, cl.name, strings.Repeat(": ls.Constraint", bit(k == systemKind)))
			if elementsOf[k] != "" {
				fmt.Fprintf(&out, "---@field [integer] %s\n---@operator len: integer\n", elementsOf[k])
			}
			for operator := range strings.FieldsFuncSeq(operatorsOf[k], func(r rune) bool { return r == '|' }) {
				fmt.Fprintf(&out, "---@operator %s\n", typeName.ReplaceAllString(operator, "ls.$0"))
			}
			fmt.Fprintf(&out, "local %s = {}\n", cl.name)
		}
		for _, m := range own(k) {
			annotate(&out, k, m)
		}
	}
	keepsUp(t, "ls.d.lua", "-run Definitions -update`.\n", out.String()+"\nreturn ls\n")
}

func TestDefinitionsInTheReference(t *testing.T) {
	receivers := [kinds]string{"ls.", "m:", "x:", "c:", "S:", "o:", "a:", "x:", "cs:", "goal:", "d:", "s:", "tabu:", "walk:", "", "move:", "", "route:", "", "times:"}
	var out strings.Builder
	for k := range kinds {
		if len(own(k)) == 0 {
			continue
		}
		fmt.Fprintf(&out, "\n## %s\n\n%s\n\n| Call | Returns | Meaning |\n|---|---|---|\n", classes[k].name, classes[k].doc)
		for _, m := range own(k) {
			params, results := typed(m)
			names := make([]string, len(params))
			for i, p := range params {
				names[i] = p.name + strings.Repeat("?", bit(p.optional))
			}
			fmt.Fprintf(&out, "| `%s%s(%s)` | %s | %s |\n", receivers[k], m.name, strings.Join(names, ", "), strings.ReplaceAll(results, "|", " or "), m.doc)
		}
	}
	keepsUp(t, "../docs/lua-functions.md", "-run Definitions -update`. -->\n", out.String())
}

func TestDefinitionsAreCompleteAndWellFormed(t *testing.T) {
	_, err := Compile("ls.d.lua", Definitions())
	require.NoError(t, err)
	module := newState(Host{}.shared(), "", 0).vm.GetGlobal("ls").(*lua.LTable)
	module.ForEach(func(name, _ lua.LValue) {
		assert.True(t, regexp.MustCompile(`(function ls\.|\nls\.|@field )`+name.String()+`\b`).MatchString(Definitions()), "ls.%s", name)
	})
	for _, name := range optionNames {
		assert.Contains(t, Definitions(), "@field "+name+"? ")
	}
	for _, name := range regexp.MustCompile(`ls\.[A-Z]\w+`).FindAllString(Definitions(), -1) {
		assert.True(t, strings.Contains(Definitions(), "@class "+name) || strings.Contains(Definitions(), "@alias "+name+" "), name)
	}
	assert.NotRegexp(t, `@param \S+ \n`, Definitions(), "a parameter has no type")
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

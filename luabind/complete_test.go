package luabind

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
)

var builderTypes = map[reflect.Type]kind{
	reflect.TypeFor[*builder.Model](): modelKind, exprType: exprKind, constraintType: constraintKind,
	reflect.TypeFor[*builder.System](): systemKind, objectiveType: objectiveKind, arrayType: arrayKind,
	matrixType: matrixKind, constraintsType: constraintsKind, reflect.TypeFor[builder.Goal](): goalKind,
	reflect.TypeFor[builder.Lists](): listsKind, reflect.TypeFor[builder.Distances](): distancesKind, reflect.TypeFor[builder.Timetable](): timetableKind,
}

// otherwise lists what Lua offers under another name, and with an empty name what a script has no use for.
var otherwise = map[string]string{
	"Model.Close":                "close",
	"Array.CustomConstraint":     "custom_constraint",
	"Array.CustomConstraintWith": "custom_constraint",
	"Array.CustomObjective":      "custom_objective",
	"Array.CustomObjectiveWith":  "custom_objective",
	"Array.Slice":                "slice",
	"Array.Keyed":                "keyed",
	"Matrix.Keyed":               "keyed",
	"Array.KeyedValues":          "keyed_values",
	"Matrix.KeyedValues":         "keyed_values",
	"Array.Changes":              "changes",
	"Matrix.Changes":             "changes",
	"Model.Euclidean":            "euclidean",
	"Lists.Keyed":                "keyed",
	"Lists.Timetable":            "timetable",
	"Lists.Custom":               "custom",
	"Lists.CustomConstraint":     "custom_constraint",
	"Scale":                      "scale",
	"ScaleRows":                  "scale",
	"New":                        "model",
	"Range":                      "range",
	"Values":                     "values",
	"Model.Err":                  "", // mistakes are raised at once
	"System.Constraint":          "", // a system is a constraint
	"ForScript":                  "", // it serves the binding itself
}

func TestLuaHasAllOfTheBuilder(t *testing.T) {
	for goType, k := range builderTypes {
		bound := map[string]*method{}
		for _, m := range classes[k].methods {
			if m.builder.IsValid() {
				bound[m.goName()] = m
			}
		}
		for offered := range goType.Methods() {
			name := strings.TrimPrefix(strings.TrimPrefix(goType.String(), "*"), "builder.") + "." + offered.Name
			if other, listed := otherwise[name]; listed || offered.Name == "Term" || offered.Name == "Terms" {
				assert.True(t, other == "" || classes[k].find(other) != nil, name)
			} else if m := bound[name]; assert.NotNil(t, m, "builder.%s needs its line in catalogue.go", name) {
				assert.Equal(t, snakeCase(offered.Name), strings.TrimSuffix(strings.TrimSuffix(m.name, "_expr"), "_"))
				assert.Len(t, m.params, offered.Type.NumIn()-1, name)
			}
		}
	}
}

// Reflection lists methods, but not a package's types and functions.
func TestLuaHasAllTypesAndFunctionsOfTheBuilder(t *testing.T) {
	known := map[string]bool{"Operand": true, "Condition": true, "Option": true, "Hours": true, "Rounding": true}
	for _, k := range builderTypes {
		known[classes[k].name] = true
	}
	files, err := filepath.Glob("../builder/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, path := range files {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		ast.Inspect(file, func(node ast.Node) bool {
			if spec, isType := node.(*ast.TypeSpec); isType && spec.Name.IsExported() {
				assert.True(t, known[spec.Name.Name], "the type builder.%s needs a class", spec.Name.Name)
			}
			if f, isFunc := node.(*ast.FuncDecl); isFunc && f.Recv == nil && f.Name.IsExported() {
				name, listed := otherwise[f.Name.Name]
				assert.True(t, listed && (name == "" || classes[moduleKind].find(name) != nil), "builder.%s needs a function in ls", f.Name.Name)
			}
			return true
		})
	}
}

func TestNoClassHasANameTwice(t *testing.T) {
	for _, cl := range classes {
		for _, m := range cl.methods {
			assert.Same(t, m, cl.find(m.name), "%s:%s", cl.name, m.name)
		}
	}
}

func TestExamplesCallEveryMethod(t *testing.T) {
	called := map[*method]bool{}
	for _, cl := range classes {
		for _, m := range cl.methods {
			original := m.native
			m.native = func(c call) int { called[m] = true; return original(c) }
			t.Cleanup(func() { m.native = original })
		}
	}
	files, err := filepath.Glob("testdata/*.lua")
	require.NoError(t, err)
	for _, path := range files {
		script, err := Load(path)
		require.NoError(t, err)
		_, err = script.Run(t.Context(), Host{Seed: 1})
		require.NoError(t, err)
	}
	for _, cl := range classes {
		for _, m := range cl.methods {
			assert.True(t, called[m], "no script in testdata calls %s:%s", cl.name, m.name)
		}
	}
}

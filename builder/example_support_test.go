package builder_test

import (
	"fmt"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// fixed declares a variable that has one value.
func fixed(m *builder.Model, name string, v int) builder.Expr { return m.Var(name, builder.Values(v)) }

// holding declares an array of variables that each have one value.
func holding(m *builder.Model, values ...int) builder.Array {
	var domains []ls.Domain
	for _, v := range values {
		domains = append(domains, builder.Values(v))
	}
	return m.IntEach("a", domains)
}

func compiled(m *builder.Model) *ls.Model {
	model, err := m.Close()
	if err != nil {
		panic(err)
	}
	return model
}

func printValues(m *builder.Model, exprs ...builder.Expr) {
	var values []any
	for _, e := range exprs {
		values = append(values, compiled(m).Expr(e).Value())
	}
	fmt.Println(values...)
}

func printConstraint(m *builder.Model, c builder.Condition) {
	bound := compiled(m).Constraint(c)
	fmt.Printf("holds %v, degree %d, blame %v\n", bound.Holds(), bound.Violations(), blames(bound))
}

func printObjective(m *builder.Model, o builder.Objective) {
	bound := compiled(m).Objective(o)
	fmt.Printf("value %d, cost %d, blame %v\n", bound.Value(), bound.Cost(), blames(bound))
}

func blames(o ls.Objective) (list []int) {
	for _, x := range o.Model().Variables() {
		list = append(list, o.Blame(x))
	}
	return list
}

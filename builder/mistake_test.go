package builder_test

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/custom"
)

// parts is a model with something of each kind to make mistakes with.
type parts struct {
	*builder.Model
	x       builder.Expr // -2..2
	a, open builder.Array
	grid    builder.Matrix
	huge    builder.Expr
	foreign builder.Array
}

func newParts() parts {
	m := builder.New()
	return parts{
		Model: m, x: m.Var("x", builder.Range(-2, 2)), a: m.Int("a", 3, builder.Range(0, 2)), open: m.Bool("open", 2),
		grid: m.Matrix("grid", 2, 3, builder.Range(0, 1)), huge: m.Var("huge", builder.Range(0, 1<<60)),
		foreign: builder.New().Int("a", 3, builder.Range(0, 2)),
	}
}

func (p parts) closed() parts {
	_, _ = p.Close()
	return p
}

func zero([]int) int { return 0 }

// Each mistake stands on one line, which its error must name.
var mistakes = []struct {
	want string
	make func(p parts)
}{
	{"y has an empty domain", func(p parts) { p.Var("y", builder.Range(2, 1)) }},
	{"the function is nil", func(p parts) { p.a.Map(nil).Sum() }},
	{"the function is nil", func(p parts) { p.ArrayOf(2, nil) }},
	{"the function is nil", func(p parts) { p.ConstraintsOf(2, nil).Or() }},
	{"y[0] has an empty domain", func(p parts) { p.Int("y", 2, builder.Values()) }},
	{"y[1] has an empty domain", func(p parts) { p.IntEach("y", []ls.Domain{builder.Range(1, 2), builder.Values()}) }},
	{"has length -1", func(p parts) { p.Int("y", -1, builder.Range(0, 1)) }},
	{"has length -2", func(p parts) { p.Matrix("y", -2, -2, builder.Range(0, 1)).Row(0) }},
	{"past the limit", func(p parts) { p.Matrix("y", 1<<40, 1<<40, builder.Range(0, 1)) }},
	{`"x" is taken`, func(p parts) { p.Bool("x", 1) }},
	{"needs a name", func(p parts) { p.Bool("", 1) }},

	{"3 terms but 2 coefficients", func(p parts) { p.a.WeightedSum([]int{1, 2}) }},
	{"arrays of 3 and 2", func(p parts) { p.a.Le(p.open) }},
	{"3 items but 1 weights", func(p parts) { p.a.Knapsack([]int{1}, builder.Range(0, 2), []int{1, 1, 1}) }},
	{"but 2 capacities", func(p parts) { p.a.Knapsack([]int{1, 1, 1}, builder.Range(0, 2), []int{1, 1}) }},
	{"2 flags but 1 costs", func(p parts) { p.open.CondSum([]int{1}) }},
	{"2 sites but a client with 1", func(p parts) { p.open.MinAssignment([][]int{{1, 2}, {3}}) }},
	{"but 2 weights", func(p parts) { p.a.MinNbDistinctWeighted(builder.Range(0, 2), []int{1, 2}) }},
	{"but 1 weights", func(p parts) { p.a.MaxNbDistinctWeighted(builder.Range(0, 2), 1) }},
	{"rows of 2 and of 1", func(p parts) { p.ConstMatrix([][]int{{1, 2}, {3}}) }},
	{"do not fill", func(p parts) { p.a.Reshape(2, 2) }},
	{"length -1", func(p parts) { p.ArrayOf(-1, p.a.At) }},
	{"length -1", func(p parts) { p.ConstraintsOf(-1, p.a.Eq(0).At) }},

	{"another model", func(p parts) { p.x.Add(p.foreign.At(0)) }},
	{"another model", func(p parts) { p.Require(p.foreign.AllDifferent()) }},
	{"another model", func(p parts) { p.Require(p.foreign.Eq(1)) }},
	{"another model", func(p parts) { p.a.Eq(p.foreign) }},
	{"another model", func(p parts) { p.a.Element(p.foreign.At(0)) }},
	{"another model", func(p parts) { p.x.Eq(1).Or(p.foreign.At(0).Eq(1)) }},
	{"another model", func(p parts) { p.Minimize(p.foreign.MinNbDistinct()) }},

	{"the model is closed", func(p parts) { p.closed().Bool("y", 1) }},
	{"the model is closed", func(p parts) { p.closed().Require(p.x.Eq(1)) }},
	{"the model is closed", func(p parts) { p.closed().Maximize(p.x) }},
	{"the model is closed", func(p parts) { g := p.Minimize(p.x); p.closed(); g.Decimals(2) }},
	{"already in use", func(p parts) { s := p.System(); p.Require(s); s.Post(p.x.Eq(1)) }},
	{"posted to itself", func(p parts) { s := p.System(); s.Post(s) }},

	{"could overflow", func(p parts) { p.Var("y", builder.Range(0, 1<<62)) }},
	{"could overflow", func(p parts) { p.huge.Add(p.huge) }},
	{"could overflow", func(p parts) { p.x.Add(uint64(1) << 63) }},
	{"could overflow", func(p parts) { p.x.Mul(-1 << 63) }},
	{"Mul could overflow", func(p parts) { p.huge.Mul(p.x) }},
	{"Pow could overflow", func(p parts) { p.x.Pow(61) }},
	{"Pow could overflow", func(p parts) { p.x.Pow(1 << 62) }},
	{"could overflow", func(p parts) { p.huge.Eq(0).Weight(4) }},
	{"could overflow", func(p parts) { p.Objective(p.huge).Mul(p.a.MinNbDistinct()) }},
	{"CondSum could overflow", func(p parts) { p.open.CondSum([]int{1 << 60, 1 << 60}) }},
	{"MinAssignment could overflow", func(p parts) { p.open.MinAssignment([][]int{{1, 1<<63 - 1}}) }},
	{"within ±2^61", func(p parts) { p.a.AllPresent(builder.Range(-1<<63, 1<<63-1)) }},

	{"Div could divide by zero: its divisor, x, lies in -2..2", func(p parts) { p.huge.Div(p.x) }},
	{"Mod could divide by zero", func(p parts) { p.x.Mod(0) }},
	{"Div could divide by zero", func(p parts) { p.x.Div(p.Var("y", builder.Values(-1, 1)).Add(1)) }},
	{"exponent -1", func(p parts) { p.x.Pow(-1) }},
	{"the index, x, has 3 to choose from, but can point up to 2 before the first", func(p parts) { p.a.Element(p.x) }},
	{"the row, a[0], has 2 to choose from, but can point up to 1 past the last;", func(p parts) { p.grid.Element(p.a.At(0), 0) }},
	{"scale the data, as with int(math.Round(100*v)) for cents, and call Decimals", func(p parts) { p.x.Mul(2.5) }},
	{"the column", func(p parts) { p.grid.Element(0, 3) }},
	{"empty array", func(p parts) { p.Array().Element(0) }},
	{"empty array", func(p parts) { p.Array().Max() }},
	{"index 3 is out of range", func(p parts) { p.a.At(3) }},
	{"row 2 is out of range", func(p parts) { p.grid.At(2, 0) }},
	{"column -1 is out of range", func(p parts) { p.grid.Column(-1) }},
	{"does not fit", func(p parts) { p.a.Slice(2, 1) }},

	{"never negative", func(p parts) { p.x.Eq(1).Weight(p.x) }},
	{"must not be negative", func(p parts) { p.a.MinNbDistinctWeighted(builder.Range(0, 2), []int{1, -1, 1}) }},
	{"no weight for some values of a[0]", func(p parts) { p.a.MinNbDistinctWeighted(builder.Range(0, 1), []int{1, 1}) }},
	{"0 or 1, but a[0] lies in 0..2", func(p parts) { p.a.CondSum([]int{1, 2, 3}) }},
	{"has no site", func(p parts) { p.Array().MinAssignment(nil) }},
	{"of type float64", func(p parts) { p.x.Add(1.5) }},
	{"use its Truth", func(p parts) { p.x.Add(p.x.Eq(1)) }},
	{"use its Value", func(p parts) { p.x.Le(p.a.MinNbDistinct()) }},
	{"pick an element", func(p parts) { p.x.Add(p.a) }},
	{"with its And or its Or", func(p parts) { p.x.Eq(1).Or(p.a.Eq(1)) }},
	{"is nil", func(p parts) { p.Require(nil) }},
	{"never set", func(p parts) { p.Require(builder.Constraints{}) }},
	{"never set", func(p parts) { p.Require(builder.Expr{}.Add(1).Eq(2).Not()) }},
	{"19 decimals", func(p parts) { p.Minimize(p.x).Decimals(19) }},

	{"has no function", func(p parts) { p.a.CustomConstraint("mine", nil) }},
	{"has no name", func(p parts) { p.a.CustomObjective("", zero) }},
	{"never negative", func(p parts) { p.a.CustomConstraintWith(custom.Definition{Name: "mine", Min: -1}) }},
}

func TestMistakesNameTheirLine(t *testing.T) {
	for _, mistake := range mistakes {
		f := runtime.FuncForPC(reflect.ValueOf(mistake.make).Pointer())
		_, line := f.FileLine(f.Entry())
		t.Run(fmt.Sprint("line ", line), func(t *testing.T) {
			p := newParts()
			mistake.make(p)
			p.a.At(99) // only the first mistake counts
			model, err := p.Close()
			require.Nil(t, model)
			require.ErrorContains(t, err, fmt.Sprintf("mistake_test.go:%d: ", line))
			require.ErrorContains(t, err, mistake.want)
			require.ErrorContains(t, err, "; ", "it names a mend")
		})
	}
}

func TestMistakeAfterCloseReachesTheModel(t *testing.T) {
	p := newParts()
	model, err := p.Close()
	require.NoError(t, err)
	p.x.Div(0)
	require.True(t, errors.Is(model.Err(), p.Err()))
	require.ErrorContains(t, model.Err(), "divide by zero")
}

// Every method gets zero values, as its receiver or as its arguments.
func TestZeroValuesAreMistakesNotPanics(t *testing.T) {
	for _, zeroReceiver := range []bool{true, false} {
		p := newParts()
		receivers := []any{p.x, p.a, p.grid, p.x.Eq(1), p.a.Eq(1), p.a.MinNbDistinct(), p.System(), p.Minimize(p.x)}
		if !zeroReceiver {
			receivers = append(receivers, p.Model)
		}
		for _, receiver := range receivers {
			value := reflect.ValueOf(receiver)
			if zeroReceiver && value.Kind() == reflect.Pointer {
				value = reflect.New(value.Type().Elem())
			} else if zeroReceiver {
				value = reflect.Zero(value.Type())
			}
			for i := range value.NumMethod() {
				name := fmt.Sprintf("%T.%s", receiver, value.Type().Method(i).Name)
				var results []reflect.Value
				require.NotPanics(t, func() { results = value.Method(i).Call(zeroArguments(value.Method(i).Type())) }, name)
				if len(results) == 0 || !zeroReceiver {
					continue
				}
				if source, ok := results[0].Interface().(ls.Source); ok {
					require.Error(t, source.Term().Err(), name)
				}
			}
		}
	}
}

func zeroArguments(method reflect.Type) []reflect.Value {
	args := make([]reflect.Value, method.NumIn())
	for i := range args {
		switch kind := method.In(i); {
		case method.IsVariadic() && i == len(args)-1:
			args[i] = reflect.Zero(kind.Elem())
		case kind.Kind() == reflect.Func:
			args[i] = reflect.MakeFunc(kind, func([]reflect.Value) []reflect.Value { return []reflect.Value{reflect.Zero(kind.Out(0))} })
		default:
			args[i] = reflect.Zero(kind)
		}
	}
	return args
}

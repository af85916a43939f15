package builder_test

import (
	"github.com/lslua/lslua/builder"
)

func ExampleExpr_Add() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Add(y), x.Add(10))
	// Output: -5 3
}

func ExampleExpr_Sub() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Sub(y))
	// Output: -9
}

func ExampleExpr_Mul() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Mul(y), x.Mul(3))
	// Output: -14 -21
}

func ExampleExpr_Div() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Div(y))
	// Output: -3
}

func ExampleExpr_Mod() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Mod(y))
	// Output: -1
}

func ExampleExpr_Min() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Min(y, 0))
	// Output: -7
}

func ExampleExpr_Max() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Max(y, 0))
	// Output: 2
}

func ExampleExpr_Neg() {
	m := builder.New()
	x := fixed(m, "x", -7)
	printValues(m, x.Neg())
	// Output: 7
}

func ExampleExpr_Abs() {
	m := builder.New()
	x := fixed(m, "x", -7)
	printValues(m, x.Abs())
	// Output: 7
}

func ExampleExpr_Pow() {
	m := builder.New()
	x := fixed(m, "x", -7)
	printValues(m, x.Pow(2))
	// Output: 49
}

func ExampleModel_If() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, m.If(x.Lt(0), y, 100))
	// Output: 2
}

func ExampleArray_Sum() {
	m := builder.New()
	a := holding(m, 3, 1, 4)
	printValues(m, a.Sum())
	// Output: 8
}

func ExampleArray_WeightedSum() {
	m := builder.New()
	a := holding(m, 3, 1, 4)
	printValues(m, a.WeightedSum([]int{1, 10, 100}))
	// Output: 413
}

func ExampleArray_Min() {
	m := builder.New()
	a := holding(m, 3, 1, 4)
	printValues(m, a.Min())
	// Output: 1
}

func ExampleArray_Max() {
	m := builder.New()
	a := holding(m, 3, 1, 4)
	printValues(m, a.Max())
	// Output: 4
}

func ExampleArray_Element() {
	m := builder.New()
	a := holding(m, 3, 1, 4)
	i := fixed(m, "i", 2)
	prices := m.Array([]int{10, 20, 30})
	printValues(m, a.Element(i), prices.Element(i))
	// Output: 4 30
}

func ExampleMatrix_Element() {
	m := builder.New()
	from, to := fixed(m, "from", 1), fixed(m, "to", 0)
	distance := m.ConstMatrix([][]int{{0, 5}, {8, 0}})
	printValues(m, distance.Element(from, to))
	// Output: 8
}

func ExampleConstraint_Truth() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Lt(y).Truth(), x.Eq(y).Truth())
	// Output: 1 0
}

func ExampleConstraint_Violations() {
	m := builder.New()
	x, y := fixed(m, "x", -7), fixed(m, "y", 2)
	printValues(m, x.Eq(y).Violations().Add(1))
	// Output: 10
}

func ExampleObjective_Value() {
	m := builder.New()
	a := holding(m, 1, 1, 2)
	colors := a.MinNbDistinct()
	printValues(m, colors.Value(), colors.Cost())
	// Output: 2 -5
}

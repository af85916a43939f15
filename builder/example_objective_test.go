package builder_test

import (
	"github.com/lslua/lslua/builder"
)

func ExampleArray_MinNbDistinct() {
	m := builder.New()
	a := holding(m, 1, 1, 1, 2)
	printObjective(m, a.MinNbDistinct())
	// Output: value 2, cost -10, blame [1 1 1 3]
}

func ExampleArray_MinNbDistinctWeighted() {
	m := builder.New()
	a := holding(m, 1, 1, 2)
	printObjective(m, a.MinNbDistinctWeighted(builder.Range(1, 2), []int{3, 10}))
	// Output: value 2, cost 16, blame [3 3 10]
}

func ExampleArray_MaxNbDistinct() {
	m := builder.New()
	a := holding(m, 1, 1, 4)
	printObjective(m, a.MaxNbDistinct())
	// Output: value 2, cost 2, blame [1 1 0]
}

func ExampleArray_MaxNbDistinctWeighted() {
	m := builder.New()
	a := holding(m, 1, 1, 3)
	printObjective(m, a.MaxNbDistinctWeighted(builder.Range(1, 3), []int{1, 8, 27}))
	// Output: value 2, cost 8, blame [1 1 0]
}

func ExampleArray_CondSum() {
	m := builder.New()
	a := holding(m, 1, 0, 1)
	printObjective(m, a.CondSum([]int{5, 6, 7}))
	// Output: value 12, cost 12, blame [5 0 7]
}

func ExampleArray_MinAssignment() {
	m := builder.New()
	a := holding(m, 1, 0, 1)
	costs := [][]int{{4, 1, 9}, {8, 1, 2}, {6, 1, 3}} // a row for each client
	printObjective(m, a.MinAssignment(costs))
	// Output: value 9, cost 9, blame [4 0 5]
}

func ExampleModel_Objective() {
	m := builder.New()
	a := holding(m, 5, 5)
	printObjective(m, m.Objective(a.AllDifferent(), a.At(0).Mul(2)))
	// Output: value 11, cost 11, blame [11 1]
}

func ExampleObjective_Add() {
	m := builder.New()
	a := holding(m, 1, 1, 2)
	printObjective(m, a.MinNbDistinct().Add(a.AllDifferent()))
	// Output: value 3, cost -4, blame [2 2 2]
}

func ExampleObjective_Sub() {
	m := builder.New()
	a := holding(m, 5, 2)
	first, second := m.Objective(a.At(0)), m.Objective(a.At(1))
	printObjective(m, first.Sub(second))
	// Output: value 3, cost 3, blame [5 2]
}

func ExampleObjective_Mul() {
	m := builder.New()
	a := holding(m, 5, 2)
	first, second := m.Objective(a.At(0)), m.Objective(a.At(1))
	printObjective(m, first.Mul(second))
	// Output: value 10, cost 10, blame [10 10]
}

func ExampleObjective_Min() {
	m := builder.New()
	a := holding(m, 5, 2)
	first, second := m.Objective(a.At(0)), m.Objective(a.At(1))
	printObjective(m, first.Min(second))
	// Output: value 2, cost 2, blame [0 2]
}

func ExampleObjective_Max() {
	m := builder.New()
	a := holding(m, 5, 2)
	first, second := m.Objective(a.At(0)), m.Objective(a.At(1))
	printObjective(m, first.Max(second))
	// Output: value 5, cost 5, blame [5 0]
}

func ExampleObjective_Neg() {
	m := builder.New()
	a := holding(m, 1, 1, 2)
	printObjective(m, a.MinNbDistinct().Neg())
	// Output: value -2, cost 5, blame [1 1 2]
}

func ExampleArray_CustomObjective() {
	m := builder.New()
	a := holding(m, 3, 4)
	printObjective(m, a.CustomObjective("xor", func(v []int) int { return v[0] ^ v[1] }))
	// Output: value 7, cost 7, blame [7 7]
}

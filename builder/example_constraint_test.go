package builder_test

import (
	"github.com/lslua/lslua/builder"
)

func ExampleExpr_Eq() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Eq(a.At(1)))
	// Output: holds false, degree 3, blame [3 3]
}

func ExampleExpr_Ne() {
	m := builder.New()
	a := holding(m, 5, 5)
	printConstraint(m, a.At(0).Ne(a.At(1)))
	// Output: holds false, degree 1, blame [1 1]
}

func ExampleExpr_Le() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Le(a.At(1)))
	// Output: holds false, degree 3, blame [3 3]
}

func ExampleExpr_Lt() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Lt(a.At(1)))
	// Output: holds false, degree 4, blame [4 4]
}

func ExampleExpr_Ge() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Ge(7))
	// Output: holds false, degree 2, blame [2 0]
}

func ExampleExpr_Gt() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Gt(4))
	// Output: holds true, degree 0, blame [0 0]
}

func ExampleArray_AllDifferent() {
	m := builder.New()
	a := holding(m, 1, 1, 1, 2)
	printConstraint(m, a.AllDifferent())
	// Output: holds false, degree 2, blame [2 2 2 0]
}

func ExampleArray_AllPresent() {
	m := builder.New()
	a := holding(m, 1, 1, 2, 9)
	printConstraint(m, a.AllPresent(builder.Range(1, 4)))
	// Output: holds false, degree 2, blame [1 1 0 1]
}

func ExampleArray_Knapsack() {
	m := builder.New()
	a := holding(m, 0, 0, 1)
	weights, capacities := []int{4, 3, 5}, []int{5, 5}
	printConstraint(m, a.Knapsack(weights, builder.Range(0, 1), capacities))
	// Output: holds false, degree 2, blame [2 2 0]
}

func ExampleConstraint_And() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Eq(0).And(a.At(1).Eq(0)))
	// Output: holds false, degree 7, blame [5 2]
}

func ExampleConstraint_Or() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Eq(0).Or(a.At(1).Eq(0)))
	// Output: holds false, degree 2, blame [2 2]
}

func ExampleConstraint_Not() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.AllDifferent().Not())
	// Output: holds false, degree 1, blame [1 1]
}

func ExampleConstraint_Implies() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Eq(5).Implies(a.At(1).Eq(9)))
	// Output: holds false, degree 1, blame [1 1]
}

func ExampleConstraint_Weight() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(1).Eq(0).Weight(3))
	printConstraint(m, a.At(1).Eq(0).Weight(0))
	// Output:
	// holds false, degree 6, blame [0 6]
	// holds false, degree 0, blame [0 0]
}

func ExampleConstraint_Satisfaction() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, a.At(0).Eq(0).Satisfaction())
	// Output: holds false, degree 1, blame [1 0]
}

func ExampleConstraints_Exactly() {
	m := builder.New()
	a := holding(m, 2, 0, 0, 0)
	printConstraint(m, a.Eq(0).Exactly(a.At(0)))
	// Output: holds false, degree 1, blame [1 1 1 1]
}

func ExampleConstraints_AtMost() {
	m := builder.New()
	a := holding(m, 1, 1, 1, 0)
	printConstraint(m, a.Eq(1).AtMost(1))
	// Output: holds false, degree 2, blame [1 1 1 0]
}

func ExampleConstraints_AtLeast() {
	m := builder.New()
	a := holding(m, 1, 0, 0)
	printConstraint(m, a.Eq(1).AtLeast(2))
	// Output: holds false, degree 1, blame [0 1 1]
}

func ExampleConstraints_Or() {
	m := builder.New()
	a := holding(m, 4, 7)
	printConstraint(m, a.Eq(1).Or())
	// Output: holds false, degree 3, blame [3 3]
}

func ExampleModel_System() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, m.System().Post(a.Le(1)).PostWeighted(10, a.Sum().Eq(8)))
	// Output: holds false, degree 15, blame [14 11]
}

func ExampleModel_SatisfactionSystem() {
	m := builder.New()
	a := holding(m, 5, 2)
	printConstraint(m, m.SatisfactionSystem().Post(a.Le(1)).PostWeighted(10, a.Sum().Eq(0)))
	// Output: holds false, degree 12, blame [11 11]
}

func ExampleArray_CustomConstraint() {
	m := builder.New()
	a := holding(m, 3, 4)
	even := a.CustomConstraint("even sum", func(v []int) int { return (v[0] + v[1]) % 2 })
	printConstraint(m, even.Weight(5))
	// Output: holds false, degree 5, blame [5 5]
}

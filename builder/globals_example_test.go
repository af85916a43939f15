package builder_test

import (
	"fmt"
	"log"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// assigned closes a model, and gives its variables the values.
func assigned(m *builder.Model, values ...int) *ls.Model {
	model, err := m.Close()
	if err != nil {
		log.Fatal(err)
	}
	model.Assign(model.Variables(), values)
	return model
}

// printViolations prints the degree of the required constraints at the values, and the blame on each variable.
func printViolations(m *builder.Model, values ...int) {
	model := assigned(m, values...)
	var blame []int
	for _, x := range model.Variables() {
		blame = append(blame, model.Required().Blame(x))
	}
	fmt.Println("degree", model.Required().Violations(), "blame", blame)
}

func ExampleArray_Count() {
	m := builder.New()
	x := m.Int("x", 5, builder.Range(1, 9))
	model := assigned(m, 4, 7, 4, 7, 7)
	fmt.Println(model.Expr(x.Count(7)).Value(), model.Expr(x.Count(x.At(0))).Value())
	// Output: 3 2
}

func ExampleArray_CountIn() {
	m := builder.New()
	odd := m.Int("x", 4, builder.Range(1, 5)).CountIn(builder.Values(1, 3, 5))
	fmt.Println(assigned(m, 1, 2, 5, 5).Expr(odd).Value())
	// Output: 3
}

func ExampleArray_NValue() {
	m := builder.New()
	colors := m.Int("color", 5, builder.Range(1, 9)).NValue()
	fmt.Println(assigned(m, 2, 8, 2, 3, 8).Expr(colors).Value())
	// Output: 3
}

// One or two nights in five days.
func ExampleArray_CountBetween() {
	const off, day, night = 0, 1, 2
	m := builder.New()
	m.Require(m.Int("shift", 5, builder.Range(off, night)).CountBetween(builder.Values(night), 1, 2))
	printViolations(m, night, day, night, night, off)
	// Output: degree 1 blame [1 0 1 1 0]
}

// Two nurses by day, and one or two by night.
func ExampleArray_GlobalCardinality() {
	const off, day, night = 0, 1, 2
	m := builder.New()
	shift := m.Int("shift", 4, builder.Range(off, night))
	m.Require(shift.GlobalCardinality([]int{day, night}, []int{2, 1}, []int{2, 2}))
	printViolations(m, day, day, day, off)
	// Output: degree 2 blame [2 2 2 1]
}

// The room 0 stands for none.
func ExampleArray_AllDifferentExcept() {
	m := builder.New()
	m.Require(m.Int("room", 5, builder.Range(0, 3)).AllDifferentExcept(builder.Values(0)))
	printViolations(m, 0, 3, 0, 3, 1)
	// Output: degree 1 blame [0 1 0 1 0]
}

// Of any three cars in a row, at most one is of the classes 2 and 3, which have a sunroof.
func ExampleArray_Sequence() {
	m := builder.New()
	m.Require(m.Int("slot", 6, builder.Range(0, 3)).Sequence(builder.Values(2, 3), 3, 0, 1))
	printViolations(m, 0, 2, 3, 1, 0, 2)
	// Output: degree 2 blame [0 2 2 0 0 0]
}

func ExampleArray_Loads() {
	m := builder.New()
	machines := builder.Range(1, 2)
	load := m.Int("machine", 3, machines).Loads([]int{5, 3, 4}, machines)
	model := assigned(m, 1, 2, 1)
	fmt.Println(model.Expr(load.At(0)).Value(), model.Expr(load.At(1)).Value())
	// Output: 9 3
}

// Both bins have the same size, which is itself to be chosen.
func ExampleArray_BinPacking() {
	m := builder.New()
	bins := builder.Range(1, 2)
	bin, size := m.Int("bin", 3, bins), m.Var("size", builder.Range(1, 12))
	m.Require(bin.BinPacking([]int{5, 3, 4}, bins, size))
	printViolations(m, 1, 2, 1, 7)
	// Output: degree 2 blame [2 0 2 2]
}

func ExampleArray_BinPackingLoads() {
	m := builder.New()
	bins := builder.Range(1, 2)
	bin, load := m.Int("bin", 3, bins), m.Int("load", 2, builder.Range(0, 12))
	m.Require(bin.BinPackingLoads([]int{5, 3, 4}, bins, load))
	printViolations(m, 1, 2, 1, 9, 4)
	// Output: degree 1 blame [0 0 0 0 1]
}

func ExampleArray_Table() {
	m := builder.New()
	m.Require(m.Int("part", 3, builder.Range(1, 3)).Table([][]int{{1, 1, 2}, {2, 3, 3}, {3, 1, 1}}))
	printViolations(m, 2, 1, 3)
	// Output: degree 1 blame [0 1 0]
}

// A day shift never follows a night.
func ExampleArray_Regular() {
	const off, day, night = 0, 1, 2
	const rested, tired = 0, 1
	m := builder.New()
	m.Require(m.Int("shift", 5, builder.Range(off, night)).Regular(rested, []int{rested, tired}, [][]int{
		{rested, off, rested}, {rested, day, rested}, {rested, night, tired},
		{tired, off, rested}, {tired, night, tired},
	}))
	printViolations(m, day, night, day, off, night)
	// Output: degree 1 blame [0 1 1 0 0]
}

func ExampleArray_Inverse() {
	m := builder.New()
	job, worker := m.Int("job", 3, builder.Range(0, 2)), m.Int("worker", 3, builder.Range(0, 2))
	m.Require(job.Inverse(worker, 0))
	printViolations(m, 1, 2, 0, 2, 0, 0)
	// Output: degree 2 blame [0 1 0 0 0 1]
}

// The cities 1, 2, 3 and the cities 4, 5 make two tours where there should be one.
func ExampleArray_Circuit() {
	m := builder.New()
	m.Require(m.Int("next", 5, builder.Range(1, 5)).Circuit(1))
	printViolations(m, 2, 3, 1, 5, 4)
	// Output: degree 1 blame [0 0 0 1 1]
}

// The tour leaves out the cities 2 and 4.
func ExampleArray_Subcircuit() {
	m := builder.New()
	m.Require(m.Int("next", 5, builder.Range(1, 5)).Subcircuit(1))
	printViolations(m, 3, 2, 5, 4, 1)
	// Output: degree 0 blame [0 0 0 0 0]
}

// The first two tasks need four workers of three, for 100 units of time.
func ExampleArray_Cumulative() {
	m := builder.New()
	start := m.Int("start", 3, builder.Range(0, 1_000_000))
	m.Require(start.Cumulative([]int{500, 300, 200}, []int{2, 2, 1}, 3))
	printViolations(m, 0, 400, 600)
	// Output: degree 100 blame [100 100 0]
}

func ExampleArray_Disjunctive() {
	m := builder.New()
	m.Require(m.Int("start", 3, builder.Range(0, 20)).Disjunctive([]int{5, 3, 4}))
	printViolations(m, 0, 5, 6)
	// Output: degree 2 blame [0 2 2]
}

// Three squares of side 3.
func ExampleArray_NoOverlap2D() {
	m := builder.New()
	x, y := m.Int("x", 3, builder.Range(0, 9)), m.Int("y", 3, builder.Range(0, 9))
	m.Require(x.NoOverlap2D(y, 3, 3))
	printViolations(m, 0, 2, 5, 0, 1, 0)
	// Output: degree 2 blame [2 2 0 2 2 0]
}

func ExampleArray_LexLess() {
	m := builder.New()
	m.Require(m.Int("x", 3, builder.Range(0, 9)).LexLess([]int{4, 2, 5}))
	printViolations(m, 4, 5, 0)
	// Output: degree 3 blame [1 3 0]
}

func ExampleArray_LexLessEq() {
	m := builder.New()
	rows := m.Matrix("x", 2, 2, builder.Range(0, 1))
	m.Require(rows.Row(0).LexLessEq(rows.Row(1)))
	printViolations(m, 1, 0, 1, 0)
	// Output: degree 0 blame [0 0 0 0]
}

func ExampleArray_Increasing() {
	m := builder.New()
	m.Require(m.Int("x", 4, builder.Range(0, 9)).Increasing())
	printViolations(m, 1, 1, 6, 4)
	// Output: degree 2 blame [0 0 2 2]
}

func ExampleArray_StrictlyIncreasing() {
	m := builder.New()
	m.Require(m.Int("x", 4, builder.Range(0, 9)).StrictlyIncreasing())
	printViolations(m, 1, 1, 4, 6)
	// Output: degree 1 blame [1 1 0 0]
}

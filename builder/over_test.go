package builder_test

import (
	"fmt"

	"github.com/lslua/lslua/builder"
)

// A search that is given a closed model describes an object of its own over it.
func ExampleOver() {
	m := builder.New()
	x := m.Int("x", 3, builder.Range(2, 5))
	model, _ := m.Close()

	clone := model.Clone()
	over := builder.Over(clone)
	first := builder.FromTerm[builder.Expr](over, clone.Variables()[0].Term())
	total := over.Adopt(x).(builder.Array).Sum()
	clone.Variables()[0].Set(5)
	fmt.Println(clone.Expr(total.Mul(first)).Value(), over.Err())
	// Output: 45 <nil>
}

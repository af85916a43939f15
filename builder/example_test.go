package builder_test

import (
	"fmt"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// A model, and a min-conflict search written by hand.
func Example() {
	const n = 100
	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())
	model, err := m.Close()
	if err != nil {
		fmt.Println(err)
		return
	}

	model.Randomize(model.Variables())
	attacks := model.Required()
	for attacks.Violations() > 0 {
		q := ls.MostViolated(attacks)
		q.Set(ls.BestValue(attacks, q))
	}
	fmt.Println(attacks.Holds())
	// Output: true
}

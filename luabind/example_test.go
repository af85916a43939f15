package luabind_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/luabind"
)

func ExampleScript_Run() {
	script, err := luabind.Compile("coins.lua", `
		local m = ls.model()
		local count = m:int("count", 2, 0, 9)
		m:require(count:weighted_sum{5, 7}:eq(ls.params.amount))
		print(ls.solve(m).stop_reason)`)
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := script.Run(context.Background(), luabind.Host{Params: map[string]string{"amount": "29"}, Stdout: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Result.Solution.Named("count"))
	// Output:
	// solved
	// [3 2]
}

func ExampleScript_Search() {
	m := builder.New()
	m.Require(m.Int("seat", 10, builder.Range(1, 10)).AllDifferent())
	model, err := m.Close()
	if err != nil {
		log.Fatal(err)
	}
	script, err := luabind.Compile("descent.lua", `
		return function(walk)
		  local S = walk:model():required()
		  while walk:next() do
		    local x = ls.most_violated(S)
		    x:set(ls.best_value(S, x))
		  end
		end`)
	if err != nil {
		log.Fatal(err)
	}
	result, err := heuristics.Run(context.Background(), model, script.Search(luabind.Host{}))
	fmt.Println(result.Feasible, result.Iterations, err)
	// Output: true 9 <nil>
}

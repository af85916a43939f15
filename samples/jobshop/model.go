// Package jobshop schedules jobs, each a chain of operations on given machines, so that the last ends soonest.
package jobshop

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "jobshop",
	Summary: "job shop: order the operations on each machine for the least makespan",
	File:    "a JSPLIB instance",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	shop, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	horizon := 0
	for _, d := range shop.duration {
		horizon += d
	}

	m := builder.New()
	start := m.Int("start", len(shop.duration), builder.Range(0, horizon))
	end := start.Map(func(i int, s builder.Expr) builder.Expr { return s.Add(shop.duration[i]) })
	for i := range start.Len() {
		if i%shop.machines > 0 {
			m.Require(end.At(i - 1).Le(start.At(i)).Named("a job keeps its order"))
		}
	}
	m.Require(start.DisjunctiveOn(shop.duration, m.Array(shop.machine)).Named("machine"))
	m.Minimize(end.Max())
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: shop.print}, err
}

func (shop instance) print(w io.Writer, solution *ls.Solution) {
	const mostJobs = 100
	start := solution.Named("start")
	jobs := len(start) / shop.machines
	for job := range min(jobs, mostJobs) {
		sample.List(w, fmt.Sprintf("job %d starts at", job+1), start[job*shop.machines:][:shop.machines])
	}
	if jobs > mostJobs {
		fmt.Fprintf(w, "and %d more jobs; --json gives them all\n", jobs-mostJobs)
	}
}

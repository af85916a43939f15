// Package qap solves the quadratic assignment problem: give each item its own place, so that the flows between items,
// each times the distance between their places, sum to the least.
package qap

import (
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "qap",
	Summary: "quadratic assignment: place items so that heavy flows travel least",
	File:    "a QAPLIB instance (.dat)",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	q, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	n := len(q.flow)

	m := builder.New()
	p := m.Int("p", n, builder.Range(1, n))
	m.Require(p.AllDifferent().Named("one item to a place"))
	distance := m.ConstMatrix(q.distance)
	var trips []builder.Expr
	var flows []int
	for i, row := range q.foldedFlows() {
		for j, flow := range row {
			if flow != 0 {
				trips, flows = append(trips, distance.Element(p.At(i).Add(-1), p.At(j).Add(-1))), append(flows, flow)
			}
		}
	}
	m.Minimize(m.Array(trips).WeightedSum(flows))
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printPlaces}, err
}

// foldedFlows counts both directions as one where distances are symmetric, which halves the model.
func (q instance) foldedFlows() [][]int {
	folded := sample.Table(len(q.flow), len(q.flow))
	for i, row := range q.flow {
		for j, flow := range row {
			if q.distance[i][j] != q.distance[j][i] {
				return q.flow
			}
			folded[min(i, j)][max(i, j)] += flow
		}
	}
	return folded
}

func printPlaces(w io.Writer, solution *ls.Solution) {
	sample.List(w, "place of each item", solution.Named("p"))
}

package objective

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// withDistinctValue gives a cost the number of different values among the expressions as its value.
func withDistinctValue(cost ls.Term, exprs []ls.Term, trend engine.Trend) ls.Term {
	hull := engine.Hull(exprs)
	bounds := engine.Bounds{Lo: min(1, len(exprs)), Hi: min(len(exprs), hull.Hi-hull.Lo+1)}
	return engine.WithValue(cost, engine.New(engine.Expression, distinctOp{hull}, exprs, bounds), trend)
}

type distinctOp struct{ hull engine.Bounds }

func (distinctOp) Name() string { return "NbDistinct" }

func (distinctOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.NValue[ls.Term]{Vars: args}
}

func (op distinctOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &distinctNode{engine.NewTally(s, in, op.hull)}
}

type distinctNode struct{ tally engine.Tally }

func (n *distinctNode) Value(*engine.State) int { return valuesIn(&n.tally) }

func (n *distinctNode) Shift(s *engine.State, _, old, now int) int {
	left, met := n.tally.Leave(s, old), n.tally.Enter(s, now)
	return engine.Bit(met == 0) - engine.Bit(left == 0)
}

func valuesIn(tally *engine.Tally) (values int) {
	for _, count := range tally.Counts() {
		values += engine.Bit(count > 0)
	}
	return values
}

// weighing is the fixed part of an objective with a weight for each of some values.
// Its arguments are the expressions, and then the weights.
type weighing struct {
	values engine.Domain
	hull   engine.Bounds // of the expressions
	exprs  int
}

// weigh returns the weighing and its arguments, with a mistake among them if the weights do not fit.
func weigh(name string, exprs []ls.Term, values ls.Domain, weights []ls.Term) (weighing, []ls.Term) {
	args := slices.Concat(exprs, weights)
	if values.Size() != len(weights) {
		args = append(args, engine.Failf("%s has %d values, %v, but %d weights; give one for each", name, values.Size(), values, len(weights)))
	} else if least := engine.Hull(weights).Lo; least < 0 {
		args = append(args, engine.Failf("%s has a weight that can be as low as %d; weights must not be negative", name, least))
	}
	return weighing{engine.Domain(values), engine.Hull(exprs), len(exprs)}, args
}

// scales is the changing part of a weighing.
type scales struct {
	*weighing
	census  engine.Census
	weights []int // a copy of those inputs, by the index of the value
}

func (w *weighing) newScales(s *engine.State, in []engine.Input) scales {
	weights := make([]int, len(in)-w.exprs)
	for k := range weights {
		weights[k] = s.At(in[w.exprs+k])
	}
	return scales{w, engine.NewCensus(s, in[:w.exprs], w.hull), weights}
}

func (n *scales) weightOf(v int) int {
	if k := n.values.Index(v); k >= 0 {
		return n.weights[k]
	}
	return 0
}

// usesOf returns how many expressions have the value of the k-th weight.
func (n *scales) usesOf(k int) int {
	if v := n.values.At(k); v >= n.hull.Lo && v <= n.hull.Hi {
		return n.census.Count(v)
	}
	return 0
}

func (n *scales) Track(s *engine.State, l *engine.Ledger) { n.census.Track(s, l) }

// addSlope adds the row of a variable that the cost is linear in.
func addSlope(d *engine.Domain, slope int, row []int) {
	for i := range row {
		row[i] += slope * (d.At(i) - d.Min())
	}
}

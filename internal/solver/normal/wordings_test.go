package normal_test

import (
	"math/rand/v2"

	b "github.com/lslua/lslua/builder"
)

// A problem has several wordings, each of which states it over data from the same random stream.
// The first is an expert's.
type wording struct {
	name  string
	state func(m *b.Model, r *rand.Rand)
}

func numbers(r *rand.Rand, n, most int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = 1 + r.IntN(most)
	}
	return list
}

func table(r *rand.Rand, rows, columns, most int) (cells [][]int) {
	for range rows {
		cells = append(cells, numbers(r, columns, most))
	}
	return cells
}

func pairs(n int, visit func(i, j int)) {
	for j := range n {
		for i := range j {
			visit(i, j)
		}
	}
}

// oneHot declares n rows of k Booleans, of which one is 1.
func oneHot(m *b.Model, n, k int) b.Matrix {
	x := m.Matrix("x", n, k, b.Range(0, 1))
	for i := range n {
		if i%2 == 0 {
			m.Require(x.Row(i).Sum().Eq(1))
		} else {
			m.Require(x.Row(i).Eq(1).Exactly(1))
		}
	}
	return x
}

// edges visits those of a random graph that has no triangle.
func edges(r *rand.Rand, n int, visit func(i, j int)) {
	pairs(n, func(i, j int) {
		if r.IntN(3) > 0 && (i+j)%2 == 1 {
			visit(i, j)
		}
	})
}

const nodes, colours = 10, 5

func colouring(name string, differ func(m *b.Model, x, y b.Expr) b.Condition) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		c := m.Int("c", nodes, b.Range(0, colours-1))
		edges(r, nodes, func(i, j int) { m.Require(differ(m, c.At(i), c.At(j))) })
	}}
}

func colouringByValue(name string, notBoth func(x, y b.Constraint) b.Constraint) wording {
	return colouring(name, func(m *b.Model, x, y b.Expr) b.Condition {
		return m.ConstraintsOf(colours, func(v int) b.Constraint { return notBoth(x.Eq(v), y.Eq(v)) })
	})
}

func colouringByBooleans(name string, notBoth func(x, y b.Expr) b.Constraint) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		x := oneHot(m, nodes, colours)
		edges(r, nodes, func(i, j int) {
			m.Require(m.ConstraintsOf(colours, func(v int) b.Constraint { return notBoth(x.At(i, v), x.At(j, v)) }))
		})
	}}
}

func fewColours(name string, goal func(m *b.Model, c b.Array)) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		c := m.Int("c", nodes, b.Range(1, colours))
		edges(r, nodes, func(i, j int) { m.Require(c.At(i).Ne(c.At(j))) })
		goal(m, c)
	}}
}

func valuesInUse(name string, used func(c b.Array, v int) b.Expr) wording {
	return fewColours(name, func(m *b.Model, c b.Array) {
		m.Minimize(m.ArrayOf(colours, func(v int) b.Expr { return used(c, v+1) }).Sum())
	})
}

const board = 7

func queens(name string, peaceful func(m *b.Model, x, y b.Expr, i, j int)) wording {
	return wording{name, func(m *b.Model, _ *rand.Rand) {
		q := m.Int("q", board, b.Range(0, board-1))
		pairs(board, func(i, j int) { peaceful(m, q.At(i), q.At(j), i, j) })
	}}
}

func queensByBooleans(m *b.Model, _ *rand.Rand) {
	x := oneHot(m, board, board)
	for _, slope := range []int{0, 1, -1} {
		for line := -board; line < 2*board; line++ {
			sum := m.Const(0)
			for i := range board {
				if j := line - slope*i; j >= 0 && j < board {
					sum = sum.Add(x.At(i, j))
				}
			}
			m.Require(sum.Le(1))
		}
	}
}

const items, bins = 8, 4

func packing(name string, fits func(m *b.Model, x b.Array, weights, room []int)) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		fits(m, m.Int("x", items, b.Range(0, bins-1)), numbers(r, items, 9), numbers(r, bins, 20))
	}}
}

func packingByLoad(name string, load func(m *b.Model, x b.Array, weights []int, bin int) b.Expr) wording {
	return packing(name, func(m *b.Model, x b.Array, weights, room []int) {
		m.Require(m.ConstraintsOf(bins, func(k int) b.Constraint { return load(m, x, weights, k).Le(room[k]) }))
	})
}

func column(cells [][]int, k int) (list []int) {
	for _, row := range cells {
		list = append(list, row[k])
	}
	return list
}

func meeting(name string, once func(x, y b.Array) b.Constraint) wording {
	return wording{name, func(m *b.Model, _ *rand.Rand) {
		x := m.Matrix("x", 3, 4, b.Range(0, 3))
		pairs(3, func(g, h int) { m.Require(once(x.Row(g), x.Row(h))) })
	}}
}

func cover(name string, priced func(m *b.Model, x b.Array, need, under, over []int) b.Operand) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		m.Minimize(priced(m, m.Int("x", items, b.Range(0, 3)), numbers(r, 3, 3), numbers(r, 3, 9), []int{10, 11, 12}))
	}}
}

func coverByCount(name string, count func(x b.Array, v int) b.Expr) wording {
	return cover(name, func(m *b.Model, x b.Array, need, under, over []int) b.Operand {
		soft := m.System()
		for k := range need {
			soft.PostWeighted(under[k], count(x, k+1).Ge(need[k])).PostWeighted(over[k], count(x, k+1).Le(need[k]))
		}
		return soft
	})
}

const cities = 9

func tour(name string, leg func(m *b.Model, d [][]int, from, to b.Expr) b.Expr) wording {
	return wording{name, func(m *b.Model, r *rand.Rand) {
		d, v := table(r, cities, cities, 99), m.Int("v", cities, b.Range(0, cities-1))
		pairs(cities, func(i, j int) { m.Require(v.At(i).Ne(v.At(j))) })
		m.Minimize(v.Map(func(i int, at b.Expr) b.Expr { return leg(m, d, at, v.At((i+1)%cities)) }).Sum())
	}}
}

func allInterval(name string, differ func(m *b.Model, gap func(i int) b.Expr)) wording {
	return wording{name, func(m *b.Model, _ *rand.Rand) {
		v := m.Int("v", 6, b.Range(0, 5))
		differ(m, func(i int) b.Expr { return v.At(i + 1).Sub(v.At(i)).Abs() })
	}}
}

var problems = map[string][]wording{
	"colouring": {
		colouring("ne", func(_ *b.Model, x, y b.Expr) b.Condition { return x.Ne(y) }),
		colouring("not eq", func(_ *b.Model, x, y b.Expr) b.Condition { return x.Eq(y).Not() }),
		colouring("lt or gt", func(_ *b.Model, x, y b.Expr) b.Condition { return x.Lt(y).Or(x.Gt(y)) }),
		colouring("two differ", func(m *b.Model, x, y b.Expr) b.Condition { return m.Array(x, y).AllDifferent() }),
		colouringByValue("implies", func(x, y b.Constraint) b.Constraint { return x.Implies(y.Not()) }),
		colouringByValue("not and", func(x, y b.Constraint) b.Constraint { return x.And(y).Not() }),
		colouringByValue("truths", func(x, y b.Constraint) b.Constraint { return x.Truth().Add(y.Truth()).Lt(2) }),
		colouringByBooleans("sums", func(x, y b.Expr) b.Constraint { return x.Add(y).Le(1) }),
		colouringByBooleans("products", func(x, y b.Expr) b.Constraint { return x.Mul(y).Eq(0) }),
		colouringByBooleans("clauses", func(x, y b.Expr) b.Constraint { return x.Eq(0).Or(y.Eq(0)) }),
	},
	"few colours": {
		fewColours("distinct", func(m *b.Model, c b.Array) { m.Minimize(c.MinNbDistinct()) }),
		fewColours("highest", func(m *b.Model, c b.Array) { m.Minimize(c.Max()) }),
		fewColours("bound", func(m *b.Model, c b.Array) {
			z := m.Var("z", b.Range(0, colours))
			m.Require(c.Le(z))
			m.Minimize(z)
		}),
	},
	"values in use": {
		fewColours("n value", func(m *b.Model, c b.Array) { m.Minimize(c.NValue()) }),
		valuesInUse("count", func(c b.Array, v int) b.Expr { return c.Count(v).Gt(0).Truth() }),
		valuesInUse("not none", func(c b.Array, v int) b.Expr { return c.Count(v).Ne(0).Truth() }),
		valuesInUse("capped", func(c b.Array, v int) b.Expr { return c.Eq(v).Truths().Sum().Min(1) }),
		valuesInUse("or", func(c b.Array, v int) b.Expr { return c.Eq(v).Or().Truth() }),
		valuesInUse("max", func(c b.Array, v int) b.Expr { return c.Eq(v).Truths().Max() }),
	},
	"queens": {
		{"globals", func(m *b.Model, _ *rand.Rand) {
			q := m.Int("q", board, b.Range(0, board-1))
			m.Require(q.AllDifferent(), q.PlusIndex(1).AllDifferent(), q.PlusIndex(-1).AllDifferent())
		}},
		queens("distances", func(m *b.Model, x, y b.Expr, i, j int) { m.Require(x.Ne(y), x.Sub(y).Abs().Ne(j-i)) }),
		queens("views", func(m *b.Model, x, y b.Expr, i, j int) {
			m.Require(x.Lt(y).Or(y.Lt(x)), x.Add(i).Ne(y.Add(j)), x.Sub(y).Ne(i-j))
		}),
		queens("max", func(m *b.Model, x, y b.Expr, i, j int) {
			m.Require(x.Sub(y).Abs().Gt(0), x.Sub(y).Max(y.Sub(x)).Ne(j-i))
		}),
		{"booleans", queensByBooleans},
	},
	"all interval": {
		allInterval("global", func(m *b.Model, gap func(int) b.Expr) { m.Require(m.ArrayOf(5, gap).AllDifferent()) }),
		allInterval("pairs", func(m *b.Model, gap func(int) b.Expr) { pairs(5, func(i, j int) { m.Require(gap(i).Ne(gap(j))) }) }),
	},
	"distance": {
		colouring("abs", func(_ *b.Model, x, y b.Expr) b.Condition { return x.Sub(y).Abs().Eq(2) }),
		colouring("or", func(_ *b.Model, x, y b.Expr) b.Condition { return x.Sub(y).Eq(2).Or(x.Add(2).Eq(y)) }),
	},
	"packing": {
		packing("global", func(m *b.Model, x b.Array, weights, room []int) {
			m.Require(x.Knapsack(weights, b.Range(0, bins-1), room))
		}),
		packing("loads", func(m *b.Model, x b.Array, weights, room []int) {
			m.Require(x.Loads(weights, b.Range(0, bins-1)).Le(room))
		}),
		packingByLoad("truths", func(_ *b.Model, x b.Array, weights []int, k int) b.Expr { return x.Eq(k).Truths().WeightedSum(weights) }),
		packingByLoad("ifs", func(m *b.Model, x b.Array, weights []int, k int) b.Expr {
			load := m.Const(0)
			for i, w := range weights {
				load = load.Add(m.If(x.At(i).Ne(k), 0, w))
			}
			return load
		}),
	},
	"open bins": {
		packing("global", func(m *b.Model, x b.Array, weights, _ []int) {
			room := m.Bool("open", bins).Map(func(_ int, open b.Expr) b.Expr { return open.Mul(20) })
			m.Require(x.BinPacking(weights, b.Range(0, bins-1), room))
		}),
		packing("truths", func(m *b.Model, x b.Array, weights, _ []int) {
			open := m.Bool("open", bins)
			m.Require(m.ConstraintsOf(bins, func(k int) b.Constraint { return open.At(k).Mul(20).Ge(x.Eq(k).Truths().WeightedSum(weights)) }))
		}),
	},
	"assignment": {
		{"global", func(m *b.Model, r *rand.Rand) {
			weights, costs, x := table(r, items, bins, 9), table(r, items, bins, 999), m.Int("x", items, b.Range(0, bins-1))
			m.Require(x.KnapsackByBin(weights, b.Range(0, bins-1), numbers(r, bins, 20)))
			m.Minimize(x.Map(func(i int, bin b.Expr) b.Expr { return m.Array(costs[i]).Element(bin) }).Sum())
		}},
		{"booleans", func(m *b.Model, r *rand.Rand) {
			weights, costs, x := table(r, items, bins, 9), table(r, items, bins, 999), oneHot(m, items, bins)
			for k, room := range numbers(r, bins, 20) {
				m.Require(x.Column(k).WeightedSum(column(weights, k)).Le(room))
			}
			m.Minimize(m.ArrayOf(items, func(i int) b.Expr { return x.Row(i).WeightedSum(costs[i]) }).Sum())
		}},
	},
	"meeting": {
		meeting("cardinality", func(x, y b.Array) b.Constraint { return x.Eq(y).AtMost(1) }),
		meeting("sum", func(x, y b.Array) b.Constraint { return x.Eq(y).Truths().Sum().Le(1) }),
		meeting("apart", func(x, y b.Array) b.Constraint { return x.Ne(y).Truths().Sum().Gt(2) }),
		meeting("by value", func(x, y b.Array) b.Constraint {
			met := x.Eq(0).Truths().Map(func(p int, here b.Expr) b.Expr {
				both := here.Mul(y.At(p).Eq(0).Truth())
				for v := 1; v < 4; v++ {
					both = both.Add(x.At(p).Eq(v).And(y.At(p).Eq(v)).Truth())
				}
				return both
			})
			return met.Sum().Le(1)
		}),
	},
	"cover": {
		cover("global", func(m *b.Model, x b.Array, need, under, over []int) b.Operand {
			return m.System().Post(x.PricedCardinality([]int{1, 2, 3}, need, need, under, over))
		}),
		coverByCount("counts", func(x b.Array, v int) b.Expr { return x.Count(v) }),
		coverByCount("truths", func(x b.Array, v int) b.Expr { return x.Eq(v).Truths().Sum() }),
	},
	"quotas": {
		packing("global", func(m *b.Model, x b.Array, _, _ []int) {
			m.Require(x.GlobalCardinality([]int{0, 1, 2}, []int{2, 1, 0}, []int{2, 3, 1}))
		}),
		packing("mixed", func(m *b.Model, x b.Array, _, _ []int) {
			m.Require(x.Eq(0).Exactly(2), x.Count(1).Between(1, 3), x.Ne(2).AtLeast(items-1))
		}),
	},
	"tour": {
		{"successors", func(m *b.Model, r *rand.Rand) {
			d, next := table(r, cities, cities, 99), m.Int("next", cities, b.Range(0, cities-1))
			m.Require(next.Circuit(0))
			m.Minimize(next.Map(func(i int, to b.Expr) b.Expr { return m.Array(d[i]).Element(to) }).Sum())
		}},
		tour("matrix in a loop", func(m *b.Model, d [][]int, from, to b.Expr) b.Expr { return m.ConstMatrix(d).Element(from, to) }),
		tour("flat index", func(m *b.Model, d [][]int, from, to b.Expr) b.Expr {
			return m.Array(m.ConstMatrix(d).Flat()).Element(from.Mul(cities).Add(to))
		}),
		tour("table of tables", func(m *b.Model, d [][]int, from, to b.Expr) b.Expr {
			return m.ArrayOf(cities, func(i int) b.Expr { return m.Array(d[i]).Element(to) }).Element(from)
		}),
	},
}

// oddities have no expert's wording to be compared with.
var oddities = []wording{
	{"path from a depot", func(m *b.Model, r *rand.Rand) {
		d, v := m.ConstMatrix(table(r, cities+1, cities+1, 99)), m.Int("v", cities, b.Range(1, cities))
		stops := m.Array(0, v, 0)
		m.Require(v.AllDifferent())
		m.Minimize(m.ArrayOf(cities+1, func(i int) b.Expr { return d.Element(stops.At(i), stops.At(i+1)) }).Sum().Mul(3).Add(7))
	}},
	{"tour from a given city", func(m *b.Model, r *rand.Rand) {
		d, v := m.ConstMatrix(table(r, cities, cities, 99)), m.Int("v", cities, b.Range(1, cities))
		m.Require(v.AllDifferent(), v.At(2).Eq(4))
		m.Maximize(v.Map(func(i int, at b.Expr) b.Expr { return d.Element(at.Sub(1), v.At((i+1)%cities).Sub(1)) }).Sum())
	}},
	{"sudoku with each pair once", func(m *b.Model, _ *rand.Rand) {
		x := m.Int("x", 81, b.Range(1, 9))
		pairs(81, func(i, j int) {
			if i/9 == j/9 || i%9 == j%9 || i/27 == j/27 && i%9/3 == j%9/3 {
				m.Require(x.At(i).Ne(x.At(j)))
			}
		})
	}},
	{"clique with strays and weights", func(m *b.Model, _ *rand.Rand) {
		x := m.Int("x", 9, b.Range(1, 5))
		pairs(8, func(i, j int) { m.Require(x.At(i).Ne(x.At(j)).Weight(2), x.At(j).Ne(x.At(i))) })
		m.Require(x.At(8).Sub(x.At(0)).Abs().Ne(1), x.At(1).Ne(x.At(2)))
	}},
	{"items that may stay out", func(m *b.Model, r *rand.Rand) {
		x, weights := m.Matrix("x", items, bins, b.Range(0, 1)), numbers(r, items, 9)
		m.Require(m.ConstraintsOf(items, func(i int) b.Constraint { return x.Row(i).Count(1).Le(1) }))
		m.Require(m.ConstraintsOf(bins, func(k int) b.Constraint { return x.Column(k).WeightedSum(weights).Le(12) }))
		m.Maximize(x.Flat().CondSum(numbers(r, items*bins, 50)))
	}},
	{"highest bin", func(m *b.Model, r *rand.Rand) {
		x := m.Int("x", items, b.Range(0, bins-1))
		m.Require(x.BinPacking(numbers(r, items, 9), b.Range(0, bins-1), 20))
		m.Minimize(x.Max().Add(5))
	}},
	{"automaton over one-hot rows", func(m *b.Model, _ *rand.Rand) {
		x := oneHot(m, items, bins)
		word := m.ArrayOf(items, func(i int) b.Expr { return x.Row(i).WeightedSum([]int{0, 1, 2, 3}) })
		m.Require(word.Regular(0, []int{0}, [][]int{{0, 0, 0}, {0, 5, 0}, {0, 3, 1}, {1, 1, 0}}))
	}},
}

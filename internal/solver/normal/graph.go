package normal

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// vertex is an expression, by its number, plus a constant. It is packed so that vertices sort by their numbers,
// and that adding to one adds to its constant.
type vertex int64

// widestShift and heaviest bound the constants and weights of the disequalities that a graph takes.
const widestShift, heaviest = 1 << 28, 1 << 16

func vertexOf(id int32, offset int) vertex { return vertex(id)<<32 + vertex(offset) }
func (v vertex) offset() int               { return int(int32(v)) }
func (v vertex) id() int32                 { return int32((v - vertex(v.offset())) >> 32) }

// arc says that an expression differs from a vertex.
type arc struct {
	to      vertex
	part    int32
	left    int32 // its weight, less that of the cliques that it lies in
	covered bool
}

// edge says that x differs from y+shift.
type edge struct{ x, y, shift, part int32 }

// graph has the disequalities among the parts of a conjunction. It has one arc for each, from either end.
type graph struct {
	arcs  [][]arc // by number, in rising order
	edges []edge
	work  int // left for finding cliques
	spare [2][]vertex
}

// graphOf reads the disequalities among normal parts. It returns nil if they are too few for a clique.
func (r *rewriter) graphOf(list *conjuncts) *graph {
	const workEach = 64 // for an edge
	g := &graph{}
	for i, p := range list.parts {
		if p.weight > 0 && p.weight <= heaviest && engine.KindOf(p.term) == engine.Constraint {
			mark := len(r.atoms)
			if len(g.edges) == cap(g.edges) {
				g.edges = roomier(g.edges, 2*(len(list.parts)-i))
			}
			g.edges = r.appendEdges(g.edges, p.term, int32(i))
			r.atoms = r.atoms[:mark]
		}
	}
	if len(g.edges) < fewestGathered {
		return nil
	}
	all := engine.NewLists(len(r.terms), func(add func(int32, arc)) {
		for _, e := range g.edges {
			weight := int32(list.parts[e.part].weight)
			add(e.x, arc{to: vertexOf(e.y, int(e.shift)), part: e.part, left: weight})
			add(e.y, arc{to: vertexOf(e.x, -int(e.shift)), part: e.part, left: weight})
		}
	})
	g.arcs, g.work = make([][]arc, len(r.terms)), workEach*len(g.edges)
	for id := range g.arcs {
		var fits bool
		if g.arcs[id], fits = withoutRepeats(all.Of(id)); !fits {
			return nil
		}
	}
	return g
}

// withoutRepeats sorts arcs, and adds up the weights of equal ones, unless those grow too large.
func withoutRepeats(arcs []arc) (kept []arc, fits bool) {
	slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.to, b.to) })
	kept = arcs[:0]
	for _, a := range arcs {
		if last := len(kept) - 1; last < 0 || kept[last].to != a.to {
			kept = append(kept, a)
		} else if kept[last].left += a.left; kept[last].left > heaviest {
			return nil, false
		}
	}
	return kept, true
}

// appendEdges adds the one or two disequalities, if any, whose degrees add up to that of c.
func (r *rewriter) appendEdges(edges []edge, c ls.Term, part int32) []edge {
	f, isRow := r.rowOf(c)
	if !isRow || f.Comparison == problem.Equal || f.Comparison == problem.AtMost && !isBit(c) {
		return edges
	}
	l, distance := r.readRow(f, true), 0
	if len(l.atoms) == 1 {
		a := l.atoms[0]
		distance = -a.coef * l.constant
		if f.Comparison == problem.AtMost { // only "at least 1" will do
			distance = engine.Bit(a.coef == -1 && l.constant == 1) - 1
		}
		if _, isAbs := engine.OpOf(a.term).(engine.Magnitude); !isAbs || a.test || engine.Abs(a.coef) != 1 || distance < 0 {
			return edges
		}
		l = r.readOne(engine.Args(a.term)[0], true)
	} else if f.Comparison == problem.AtMost {
		return edges
	}
	x, y, ok := l.difference()
	if !ok && len(f.Vars) == 2 && len(l.atoms) > 1 && f.Comparison == problem.Unequal && isCompound(f.Vars[0]) && isCompound(f.Vars[1]) {
		_, left := engine.Split(f.Vars[0])
		_, right := engine.Split(f.Vars[1])
		x, y, l.constant, distance, ok = f.Vars[0], f.Vars[1], left-right, 0, true
	}
	if !ok || engine.Abs(l.constant) > widestShift || distance > widestShift {
		return edges
	}
	e := edge{r.number(x), r.number(y), int32(-l.constant - distance), part}
	if e.x == e.y {
		return edges
	}
	edges = append(edges, e)
	if distance > 0 {
		e.shift += int32(2 * distance)
		edges = append(edges, e)
	}
	return edges
}

func isCompound(t ls.Term) bool {
	_, constant := engine.Constant(t)
	return !constant
}

// neighbours appends to into those of the candidates that differ from v.
func (g *graph) neighbours(into, candidates []vertex, v vertex) []vertex {
	arcs, shift := g.arcs[v.id()], vertex(v.offset())
	g.work -= len(arcs)
	for _, c := range candidates {
		for len(arcs) > 0 && arcs[0].to+shift < c {
			arcs = arcs[1:]
		}
		if len(arcs) > 0 && arcs[0].to+shift == c {
			into = append(into, c)
		}
	}
	return into
}

// grow returns a maximal clique, in rising order, around the edge from an expression to a vertex. Of a few candidates,
// it always takes in the one that keeps most of the others.
func (g *graph) grow(from int32, to vertex) []vertex {
	const mostTried = 6
	var candidates []vertex
	for _, a := range g.arcs[from] {
		candidates = append(candidates, a.to)
	}
	clique := []vertex{vertexOf(from, 0), to}
	candidates = g.neighbours(candidates[:0], candidates, to)
	for len(candidates) > 0 {
		best, kept, tried := candidates[0], g.spare[0][:0], g.spare[1]
		for _, c := range candidates[:min(len(candidates), mostTried)] {
			tried = g.neighbours(tried[:0], candidates, c)
			if len(tried) > len(kept) {
				best, kept, tried = c, tried, kept
			}
			if len(kept) == len(candidates)-1 {
				break
			}
		}
		clique, candidates = append(clique, best), append(candidates[:0], kept...)
		g.spare = [2][]vertex{kept, tried}
	}
	slices.Sort(clique)
	return clique
}

// eachArc visits the arcs within a clique.
func (g *graph) eachArc(clique []vertex, visit func(*arc)) {
	for _, v := range clique {
		arcs, shift := g.arcs[v.id()], vertex(v.offset())
		for _, w := range clique {
			for w != v && arcs[0].to+shift < w {
				arcs = arcs[1:]
			}
			if w != v {
				visit(&arcs[0])
			}
		}
	}
}

// component lists the expressions that disequalities join to one, and marks them as seen.
func (g *graph) component(first int32, seen []bool) []int32 {
	seen[first] = true
	ids := []int32{first}
	for next := 0; next < len(ids); next++ {
		for _, a := range g.arcs[ids[next]] {
			if id := a.to.id(); !seen[id] {
				seen[id], ids = true, append(ids, id)
			}
		}
	}
	slices.Sort(ids)
	return ids
}

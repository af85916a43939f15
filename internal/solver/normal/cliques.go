package normal

import (
	"cmp"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// correction is what the user's disequalities count beyond the constraints that stand for them: pairs times the number
// of pairs of equal terms, less repeats times the degree of their AllDifferent.
type correction struct {
	terms          []ls.Term
	pairs, repeats int
}

type clique struct {
	members []vertex
	weight  int32
	part    int32 // the first that it covers
}

// mergeCliques replaces disequalities by AllDifferent constraints, wherever a connected set of them is made of cliques.
// A graph that merely has cliques, as any dense one does, stays: a binary network serves it faster.
func (r *rewriter) mergeCliques(list *conjuncts) (corrections []correction) {
	g := r.graphOf(list)
	if g == nil {
		return nil
	}
	seen, merged := make([]bool, len(g.arcs)), make([]bool, len(g.arcs))
	var cliques []clique
	for id := range g.arcs {
		if seen[id] || len(g.arcs[id]) < 2 {
			continue
		}
		ids := g.component(int32(id), seen)
		cover := g.cover(ids)
		for _, member := range ids {
			merged[member] = cover != nil
		}
		cliques = append(cliques, cover...)
	}
	for _, e := range g.edges {
		if merged[e.x] {
			list.parts[e.part].weight = 0
		}
	}
	for _, c := range cliques {
		terms := r.views(c.members)
		list.put(c.part, constraint.AllDifferent(terms), int(c.weight))
		corrections = append(corrections, correction{terms, int(c.weight), int(c.weight)})
	}
	for id, arcs := range g.arcs {
		for _, a := range arcs {
			if !merged[id] || a.left == 0 || a.to.id() < int32(id) {
				continue
			}
			pair := r.views([]vertex{vertexOf(int32(id), 0), a.to})
			if a.covered {
				corrections = append(corrections, correction{terms: pair, pairs: int(a.left)})
			} else {
				list.put(a.part, constraint.Ne(pair[0], pair[1]), int(a.left))
			}
		}
	}
	return corrections
}

func (r *rewriter) views(vertices []vertex) []ls.Term {
	terms := make([]ls.Term, len(vertices))
	for i, v := range vertices {
		terms[i] = r.view(v.id(), v.offset()-vertices[0].offset())
	}
	return terms
}

// cover returns cliques that have nearly all the edges of a component, or nil.
func (g *graph) cover(ids []int32) (cliques []clique) {
	const (
		// A variable's row of deltas takes one pass for each of its cliques.
		mostCliquesEach = 8
		// One edge in so many may be left over, and a few more may be while the search is under way.
		strayShare, fewStrays = 8, 8
	)
	covered, strays := 0, 0
	for _, id := range ids {
		for i := range g.arcs[id] {
			if a := &g.arcs[id][i]; a.covered || a.to.id() < id {
				continue
			}
			c := clique{members: g.grow(id, g.arcs[id][i].to), weight: math.MaxInt32, part: math.MaxInt32}
			size, fresh := len(c.members), 0
			g.eachArc(c.members, func(a *arc) {
				if !a.covered {
					fresh, c.weight, c.part = fresh+1, min(c.weight, a.left), min(c.part, a.part)
				}
			})
			slight := slices.ContainsFunc(c.members, func(v vertex) bool { return (size-1)*mostCliquesEach < len(g.arcs[v.id()]) })
			if size < fewestGathered || slight || 2*fresh < size*(size-1) {
				strays++
			} else {
				g.eachArc(c.members, func(a *arc) { a.covered, a.left = true, a.left-c.weight })
				cliques, covered = append(cliques, c), covered+fresh/2
			}
			if strays > fewStrays+covered/strayShare || g.work < 0 {
				return nil
			}
		}
	}
	if strays > covered/strayShare || g.uneven(ids) > covered {
		return nil
	}
	return cliques
}

// uneven counts the arcs whose weight is not that of their cliques. Where most are, the user meant their weights.
func (g *graph) uneven(ids []int32) (arcs int) {
	for _, id := range ids {
		for _, a := range g.arcs[id] {
			arcs += engine.Bit(a.covered && a.left != 0)
		}
	}
	return arcs
}

// overfull looks among disequalities for a clique with more members than values, and returns its AllDifferent.
func (r *rewriter) overfull(list *conjuncts) (ls.Term, bool) {
	const seedsEach = 2 // edges of each expression that a clique is grown from
	g := r.graphOf(list)
	if g == nil {
		return ls.Term{}, false
	}
	var crowded []int32
	for id, arcs := range g.arcs {
		if len(arcs) > 1 && len(arcs) >= valuesOf(r.views([]vertex{vertexOf(int32(id), 0)})) {
			crowded = append(crowded, int32(id))
		}
	}
	byDegree := func(a, b int32) int { return cmp.Compare(len(g.arcs[b]), len(g.arcs[a])) }
	slices.SortStableFunc(crowded, byDegree)
	for _, id := range crowded {
		seeds := slices.Clone(g.arcs[id])
		slices.SortStableFunc(seeds, func(a, b arc) int { return byDegree(a.to.id(), b.to.id()) })
		for _, a := range seeds[:seedsEach] {
			if terms := r.views(g.grow(id, a.to)); len(terms) > valuesOf(terms) {
				return constraint.AllDifferent(terms), true
			}
		}
		if g.work < 0 {
			break
		}
	}
	return ls.Term{}, false
}

// valuesOf bounds the number of values that the terms have between them.
func valuesOf(terms []ls.Term) int {
	first, isLeaf := engine.LeafOf(terms[0])
	if isLeaf && !slices.ContainsFunc(terms, func(t ls.Term) bool {
		x, ok := engine.LeafOf(t)
		return !ok || x.Offset != first.Offset || !x.Domain.Equal(*first.Domain)
	}) {
		return first.Domain.Size()
	}
	hull := engine.Hull(terms)
	return hull.Hi - hull.Lo + 1
}

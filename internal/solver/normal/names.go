package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// names numbers expressions. A variable has its index. Small expressions that are spelt alike have one number,
// since people write them out anew in each round of a loop.
type names struct {
	variables int
	terms     []ls.Term // by number
	byTerm    map[ls.Term]int32
	byShape   map[uint64][]int32
}

// number returns that of t without its offset.
func (n *names) number(t ls.Term) int32 {
	if n.terms == nil {
		n.terms, n.byTerm, n.byShape = make([]ls.Term, n.variables), map[ls.Term]int32{}, map[uint64][]int32{}
	}
	t, _ = engine.Split(t)
	if x, isLeaf := engine.LeafOf(t); isLeaf {
		n.terms[x.Node] = t
		return x.Node
	}
	next := int32(len(n.terms))
	if engine.TreeSize(t) > small {
		if id, known := n.byTerm[t]; known {
			return id
		}
		n.byTerm[t] = next
	} else {
		const mostCompared = 16
		shape := shapeOf(t)
		like := n.byShape[shape]
		for _, id := range like[max(0, len(like)-mostCompared):] {
			if alike(n.terms[id], t) {
				return id
			}
		}
		n.byShape[shape] = append(like, next)
	}
	n.terms = append(n.terms, t)
	return next
}

// view returns the expression with a number, plus a constant.
func (n *names) view(id int32, offset int) ls.Term { return engine.Offset(n.terms[id], offset) }

func shapeOf(t ls.Term) uint64 {
	_, offset := engine.Split(t)
	hash := engine.Mix(0, offset)
	if x, isLeaf := engine.LeafOf(t); isLeaf {
		return engine.Mix(hash, int(x.Node))
	}
	if value, _, isTest := engine.ValueTestOf(t); isTest {
		hash = engine.Mix(hash, value)
	}
	for _, a := range engine.Args(t) {
		hash = engine.Mix(hash, int(shapeOf(a)))
	}
	return hash
}

func alike(a, b ls.Term) bool {
	if a == b {
		return true
	}
	_, first := engine.Split(a)
	_, second := engine.Split(b)
	return first == second && engine.TreeSize(a) > 0 && engine.KindOf(a) == engine.KindOf(b) && sameOp(a, b) &&
		slices.EqualFunc(engine.Args(a), engine.Args(b), alike)
}

func sameOp(a, b ls.Term) bool {
	if op, shared := engine.OpOf(a).(engine.Shareable); shared {
		return engine.OpOf(b) == engine.Op(op)
	}
	f, first := sumOf(a)
	g, second := sumOf(b)
	return first && second && f.Constant == g.Constant && slices.Equal(f.Coefs, g.Coefs)
}

// sumOf is [problem.Describe] for a plain sum, without the allocation.
func sumOf(t ls.Term) (problem.Sum[ls.Term], bool) {
	coefs, constant, ok := engine.SumOf(t)
	return problem.Sum[ls.Term]{Vars: engine.Args(t), Coefs: coefs, Constant: constant}, ok
}

// canTake reports whether v lies in the domain of t if that is a variable, or else within its bounds.
func canTake(t ls.Term, v int) bool {
	if x, isLeaf := engine.LeafOf(t); isLeaf {
		return x.Domain.Contains(v - x.Offset)
	}
	lo, hi := t.Bounds()
	return lo <= v && v <= hi
}

func isBit(t ls.Term) bool { return engine.BoundsOf(t) == engine.Bounds{Hi: 1} }

func isLeaf(t ls.Term) bool {
	_, ok := engine.LeafOf(t)
	return ok
}

package tactic

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// rule is a constraint as a search counts it.
type rule struct {
	structure.Constraint
	// scale multiplies its degree, so that one move's worth of violation counts about the same in every rule.
	scale int
	bound ls.Constraint // without any weight; nil until asked for
}

// balance scales the first n constraints by their grains. Otherwise one that counts minutes would outweigh
// hundreds that count shifts. It reports whether any scale is other than 1.
func balance(constraints []structure.Constraint, n int) (rules []rule, rescaled bool) {
	const (
		tolerance     = 8 // grains that differ by less are left as the user wrote them
		greatestScale = 1 << 12
		room          = 1 << 58 // for the sum of the scaled degrees
	)
	rules = make([]rule, len(constraints))
	coarsest := 1
	for i, c := range constraints {
		rules[i] = rule{Constraint: c, scale: 1}
		if i < n {
			rules[i].scale = grain(c.Term, 0)
			coarsest = max(coarsest, rules[i].scale)
		}
	}
	for i := range rules[:n] {
		r := &rules[i]
		_, degree := r.Term.Bounds()
		r.scale = min(coarsest/r.scale, greatestScale, room/len(rules)/max(degree, 1)/max(r.Weight, 1))
		if r.scale < tolerance {
			r.scale = 1
		}
		rescaled = rescaled || r.scale > 1
	}
	return rules, rescaled
}

// grain estimates how much a term changes when one of its variables takes the next value. It is at least 1.
func grain(t ls.Term, depth int) int {
	const deepest = 5 // each level looks at a few operands, so this bounds the work
	lo, hi := t.Bounds()
	if hi-lo <= 1 || depth > deepest || len(engine.Args(t)) == 0 {
		return 1
	}
	base, _ := engine.Split(t)
	operands := func(terms []ls.Term, coef func(i int) int) int {
		return typical(len(terms), func(i int) int {
			if _, constant := engine.Constant(terms[i]); constant {
				return 0
			}
			return engine.Abs(coef(i)) * grain(terms[i], depth+1)
		})
	}
	size := 1
	switch f := problem.Describe(engine.Aliased(base)).(type) {
	case problem.Sum[ls.Term]:
		size = operands(f.Vars, f.Coef)
	case problem.Linear[ls.Term]:
		size = operands(f.Vars, func(i int) int { return f.Coefs[i] })
	case problem.Abs[ls.Term]:
		size = grain(f.X, depth+1)
	case problem.Lookup[ls.Term]:
		size = spread(f.Entries)
	case problem.Lookup2D[ls.Term]:
		size = spread(f.Entries)
	case problem.Load[ls.Term]:
		size = typical(len(f.Vars), f.Weight)
	case problem.Packing[ls.Term]:
		size = typical(len(f.Weights), func(i int) int { return f.Weights[i] })
	}
	return max(1, min(size, hi-lo))
}

// typical returns the median of those among a few evenly spaced sizes that are not 0, or 0.
func typical(n int, size func(i int) int) int {
	const sampled = 3
	var room [sampled]int
	sizes := room[:0]
	for k := range min(n, sampled) {
		if s := size(k * n / min(n, sampled)); s > 0 {
			sizes = append(sizes, s)
		}
	}
	if len(sizes) == 0 {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

// spread returns how far the entries of a table typically lie from its first.
func spread(entries []int) int {
	return typical(len(entries)-1, func(i int) int { return engine.Abs(entries[i+1] - entries[0]) })
}

package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Increasing holds if no expression is less than the one before it. Its degree is the sum of the drops,
// and it blames each expression for the drops on its two sides.
func Increasing(exprs []ls.Term) ls.Term { return chain(exprs, Le) }

// StrictlyIncreasing is [Increasing] where each expression must exceed the one before it.
func StrictlyIncreasing(exprs []ls.Term) ls.Term { return chain(exprs, Lt) }

// chain needs no node of its own: a move wakes two relations, and the compiler fuses those as it does any others.
func chain(exprs []ls.Term, relate func(l, r ls.Term) ls.Term) ls.Term {
	if bad, failed := engine.Failed(exprs...); failed {
		return bad
	}
	var links []ls.Term
	for i := 1; i < len(exprs); i++ {
		links = append(links, relate(exprs[i-1], exprs[i]))
	}
	return And(links)
}

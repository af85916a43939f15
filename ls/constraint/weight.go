package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Weight multiplies the degree and the blame of c by the expression w, which must never be negative.
// It leaves the truth of c as it is, even at weight 0.
func Weight(c, w ls.Term) ls.Term { return engine.Weighted(c, w) }

// Satisfaction caps the degree of c, and its blame on each variable, at 1.
func Satisfaction(c ls.Term) ls.Term { return engine.Satisfaction(c) }

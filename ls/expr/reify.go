package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Truth returns 1 while the constraint c holds, and 0 otherwise.
func Truth(c ls.Term) ls.Term { return engine.Truth(c) }

// Cost returns an objective's cost, or a constraint's degree, as an expression.
func Cost(o ls.Term) ls.Term { return engine.AsExpression(o) }

// Value returns an objective's value as an expression.
func Value(o ls.Term) ls.Term { return engine.AsExpression(engine.Value(o)) }

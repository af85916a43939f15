package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Truth returns 1 while the constraint c holds, and 0 otherwise.
func Truth(c ls.Term) ls.Term { return core.Truth(c) }

// Cost returns an objective's cost, or a constraint's degree, as an expression.
func Cost(o ls.Term) ls.Term { return core.AsExpression(o) }

// Value returns an objective's value as an expression.
func Value(o ls.Term) ls.Term { return core.AsExpression(core.Value(o)) }

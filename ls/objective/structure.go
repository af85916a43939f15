package objective

import "github.com/lslua/lslua/ls/internal/core"

func (distinctOp) Pattern(args []core.Term) core.Pattern { return core.DistinctPattern(args) }

package objective

import "github.com/lslua/lslua/internal/engine"

func (distinctOp) Pattern(args []engine.Term) engine.Pattern { return engine.DistinctPattern(args) }

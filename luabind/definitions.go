package luabind

import (
	_ "embed"
)

//go:embed ls.d.lua
var definitions string

// Definitions returns the annotations from which the Lua language server (LuaLS) completes and checks scripts.
func Definitions() string { return definitions }

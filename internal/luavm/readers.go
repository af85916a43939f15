package luavm

import lua "github.com/yuin/gopher-lua"

// Readers are the functions that read data files.
var Readers = map[string]lua.LGFunction{}

var _ = guessWarner

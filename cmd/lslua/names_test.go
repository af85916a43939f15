package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	inFolder(t, "names.lua", `local m, name = ls.model(), "two\n\27[31m"
		local x, g = m:var("x" .. name, 1, 2), m:matrix("g" .. name, 2, 2, 0, 1)
		m:require(x:eq(3):named(name), g:flat():custom_constraint(name, function() return tonumber(arg[1]) end))`)
	for _, rest := range []string{"0", "1 --explain", "0 --profile cpu", "2e10"} {
		e := lslua(t, "run --iterations 10 names.lua "+rest)
		assert.Contains(t, e.stdout+e.stderr, "two��[31m", rest)
		assert.NotContains(t, e.stdout+e.stderr, "\x1b", rest)
	}
}

func TestScriptsWarnOnStandardError(t *testing.T) {
	inFolder(t, "pin.lua", `local m = ls.model() local x = m:var("x", 1, 2) m:close() x:pin(nil)`)
	assert.Contains(t, expect(t, 0, "run pin.lua --json").stderr, "pin.lua:1: warning: pin: argument 1 (v) is nil")
}

//go:build unix

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestChildProcessesPrintWhereTheScriptDoes(t *testing.T) {
	inFolder(t, "children.lua", `
os.execute("echo executed")
local sorter = io.popen("sort", "w")
sorter:write("b\n", "a\n")
print(sorter:close())
local source = io.popen("echo one; echo two; exit 3")
print(source:read("*l"), source:read("*a") == "two\n", io.close(source))
ls.model():var("x", 1, 2)`)
	const printed = "executed\na\nb\n0\none\ttrue\t3\n"
	assert.Contains(t, expect(t, 0, "run children.lua").stdout, printed)
	e := expect(t, 0, "run children.lua --json")
	assert.Len(t, outcomes(t, e.stdout), 1)
	assert.Equal(t, printed, e.stderr)
}

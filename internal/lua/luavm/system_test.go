package luavm_test

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/lua/luavm"
)

func TestLuaPathServesTrustedScriptsOnly(t *testing.T) {
	library := filepath.Join(folderWith(t, map[string]string{"far.lua": "return 'far'", "both.lua": "return 'far'"}), "?.lua")
	options := luavm.Options{Trusted: true, Dir: folderWith(t, map[string]string{"both.lua": "return 'near'"})}
	for luaPath, want := range map[string]string{library: "far\tnear", library + ";;": "far\tfar", ";;" + library: "far\tnear"} {
		t.Setenv("LUA_PATH", luaPath)
		assert.Equal(t, want, output(t, options, `print(require "far", require "both")`), luaPath)
	}
	assert.Equal(t, "\tfalse", output(t, luavm.Options{}, `print(package.path, (pcall(require, "far")))`))
}

func TestOnlyTextFilesLoseTheirCarriageReturns(t *testing.T) {
	path := filepath.Join(folderWith(t, map[string]string{"f": "ab\r\n"}), "f")
	assert.Equal(t, "2\t2\t3", output(t, luavm.Options{Trusted: true, Args: []string{path}},
		`print(#io.lines(arg[1])(), #io.open(arg[1]):read(), #io.open(arg[1], "rb"):read())`))
}

func TestDateModifiers(t *testing.T) {
	assert.Equal(t, "9.9. 01 09", output(t, luavm.Options{Trusted: true}, `print(os.date("!%-d.%-m. %Ey %Od", 1e9))`))
}

func TestPipesThatAreLeftOpenAreFinished(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are a Unix shell's")
	}
	var out strings.Builder
	s := newState(t, luavm.Options{Trusted: true, Stdout: &out})
	require.NoError(t, runIn(s, `assert(io.popen("exit 3"):close() == 3) io.popen("sort", "w"):write(io.popen("echo b; echo a"):read("*a"))`))
	s.Close()
	assert.Equal(t, "a\nb\n", out.String())
}

package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sized = `local m = ls.model()
m:require(m:int("x", 3, 1, 3):all_different():named("size"))
ls.search(m, function(walk) local _ = ls.params.late; walk:run("tabu") end)`

func TestUnreadParamIsNamed(t *testing.T) {
	inFolder(t, "sized.lua", sized, "search.lua", `local _, _ = ls.params.tenure, "word" return ls.tabu()`)
	const warning = " had no effect: nothing in this run read it\n"
	assert.Equal(t, "lslua: -p size"+warning, expect(t, 0, "run sized.lua -p size=3 -p late=1").stderr)
	assert.Empty(t, expect(t, 0, "run sized.lua -p late=1 --threads 2").stderr)
	assert.Equal(t, "lslua: -p word"+warning, expect(t, 0, "sample queens -p n=5 -p tenure=2 -p word=1 --search search.lua").stderr)
	assert.Contains(t, expect(t, 0, "run sized.lua late=1").stderr, "write -p late=1")
}

func TestReportReplacesOnlyAPage(t *testing.T) {
	inFolder(t, "sized.lua", sized)
	assert.Contains(t, expect(t, 2, "run sized.lua --report sized.lua").stderr, "no HTML page")
	kept, err := os.ReadFile("sized.lua")
	require.NoError(t, err)
	assert.Equal(t, sized, string(kept))
	assert.Contains(t, expect(t, 2, "run sized.lua --report .").stderr, "that is a folder")
	for range 2 {
		expect(t, 0, "run sized.lua --report out.html")
	}
}

func TestScriptWithoutRunGetsTheCommand(t *testing.T) {
	assert.Contains(t, expect(t, 2, "model.lua").stderr, "write lslua run model.lua")
}

func TestFileLeftOpenKeepsWhatWasWritten(t *testing.T) {
	inFolder(t, "log.lua", `local log = io.open("log.txt", "w") log:setvbuf("full") log:write("kept")`)
	expect(t, 0, "run log.lua")
	text, err := os.ReadFile("log.txt")
	require.NoError(t, err)
	assert.Equal(t, "kept", string(text))
}

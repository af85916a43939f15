package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// asCommand makes the test binary stand in for lslua, for the tests that need a process.
const asCommand = "LSLUA_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

type ending struct {
	status         int
	stdout, stderr string
}

// lslua runs a command line, which is split at spaces.
func lslua(t *testing.T, line string) ending { return lsluaReading(t, line, "") }

func lsluaReading(t *testing.T, line, input string) ending {
	var stdout, stderr strings.Builder
	status := execute(t.Context(), strings.Fields(line), strings.NewReader(input), &stdout, &stderr)
	return ending{status, stdout.String(), stderr.String()}
}

// expect runs a command line that must end with the given status.
func expect(t *testing.T, status int, line string) ending {
	t.Helper()
	e := lslua(t, line)
	require.Equal(t, status, e.status, "lslua %s\n%s%s", line, e.stdout, e.stderr)
	return e
}

// outcome is a line of --json, or a saved file.
type outcome struct {
	Status     string
	StopReason string `json:"stop_reason"`
	Violations int
	Objective  json.Number
	Iterations int
	Seed       int
	Solution   map[string]any
}

func outcomes(t *testing.T, text string) (list []outcome) {
	t.Helper()
	for line := range strings.Lines(text) {
		var o outcome
		require.NoError(t, json.Unmarshal([]byte(line), &o), line)
		list = append(list, o)
	}
	return list
}

func only(t *testing.T, text string) outcome {
	t.Helper()
	list := outcomes(t, text)
	require.Len(t, list, 1)
	return list[0]
}

// inFolder moves the test to a new folder that has the given files, as names and texts in turn.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		write(t, files[i], files[i+1])
	}
}

func write(t *testing.T, path, text string) {
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestBadUsage(t *testing.T) {
	inFolder(t, "mine.lua", "", "broken.lua", "local x =\n= 1", "raises.lua", "\nerror('no')", "text.json", "hello")
	for line, want := range map[string]string{
		"smaple":                               "sample",
		"sample quens":                         `did you mean "queens"?`,
		"sample party -p perods=3":             `did you mean "periods"?`,
		"run queens -p nn=3":                   `did you mean "n"?`,
		"sample queens -p n":                   "expected KEY=VALUE",
		"sample queens -p n=many":              "-p n=many",
		"sample queens n=8":                    "write -p n=8",
		"sample queens a b":                    `also got "b"`,
		"sample queens --search min-conflikt":  `did you mean "min-conflict"?`,
		"sample queens --search mien.lua":      `did you mean "mine.lua"?`,
		"sample queens --search broken.lua":    "broken.lua:2:",
		"sample queens --search raises.lua":    "raises.lua:2: no",
		"sample queens --sed 1":                `did you mean "--seed"?`,
		"sample queens -time 1s":               `did you mean "--time"?`,
		"sample queens --seed -1":              "from 0 up",
		"sample queens --time soon":            "such as 500ms",
		"sample queens --time -1s":             "cannot be negative",
		"sample queens --iterations -1":        "cannot be negative",
		"sample queens --iterations 1.5":       "whole number",
		"sample queens --threads 0":            "from 1 to",
		"sample queens --runs 0":               "1 or more",
		"sample queens --profile disk":         "cpu, mem or trace",
		"sample qap -p target=low":             "give a number",
		"sample tsp absent.tsp":                "absent.tsp",
		"sample queens --start absent.json":    "absent.json",
		"sample queens --start text.json":      "text.json:1:",
		"sample queens --evaluate a --runs 2":  "does not go with",
		"sample queens --report absent/a.html": "no folder absent",
		"sample queens --report a --save ./a":  "another name",
		"run":                                  "needs a Lua file",
		"run mine":                             `did you mean "mine.lua"?`,
		"run broken.lua":                       "broken.lua:2:",
		"run raises.lua --json":                "raises.lua:2: no",
		"copy quens":                           `did you mean "queens"?`,
		"copy queens mine.lua":                 "mine.lua exists",
	} {
		e := lslua(t, line)
		assert.Equal(t, 2, e.status, line)
		assert.Contains(t, e.stderr, want, line)
		assert.Empty(t, e.stdout, line)
	}
}

func TestHelp(t *testing.T) {
	for _, command := range []string{"", "run", "sample", "repl", "copy", "definitions"} {
		assert.Contains(t, expect(t, 0, command+" --help").stdout, "Examples:")
	}
	assert.Regexp(t, `^lslua version v\d`, expect(t, 0, "--version").stdout)
	assert.Contains(t, expect(t, 0, "sample party --help").stdout, "-p periods=")
	for _, name := range sampleNames() {
		assert.Contains(t, "\n"+expect(t, 0, "sample").stdout, "\n"+name+" ")
	}
}

func TestCopyAndDefinitions(t *testing.T) {
	inFolder(t)
	assert.Contains(t, expect(t, 0, "copy").stdout, "queens")
	expect(t, 0, "copy queens")
	assert.Equal(t, expect(t, 0, "copy queens.lua -").stdout, read(t, "queens.lua"))
	assert.Equal(t, outcomes(t, expect(t, 0, "run queens --json").stdout), outcomes(t, expect(t, 0, "run queens.lua --json").stdout))
	assert.Contains(t, expect(t, 0, "definitions").stdout, "---@meta")
}

func TestRepl(t *testing.T) {
	e := lsluaReading(t, "repl -p n=3", `local m = ls.model()
local x = m:var("x", 1, 9)
for i = 1, ls.params.n do
  m:require(x:ge(3 * i))
end
ls.solve(m, {iterations = 100}).feasible, x:value()`)
	assert.Equal(t, 0, e.status, e.stderr)
	assert.True(t, strings.HasSuffix(e.stdout, "true\t9\n"), e.stdout)

	e = lsluaReading(t, "repl", "error('first')\r\n1 + 1\r\n")
	assert.Equal(t, ending{2, "2\n", "input:1: first\nlslua: 1 of the inputs failed\n"}, e)
	assert.Equal(t, 2, lsluaReading(t, "repl", "if true then").status)
	assert.Equal(t, ending{}, lsluaReading(t, "repl", "os.exit()\nprint(1)"))
}

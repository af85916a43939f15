package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/samples"
	"github.com/lslua/lslua/scripts"
)

// testdata/release1.txt is what presentNames gave at release 1. No line may ever leave it.
func TestEveryNameOfRelease1IsStillThere(t *testing.T) {
	released, present := strings.Split(strings.TrimSpace(read(t, "testdata/release1.txt")), "\n"), presentNames(t)
	require.Greater(t, len(released), 700)
	for _, name := range released {
		assert.True(t, present[strings.TrimSpace(name)], "release 1 had: %s", name)
	}
}

type nameSet map[string]bool

func (s nameSet) add(format string, args ...any) { s[fmt.Sprintf(format, args...)] = true }

func presentNames(t *testing.T) nameSet {
	names := nameSet{}
	names.addCommand(newRootCommand())
	names.addBundled()
	names.addDefinitions(expect(t, 0, "definitions").stdout)
	names.addLua(t)
	names.addJSON(t)
	return names
}

func (s nameSet) addCommand(cmd *cobra.Command) {
	s.add("command %s", cmd.CommandPath())
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		s.add("flag %s --%s", cmd.CommandPath(), f.Name)
		if f.Shorthand != "" {
			s.add("flag %s -%s for --%s", cmd.CommandPath(), f.Shorthand, f.Name)
		}
	})
	for _, child := range cmd.Commands() {
		s.addCommand(child)
	}
}

func (s nameSet) addBundled() {
	for _, sample := range samples.All() {
		s.add("sample %s", sample.Name)
		for _, p := range sample.Params {
			s.add("sample %s -p %s", sample.Name, p.Name)
		}
	}
	for _, name := range heuristics.Names() {
		s.add("search %s", name)
	}
	for _, script := range scripts.Models() {
		s.add("script %s", script.Name)
	}
	for _, script := range scripts.Searches() {
		s.add("search %s.lua", script.Name)
	}
}

var definition = regexp.MustCompile(`(?m)^(?:---@(class|field|operator) ([\w.]+)|(function) ([\w.:]+))`)

// addDefinitions adds the classes with their methods, which a test of luabind holds to the bindings.
func (s nameSet) addDefinitions(text string) {
	class := ""
	for _, match := range definition.FindAllStringSubmatch(text, -1) {
		switch kind, name := match[1]+match[3], match[2]+match[4]; kind {
		case "class":
			class = name
		case "function":
			s.add("function %s", name)
		default:
			s.add("%s %s.%s", kind, class, name)
		}
	}
}

func (s nameSet) addLua(t *testing.T) {
	line := "run " + filepath.Join("testdata", "names.lua")
	require.NoError(t, fs.WalkDir(scripts.Files(), "lslua", func(path string, _ fs.DirEntry, err error) error {
		if module, isLua := strings.CutSuffix(path, ".lua"); isLua {
			line += " " + strings.ReplaceAll(module, "/", ".")
		}
		return err
	}))
	for name := range strings.Lines(expect(t, 0, line).stdout) {
		s.add("lua %s", strings.TrimSpace(name))
	}
}

func (s nameSet) addJSON(t *testing.T) {
	addFields := func(prefix, text string) {
		var fields map[string]any
		require.NoError(t, json.Unmarshal([]byte(text), &fields), text)
		for name, value := range fields {
			s.add("%s %s %T", prefix, name, value)
		}
	}
	inFolder(t, "levels.lua", `local m = ls.model() m:minimize(m:var("x", 0, 1)) m:maximize(m:var("y", 0, 1))`)
	addFields("json", expect(t, 0, "run levels.lua --json --iterations 10 --save best.json").stdout)
	addFields("saved", read(t, "best.json"))
	for _, name := range sampleNames() {
		var line struct{ Solution json.RawMessage }
		require.NoError(t, json.Unmarshal([]byte(lslua(t, "sample "+name+" --json --iterations 0 --threads 1").stdout), &line), name)
		addFields("json of "+name, string(line.Solution))
	}
}

package cmdline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
	"github.com/lslua/lslua/scripts"
)

// Search is what --search names. Its zero value is Solve.
type Search struct {
	Func heuristics.Search
	// Script is nil unless the search is in Lua.
	Script *luabind.Script
}

// FindSearch returns a search of package heuristics, a Lua file or a bundled script, which runs with the host.
func FindSearch(name string, host luabind.Host) (*Search, error) {
	names := heuristics.Names()
	switch {
	case name == "auto":
		return &Search{}, nil
	case slices.Contains(names, name):
		search, err := heuristics.Named(name)
		return &Search{Func: search}, err
	}
	script, _, err := findScript(name, scripts.Search)
	if errors.Is(err, fs.ErrNotExist) {
		known := slices.Concat(names, scriptsBeside(name))
		for _, bundled := range scripts.Searches() {
			known = append(known, bundled.Name+".lua")
		}
		return nil, fmt.Errorf("there is no search %q%s\nGive a Lua file, or one of: %s", name, suggest.Hint(name, known), strings.Join(names, ", "))
	} else if err != nil {
		return nil, err
	}
	return &Search{script.Search(host), script}, nil
}

// Run is heuristics.Run with the search, or heuristics.Solve.
func (s Search) Run(ctx context.Context, model *ls.Model, options ...heuristics.Option) (heuristics.Result, error) {
	if s.Func == nil {
		return heuristics.Solve(ctx, model, options...)
	}
	return heuristics.Run(ctx, model, s.Func, options...)
}

// Host returns what the command gives to every script, which it trusts.
func Host(params map[string]string, prints io.Writer) luabind.Host {
	return luabind.Host{Params: params, Stdout: prints, Trusted: true, Modules: scripts.Files()}
}

// FindModel returns the script that `run` names, and whether it is a bundled one.
func FindModel(name string) (*luabind.Script, bool, error) {
	script, bundled, err := findScript(name, scripts.Model)
	if !errors.Is(err, fs.ErrNotExist) {
		return script, bundled, err
	}
	if _, isSearch := scripts.Search(name); isSearch {
		return nil, false, fmt.Errorf("%s is a search, not a model; use it as in lslua run party --search %[1]s", name)
	}
	hint := suggest.Hint(name, slices.Concat(scriptsBeside(name), ScriptNames(scripts.Models())))
	return nil, false, fmt.Errorf("there is no script %q%s\nGive a Lua file, or one of: %s", name, hint, strings.Join(ScriptNames(scripts.Models()), ", "))
}

// findScript prefers a file to a bundled script of the same name.
func findScript(name string, bundle func(string) (scripts.Script, bool)) (script *luabind.Script, bundled bool, err error) {
	path, err := textfile.Find("", name)
	info, _ := os.Stat(path)
	if found, ok := bundle(name); ok && (info == nil || info.IsDir()) {
		script, err = luabind.Compile(found.Name+".lua", found.Source)
		return script, true, err
	}
	if err == nil {
		script, err = luabind.Load(path)
	}
	return script, false, err
}

// scriptsBeside lists the Lua files in the folder of a path.
func scriptsBeside(path string) (paths []string) {
	dir, _ := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(dir))
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), ".lua") {
			paths = append(paths, dir+entry.Name())
		}
	}
	return paths
}

// ScriptNames returns the names of bundled scripts.
func ScriptNames(list []scripts.Script) (names []string) {
	for _, script := range list {
		names = append(names, script.Name)
	}
	return names
}

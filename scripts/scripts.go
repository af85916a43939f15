// Package scripts holds the Lua models and searches that are built into the lslua command.
// Each is a plain script, meant to be copied and changed.
package scripts

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *.lua lslua searches/*.lua
var files embed.FS

// Script is a bundled script.
type Script struct {
	// Name is what the command line calls it.
	Name string
	// Summary is its first line of comment.
	Summary string
	Source  string
}

// Files returns every bundled file. The scripts find their shared modules there, so give it to require.
func Files() fs.FS { return files }

// Models returns the scripts that state and solve a problem, in the order of their names.
func Models() []Script { return list("*.lua") }

// Searches returns the scripts that search a model which they are given, in the order of their names.
func Searches() []Script { return list("searches/*.lua") }

// Model finds a model by its name, with or without ".lua".
func Model(name string) (Script, bool) { return find(Models(), name) }

// Search finds a search by its name, with or without ".lua".
func Search(name string) (Script, bool) { return find(Searches(), name) }

func find(among []Script, name string) (Script, bool) {
	for _, script := range among {
		if script.Name == strings.TrimSuffix(name, ".lua") {
			return script, true
		}
	}
	return Script{}, false
}

func list(pattern string) []Script {
	// Embedded files cannot fail to be listed or read.
	paths, _ := fs.Glob(files, pattern)
	found := make([]Script, len(paths))
	for i, file := range paths {
		source, _ := files.ReadFile(file)
		first, _, _ := strings.Cut(string(source), "\n")
		found[i] = Script{
			Name:    strings.TrimSuffix(path.Base(file), ".lua"),
			Summary: strings.TrimLeft(first, "- "), Source: string(source),
		}
	}
	return found
}

// Command apicheck lists the changes from one copy of a module to another that could break a program, by apidiff.
//
// On its own, apidiff takes a type that has moved to another package for a new one, and does not look into the
// internal types that a public package shows. Within one package it follows such types, and compares their members.
// So each copy is first made into one package.
package main

import (
	"errors"
	"fmt"
	"go/types"
	"log"
	"os"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: apicheck OLD-FOLDER NEW-FOLDER")
	}
	// With -trimpath, the build cache serves the old copy in any folder.
	old, oldErr := load(os.Args[1], "-trimpath")
	now, nowErr := load(os.Args[2])
	if err := errors.Join(oldErr, nowErr); err != nil {
		log.Fatal(err)
	}
	breaks := 0
	for _, change := range apidiff.Changes(old, now).Changes {
		if !change.Compatible {
			breaks++
			fmt.Println(change.Message)
		}
	}
	if breaks > 0 {
		log.Fatal("These changes break programs that were written against the release.")
	}
	fmt.Printf("All %d exported names of the release are compatible.\n", old.Scope().Len())
}

// load returns all that the module in a folder exports, as one package.
func load(dir string, flags ...string) (*types.Package, error) {
	const mode = packages.NeedName | packages.NeedTypes | packages.NeedModule
	loaded, err := packages.Load(&packages.Config{Dir: dir, Mode: mode, BuildFlags: flags}, "./...")
	if err != nil {
		return nil, err
	}
	if len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
		return nil, fmt.Errorf("%s has no module that compiles", dir)
	}
	m := newMerger(loaded[0].Module.Path)
	for _, p := range loaded {
		if p.Name != "main" && isPublic(p.PkgPath) {
			m.add(p.Types)
		}
	}
	return m.merged, nil
}

func isPublic(path string) bool { return !strings.Contains(path+"/", "/internal/") }

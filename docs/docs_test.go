// Package docs_test runs the code in the README and the manual. What follows a block's opening fence says how:
//
//	go, lua       a whole program, which must exit with 0; a Go one starts with "package main"
//	go fragment   not run, and likewise for lua
//	lua search    run as the --search of a sample
//	sh run        lslua commands, one a line and without quotes, which must exit with 0 or 1
//	text output   the standard output of the block before
//	file=NAME     after any language: saved under that name for this and later blocks of the page
package docs_test

import (
	"context"
	"fmt"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type block struct {
	line     int
	language string
	marks    []string
	code     string
	output   *string
	program  string // the name of a Go block's binary
}

func (b *block) marked(mark string) bool { return slices.Contains(b.marks, mark) }

func blocksOf(t *testing.T, page string) (blocks []*block) {
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	var open *block
	var indent string
	for i, line := range strings.Split(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n") {
		info, fence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch {
		case fence && open == nil:
			words := append(strings.Fields(info), "")
			open, indent = &block{line: i + 1, language: words[0], marks: words[1:]}, line[:strings.Index(line, "`")]
		case fence && open.marked("output"):
			require.NotEmpty(t, blocks, "%s:%d: output of no block", page, open.line)
			blocks[len(blocks)-1].output, open = &open.code, nil
		case fence:
			blocks, open = append(blocks, open), nil
		case open != nil:
			open.code += strings.TrimPrefix(line, indent) + "\n"
		}
	}
	require.Nil(t, open, "%s: a block is not closed", page)
	return blocks
}

func pages(t *testing.T) []string {
	manual, err := filepath.Glob("*.md")
	require.NoError(t, err)
	readme, err := filepath.Glob("../README.md")
	require.NoError(t, err)
	return append(manual, readme...)
}

// build compiles the command and, as another module, every Go program in one go, and returns the folder of the binaries.
func build(t *testing.T, blocks []*block) string {
	dir := t.TempDir()
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	module, packages := t.TempDir(), []string{"github.com/lslua/lslua/cmd/lslua"}
	write := func(name, text string) {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(module, name)), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(module, name), []byte(text), 0o600))
	}
	write("go.mod", "module example.com/reader\n\ngo 1.26.0\n")
	write("go.work", fmt.Sprintf("go 1.26.0\n\nuse .\nuse %q\n", root))
	for _, b := range blocks {
		if b.program != "" {
			write(filepath.Join(b.program, "main.go"), b.code)
			packages = append(packages, "./"+b.program)
		}
	}
	compiler := exec.Command("go", append([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", dir}, packages...)...)
	compiler.Dir = module
	messages, err := compiler.CombinedOutput()
	assert.NoError(t, err, "%s", messages)
	return dir
}

func TestCodeRuns(t *testing.T) {
	byPage := map[string][]*block{}
	var all []*block
	for _, page := range pages(t) {
		byPage[page] = blocksOf(t, page)
		for _, b := range byPage[page] {
			if b.language != "go" || b.marked("fragment") {
				continue
			}
			file, err := parser.ParseFile(token.NewFileSet(), "", b.code, parser.PackageClauseOnly)
			if assert.True(t, err == nil && file.Name.Name == "main", "%s:%d: make this a whole program, or mark it as a fragment", page, b.line) {
				b.program = fmt.Sprintf("%s-%d", strings.TrimSuffix(filepath.Base(page), ".md"), b.line)
				all = append(all, b)
			}
		}
	}
	binaries := build(t, all)
	for page, blocks := range byPage {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for _, b := range blocks {
				t.Run(fmt.Sprint("line ", b.line), func(t *testing.T) { b.run(t, binaries, dir) })
			}
		})
	}
}

// commands saves the block if it is to be a file, and returns the command lines that run it.
func (b *block) commands(t *testing.T, dir string) (commands [][]string) {
	name := ""
	for _, mark := range b.marks {
		if file, named := strings.CutPrefix(mark, "file="); named {
			name = file
		}
	}
	if name == "" && b.language == "lua" {
		name = "script.lua"
	}
	if name != "" {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(b.code), 0o600))
	}
	switch {
	case b.marked("fragment"):
	case b.program != "":
		return [][]string{{b.program}}
	case b.language == "lua" && b.marked("search"):
		return [][]string{{"lslua", "sample", "queens", "-p", "n=20", "--search", name}}
	case b.language == "lua":
		return [][]string{{"lslua", "run", name}}
	case b.marked("run"):
		for line := range strings.Lines(b.code) {
			command, _, _ := strings.Cut(line, "#")
			if words := strings.Fields(command); len(words) > 0 {
				commands = append(commands, words)
			}
		}
	}
	return commands
}

var lineEnds = regexp.MustCompile(`[ \t\r]+\n`)

func (b *block) run(t *testing.T, binaries, dir string) {
	var stdout strings.Builder
	for _, words := range b.commands(t, dir) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		command := exec.CommandContext(ctx, filepath.Join(binaries, words[0]), words[1:]...)
		var stderr strings.Builder
		command.Dir, command.Stdout, command.Stderr = dir, &stdout, &stderr
		err := command.Run()
		cancel()
		if unsolved := command.ProcessState.ExitCode() == 1; !unsolved || !b.marked("run") {
			require.NoError(t, err, "%s\n%s%s", words, &stdout, &stderr)
		}
	}
	if b.output != nil {
		assert.Equal(t, lineEnds.ReplaceAllString(*b.output, "\n"), lineEnds.ReplaceAllString(stdout.String(), "\n"))
	}
}

var (
	link = regexp.MustCompile(`\]\(([^)#:\s]+)(#[^)]*)?\)`)
	code = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
)

func TestLinksLeadToFiles(t *testing.T) {
	for _, page := range pages(t) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(string(text), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), match[1]))
			assert.NoError(t, err, page)
		}
	}
}

package luavm

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
)

const maxScript = 64 << 20

// ErrIncomplete matches the errors of Compile that more text could mend.
var ErrIncomplete = errors.New("the script ends too soon")

// Compile compiles a chunk. The result is never changed, so any number of states may use it.
func Compile(name, source string) (*lua.FunctionProto, error) {
	if len(source) > maxScript {
		return nil, textfile.Errorf(name, 0, "is more than the limit of %d MiB", maxScript>>20)
	}
	source = strings.TrimPrefix(source, "\ufeff")
	if strings.HasPrefix(source, "#!") {
		source = "--" + source
	}
	proto, err := compiler.Compile(name, source, helpers())
	var mistake *compiler.Error
	if !errors.As(err, &mistake) {
		return proto, err
	}
	message := prefix(name, mistake.Line) + mistake.Message
	failure := &Error{Message: message, Value: lua.LString(message)}
	if mistake.Incomplete {
		failure.cause = ErrIncomplete
	}
	return nil, failure
}

// CompileFile compiles a script saved in any form that package textfile reads.
func CompileFile(path string) (*lua.FunctionProto, error) {
	source, err := ReadScript(path)
	if err != nil {
		return nil, err
	}
	return Compile(path, source)
}

// ReadScript returns the text of a script. One that is not Unicode is read as Windows-1252,
// with a warning on standard error if that may have changed a string.
func ReadScript(path string) (string, error) { return readScript(path, nil) }

func (s *State) compileFile(path string) (*lua.FunctionProto, error) {
	source, err := readScript(path, s.options.Stderr)
	if err != nil {
		return nil, err
	}
	return Compile(path, source)
}

// pushChunk gives the results of the functions that load: a function, or nil and a message.
func (s *State) pushChunk(l *lua.LState, proto *lua.FunctionProto, err error) int {
	if err != nil {
		return push(l, lua.LNil, lua.LString(err.Error()))
	}
	return push(l, l.NewFunctionFromProto(s.bind(proto)))
}

func (s *State) loadString(l *lua.LState) int {
	source := checkText(l, 1)
	proto, err := compileChunk(optText(l, 2, source), source)
	return s.pushChunk(l, proto, err)
}

// compileChunk is Compile for a name in Lua's notation: "@file", "=name", or the text itself.
func compileChunk(name, source string) (*lua.FunctionProto, error) {
	proto, err := Compile(chunkName(name), source)
	if err == nil {
		noteSource(proto, name)
	}
	return proto, err
}

// noInstruction marks the entry in a function's list of calls that holds its chunk's name as it was given.
// A prototype has no field for that beside the short name of messages.
const noInstruction = -2

func noteSource(proto *lua.FunctionProto, name string) {
	proto.DbgCalls = append(proto.DbgCalls, lua.DbgCall{Name: name, Pc: noInstruction})
	for _, inner := range proto.FunctionPrototypes {
		noteSource(inner, name)
	}
}

func sourceOf(proto *lua.FunctionProto) string {
	if n := len(proto.DbgCalls); n > 0 && proto.DbgCalls[n-1].Pc == noInstruction {
		return proto.DbgCalls[n-1].Name
	}
	return "@" + proto.SourceName
}

func chunkName(given string) string {
	if strings.HasPrefix(given, "=") || strings.HasPrefix(given, "@") {
		return given[1:]
	}
	first, _, more := strings.Cut(given, "\n")
	const longest = 43 // as in Lua 5.1
	if more || len(first) > longest {
		first = first[:min(len(first), longest)] + "..."
	}
	return `[string "` + first + `"]`
}

// load also takes a string, and an environment as its fourth argument, as later versions of Lua do.
func (s *State) load(l *lua.LState) int {
	env, _ := l.Get(4).(*lua.LTable)
	var results int
	if l.Get(1).Type() == lua.LTString {
		results = s.loadString(l)
	} else {
		proto, err := compilePieces(l, l.CheckFunction(1), optText(l, 2, "=(load)"))
		s.Poll()
		results = s.pushChunk(l, proto, err)
	}
	if chunk, ok := l.Get(-1).(*lua.LFunction); ok && env != nil {
		chunk.Env = env
	}
	return results
}

func compilePieces(l *lua.LState, next *lua.LFunction, name string) (*lua.FunctionProto, error) {
	var source strings.Builder
	for source.Len() <= maxScript {
		results, err := Call(l, next)
		if err != nil {
			return nil, err
		}
		if len(results) == 0 || results[0] == lua.LNil || results[0] == lua.LString("") {
			break
		}
		piece, isText := asText(results[0])
		if !isText {
			return nil, errors.New("reader function must return a string")
		}
		source.WriteString(piece)
	}
	return compileChunk(name, source.String())
}

func (s *State) loadFile(l *lua.LState) int {
	proto, err := s.compileFile(s.locate(checkText(l, 1)))
	return s.pushChunk(l, proto, err)
}

func (s *State) doFile(l *lua.LState) int {
	proto, err := s.compileFile(s.locate(checkText(l, 1)))
	if err != nil {
		Raise(l, err)
	}
	l.SetTop(0)
	s.pushChunk(l, proto, nil)
	l.Call(0, lua.MultRet)
	return l.GetTop()
}

// locate takes a relative path from the working folder if the file is there, and else from the script's folder.
func (s *State) locate(path string) string {
	if _, err := textfile.Find("", path); err != nil && !filepath.IsAbs(path) && s.options.Dir != "" {
		if beside, err := textfile.Find(s.options.Dir, path); err == nil {
			return beside
		}
	}
	return path
}

// openModules makes require look in package.preload, then in package.path, then among the host's modules.
func (s *State) openModules() {
	library := s.GetGlobal("package").(*lua.LTable)
	loaders := library.RawGetString("loaders").(*lua.LTable)
	loaders.Remove(2)
	library.RawSetString("loadlib", lua.LNil)
	library.RawSetString("path", lua.LString(""))
	if s.options.Trusted {
		library.RawSetString("path", lua.LString(modulePath(os.Getenv("LUA_PATH"))))
		loaders.Append(s.NewFunction(func(l *lua.LState) int { return s.findModuleFile(l, library) }))
	}
	if s.options.Modules != nil {
		loaders.Append(s.NewFunction(s.findHostModule))
	}
}

// modulePath puts the usual entries where LUA_PATH has ";;", as Lua does. Without that mark they go first,
// so that a setting meant for another program cannot part a script from its own modules.
func modulePath(luaPath string) string {
	const usual = "?.lua;?/init.lua"
	if !strings.Contains(luaPath, ";;") {
		luaPath = ";;" + luaPath
	}
	return strings.Trim(strings.Replace(luaPath, ";;", ";"+usual+";", 1), ";")
}

// findModuleFile takes the relative entries of package.path from the script's folder, then from the working folder.
func (s *State) findModuleFile(l *lua.LState, library *lua.LTable) int {
	name := strings.ReplaceAll(checkText(l, 1), ".", "/")
	var tried []string
	for template := range strings.SplitSeq(lua.LVAsString(library.RawGetString("path")), ";") {
		relative := filepath.FromSlash(strings.ReplaceAll(template, "?", name))
		paths := []string{relative}
		if s.options.Dir != "" && !filepath.IsAbs(relative) {
			paths = []string{filepath.Join(s.options.Dir, relative), relative}
		}
		for _, path := range paths {
			if _, err := textfile.Find("", path); err == nil && template != "" {
				proto, err := s.compileFile(path)
				return s.pushModule(l, proto, err)
			}
		}
		tried = append(tried, fmt.Sprintf("no file '%s'", paths[0]))
	}
	neighbours, _ := filepath.Glob(filepath.Join(s.options.Dir, "*.lua"))
	for i, path := range neighbours {
		neighbours[i] = strings.TrimSuffix(filepath.Base(path), ".lua")
	}
	return pushText(l, strings.Join(tried, "\n\t")+suggest.Hint(name, neighbours))
}

func (s *State) findHostModule(l *lua.LState) int {
	path := strings.ReplaceAll(checkText(l, 1), ".", "/") + ".lua"
	source, err := fs.ReadFile(s.options.Modules, path)
	if err != nil {
		return pushText(l, fmt.Sprintf("no bundled module '%s'", path))
	}
	text, err := textfile.Decode(path, source)
	if err != nil {
		Raise(l, err)
	}
	proto, err := Compile(path, text)
	return s.pushModule(l, proto, err)
}

func (s *State) pushModule(l *lua.LState, proto *lua.FunctionProto, err error) int {
	if err != nil {
		Raise(l, err)
	}
	return s.pushChunk(l, proto, nil)
}

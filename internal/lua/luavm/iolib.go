package luavm

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	lua "github.com/yuin/gopher-lua"
)

// The library io is replaced whole. gopher-lua's cuts long lines, drops the CR of binary files, hides a missing
// file, and does not empty the file of io.output.

// files are what a state's library io holds.
type files struct {
	methods       *lua.LTable
	input, output *lua.LUserData
	// unfinished are the pipes and temporary files that are open. The collector closes any other file.
	unfinished map[*file]bool
}

func (s *State) openIO() {
	all := &s.files
	all.methods, all.unfinished = s.NewTable(), map[*file]bool{}
	all.methods.RawSetString("__index", all.methods)
	methods := functions{
		"read": fileRead, "write": fileWrite, "seek": fileSeek, "close": s.fileClose, "__tostring": fileToString,
		"lines": func(l *lua.LState) int { return pushLines(l, checkFile(l), false) },
		// Nothing flushes a file that a script leaves open, so none gets a buffer.
		"flush": fileUnbuffered, "setvbuf": fileUnbuffered,
	}
	SetFunctions(s.LState, all.methods, methods)
	on := func(file **lua.LUserData, method string) lua.LGFunction {
		return func(l *lua.LState) int {
			l.Insert(*file, 1)
			return methods[method](l)
		}
	}
	library := s.open("io", nil, functions{
		"open": s.ioOpen, "popen": s.ioPopen, "tmpfile": s.ioTmpFile, "lines": s.ioLines, "type": ioType,
		"read": on(&all.input, "read"), "write": on(&all.output, "write"), "flush": on(&all.output, "flush"),
		"input":  func(l *lua.LState) int { return s.redirect(l, &all.input, "r") },
		"output": func(l *lua.LState) int { return s.redirect(l, &all.output, "w") },
		"close": func(l *lua.LState) int {
			if l.GetTop() == 0 {
				l.Push(all.output)
			}
			return s.fileClose(l)
		},
	})
	all.input = s.wrapFile(&file{handle: os.Stdin, readable: true, standard: true})
	all.output = s.wrapFile(&file{writer: s.options.Stdout, standard: true})
	library.RawSetString("stdin", all.input)
	library.RawSetString("stdout", all.output)
	library.RawSetString("stderr", s.wrapFile(&file{handle: os.Stderr, writer: os.Stderr, standard: true}))
}

func (s *State) wrapFile(f *file) *lua.LUserData {
	return &lua.LUserData{Value: f, Env: s.G.Global, Metatable: s.files.methods}
}

// openFlags are C's modes, without the b.
var openFlags = map[string]int{
	"r": os.O_RDONLY, "w": os.O_WRONLY | os.O_CREATE | os.O_TRUNC, "a": os.O_WRONLY | os.O_CREATE | os.O_APPEND,
	"r+": os.O_RDWR, "w+": os.O_RDWR | os.O_CREATE | os.O_TRUNC, "a+": os.O_RDWR | os.O_CREATE | os.O_APPEND,
}

func openFile(l *lua.LState, path, mode string) (*file, error) {
	plain := strings.NewReplacer("b", "", "t", "").Replace(mode)
	flags, known := openFlags[plain]
	if !known {
		l.ArgError(2, "invalid mode '"+mode+`'; give "r", "w" or "a", perhaps with "+" and "b"`)
	}
	handle, err := os.OpenFile(path, flags, 0o666)
	f := &file{handle: handle, readable: flags&os.O_WRONLY == 0, binary: strings.Contains(mode, "b")}
	if plain != "r" {
		f.writer = handle
	}
	return f, err
}

// mustOpen raises the error that io.open would return.
func mustOpen(l *lua.LState, mode string) *file {
	f, err := openFile(l, checkText(l, 1), mode)
	if err != nil {
		message, _ := systemFault(err)
		l.ArgError(1, checkText(l, 1)+": "+message)
	}
	return f
}

func (s *State) ioOpen(l *lua.LState) int {
	path := checkText(l, 1)
	f, err := openFile(l, path, optText(l, 2, "r"))
	if err != nil {
		return pushOutcome(l, path, err)
	}
	return push(l, s.wrapFile(f))
}

func (s *State) ioTmpFile(l *lua.LState) int {
	handle, err := os.CreateTemp("", "lua")
	if err != nil {
		return pushOutcome(l, "", err)
	}
	f := &file{handle: handle, writer: handle, readable: true, binary: true, temporary: true}
	s.files.unfinished[f] = true
	return push(l, s.wrapFile(f))
}

func (s *State) ioLines(l *lua.LState) int {
	if l.Get(1) != lua.LNil {
		return pushLines(l, mustOpen(l, "r"), true)
	}
	l.SetTop(max(l.GetTop(), 1))
	l.Replace(1, s.files.input)
	return pushLines(l, checkFile(l), false)
}

// redirect is io.input and io.output.
func (s *State) redirect(l *lua.LState, current **lua.LUserData, mode string) int {
	if _, isPath := asText(l.Get(1)); isPath {
		*current = s.wrapFile(mustOpen(l, mode))
	} else if l.Get(1) != lua.LNil {
		checkFile(l)
		*current = l.CheckUserData(1)
	}
	return push(l, *current)
}

func ioType(l *lua.LState) int {
	switch f := asFile(l.CheckAny(1)); {
	case f == nil:
		return push(l, lua.LNil)
	case f.closed:
		return pushText(l, "closed file")
	}
	return pushText(l, "file")
}

// pushOutcome gives true, or else nil, a message and the number of the error.
func pushOutcome(l *lua.LState, path string, err error) int {
	if err == nil {
		return push(l, lua.LTrue)
	}
	message, code := systemFault(err)
	if path != "" {
		message = path + ": " + message
	}
	return push(l, lua.LNil, lua.LString(message), lua.LNumber(code))
}

// systemFault words an error as C does, since scripts look for "No such file".
func systemFault(err error) (message string, code int) {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return strings.ToUpper(errno.Error()[:1]) + errno.Error()[1:], int(errno)
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return err.Error(), 1
}

package luavm

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"

	lua "github.com/yuin/gopher-lua"
)

// file is a Lua file.
type file struct {
	// handle is nil for the host's writer, and writer is nil for a file that is only read.
	handle *os.File
	writer io.Writer
	// buffer is made at the first read.
	buffer *bufio.Reader
	// command is at the other end of a pipe.
	command *exec.Cmd

	readable, binary, standard, temporary, closed bool
}

func asFile(v lua.LValue) *file {
	if data, isData := v.(*lua.LUserData); isData {
		f, _ := data.Value.(*file)
		return f
	}
	return nil
}

// checkFile returns the first argument, which must be an open file.
func checkFile(l *lua.LState) *file {
	f := asFile(l.Get(1))
	if f == nil {
		wrongArgument(l, 1, "file")
	} else if f.closed {
		l.RaiseError("attempt to use a closed file")
	}
	return f
}

func (f *file) reader() *bufio.Reader {
	if f.buffer == nil {
		f.buffer = bufio.NewReader(f.handle)
	}
	return f.buffer
}

// unread moves the file back to where the script has read to.
func (f *file) unread() error {
	if f.buffer == nil || f.buffer.Buffered() == 0 {
		return nil
	}
	_, err := f.handle.Seek(-int64(f.buffer.Buffered()), io.SeekCurrent)
	if err == nil {
		f.buffer.Reset(f.handle)
	}
	return err
}

func (f *file) close() error {
	f.closed = true
	err := f.handle.Close()
	if f.temporary {
		err = errors.Join(err, os.Remove(f.handle.Name()))
	}
	return err
}

func fileWrite(l *lua.LState) int {
	f := checkFile(l)
	var text strings.Builder
	for i := 2; i <= l.GetTop(); i++ {
		text.WriteString(checkText(l, i))
	}
	if f.writer == nil {
		return pushOutcome(l, "", syscall.EBADF)
	}
	_ = f.unread() // what cannot seek, as a terminal, writes apart from what it reads
	_, err := io.WriteString(f.writer, text.String())
	return pushOutcome(l, "", err)
}

func fileSeek(l *lua.LState) int {
	f, from, offset := checkFile(l), optText(l, 2, "cur"), optInt(l, 3, 0)
	whence, known := map[string]int{"set": io.SeekStart, "cur": io.SeekCurrent, "end": io.SeekEnd}[from]
	if !known {
		l.ArgError(2, "invalid option '"+from+"'")
	}
	if f.handle == nil {
		return pushOutcome(l, "", syscall.ESPIPE)
	}
	if err := f.unread(); err != nil {
		return pushOutcome(l, "", err)
	}
	position, err := f.handle.Seek(int64(offset), whence)
	if err != nil {
		return pushOutcome(l, "", err)
	}
	return pushNumber(l, float64(position))
}

func fileUnbuffered(l *lua.LState) int {
	checkFile(l)
	return push(l, lua.LTrue)
}

func fileToString(l *lua.LState) int {
	f := asFile(l.Get(1))
	if f == nil || f.closed {
		return pushText(l, "file (closed)")
	}
	return pushText(l, fmt.Sprintf("file (%p)", f))
}

// fileClose gives the exit status of a pipe's command.
func (s *State) fileClose(l *lua.LState) int {
	f := checkFile(l)
	if f.standard { // it is the host's
		return push(l, lua.LNil, lua.LString("cannot close standard file"))
	}
	delete(s.files.unfinished, f)
	err := f.close()
	if f.command != nil {
		return pushNumber(l, s.await(f.command))
	}
	return pushOutcome(l, "", err)
}

// closeFiles finishes the pipes and temporary files that a script has left open.
func (s *State) closeFiles() {
	var commands []*exec.Cmd
	for f := range s.files.unfinished {
		_ = f.close() // no script is left to tell
		if f.command != nil {
			commands = append(commands, f.command)
		}
	}
	clear(s.files.unfinished)
	if len(commands) > 0 {
		reap(commands)
	}
}

package luavm

import (
	"os"
	"os/exec"
	"runtime"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// moment is how long a stopped script may go on waiting for a command.
const moment = 50 * time.Millisecond

// shell returns a command whose output goes to the host's writer.
func (s *State) shell(line string) *exec.Cmd {
	command := exec.Command("/bin/sh", "-c", line)
	if runtime.GOOS == "windows" {
		command = exec.Command("cmd", "/c", line)
	}
	command.Stdin, command.Stdout, command.Stderr, command.WaitDelay = os.Stdin, s.options.Stdout, os.Stderr, moment
	return command
}

// await returns the exit status of a started command. It gives way to Stop.
func (s *State) await(command *exec.Cmd) int {
	ended := make(chan struct{})
	go func() {
		_ = command.Wait() // A failure shows in the status.
		close(ended)
	}()
	for {
		select {
		case <-ended:
			s.Poll()
			return command.ProcessState.ExitCode()
		case <-time.After(moment):
			if s.Stopped() != nil {
				_ = command.Process.Kill()
			}
		}
	}
}

func (s *State) execute(l *lua.LState) int {
	if l.Get(1) == lua.LNil {
		return pushNumber(l, 1)
	}
	command := s.shell(checkText(l, 1))
	raiseIf(l, command.Start())
	return pushNumber(l, s.await(command))
}

// replacePopen builds io.popen on plain pipes. The original drops what the command prints, and never ends
// the command's input, so that closing one which reads waits for ever.
func (s *State) replacePopen(library, methods *lua.LTable) {
	commands, stdout := map[lua.LValue]*exec.Cmd{}, library.RawGetString("stdout").(*lua.LUserData)
	library.RawSetString("popen", s.NewFunction(func(l *lua.LState) int {
		command, mode := s.shell(checkText(l, 1)), l.OptString(2, "r")
		if mode != "r" && mode != "w" {
			l.ArgError(2, `give "r" or "w"`)
		}
		ours, theirs, err := os.Pipe()
		raiseIf(l, err)
		if mode == "w" {
			ours, theirs = theirs, ours
			command.Stdin = theirs
		} else {
			command.Stdout = theirs
		}
		err = command.Start()
		if _ = theirs.Close(); err != nil {
			_ = ours.Close()
			return push(l, lua.LNil, lua.LString(err.Error()))
		}
		file := fileLike(stdout, ours, mode == "w")
		commands[file] = command
		return push(l, file)
	}))
	for _, in := range []*lua.LTable{library, methods} {
		closeFile := in.RawGetString("close").(*lua.LFunction).GFunction
		in.RawSetString("close", s.NewFunction(func(l *lua.LState) int {
			command := commands[l.Get(1)]
			delete(commands, l.Get(1))
			if results := closeFile(l); command == nil {
				return results
			}
			return pushNumber(l, s.await(command))
		}))
	}
}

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

func (s *State) ioPopen(l *lua.LState) int {
	command, mode := s.shell(checkText(l, 1)), optText(l, 2, "r")
	if mode != "r" && mode != "w" {
		l.ArgError(2, `give "r" or "w"`)
	}
	ours, theirs, err := os.Pipe()
	raiseIf(l, err)
	f := &file{command: command, readable: mode == "r"}
	if f.readable {
		command.Stdout = theirs
	} else {
		ours, theirs = theirs, ours
		command.Stdin, f.writer = theirs, ours
	}
	f.handle = ours
	err = command.Start()
	_ = theirs.Close() // the command has its own copy
	if err != nil {
		_ = ours.Close()
		return pushOutcome(l, "", err)
	}
	s.files.unfinished[f] = true
	return push(l, s.wrapFile(f))
}

// lastWords is how long the end of a script waits for the output of commands whose pipes it had left open.
const lastWords = time.Second

// reap waits for commands, and leaves those that go on, such as a viewer, to end by themselves.
func reap(commands []*exec.Cmd) {
	ended := make(chan struct{}, len(commands))
	for _, command := range commands {
		go func() {
			_ = command.Wait() // no script is left to hear its status
			ended <- struct{}{}
		}()
	}
	overdue := time.After(lastWords)
	for range commands {
		select {
		case <-ended:
		case <-overdue:
			return
		}
	}
}

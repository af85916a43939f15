// Package repl is the prompt of `lslua repl`.
package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/luabind"
)

// Run evaluates what is typed, until the input ends. On a terminal it prompts, and offers editing and completion.
// Otherwise it goes on after an error all the same, but then returns one at the end.
func Run(ctx context.Context, host luabind.Host, in io.Reader, errs io.Writer) error {
	p := prompt{session: luabind.NewSession(host), out: host.Stdout, errs: errs}
	defer p.session.Close()
	if in != os.Stdin || !term.IsTerminal(int(os.Stdin.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		err := p.loop(ctx, plainLines(in))
		if err == nil && p.failures > 0 {
			err = fmt.Errorf("%d of the inputs failed", p.failures)
		}
		return err
	}
	fmt.Fprintln(p.out, "Lua with the ls library. Tab completes, Ctrl-D leaves.")
	cooked, err := liner.TerminalMode()
	if err != nil {
		return err
	}
	editor := liner.NewLiner()
	defer func() { _ = editor.Close() }()
	raw, err := liner.TerminalMode()
	if err != nil {
		return err
	}
	editor.SetCtrlCAborts(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetCompleter(p.session.Complete)
	return p.loop(ctx, func(prompt string) (string, error) {
		// Code that runs between prompts needs the terminal as it was, to read from it and to be stopped.
		_ = raw.ApplyMode()
		defer func() { _ = cooked.ApplyMode() }()
		line, err := editor.Prompt(prompt)
		if errors.Is(err, io.EOF) {
			fmt.Fprintln(p.out)
		} else if strings.TrimSpace(line) != "" {
			editor.AppendHistory(line)
		}
		return line, err
	})
}

func plainLines(in io.Reader) func(prompt string) (string, error) {
	reader := bufio.NewReader(in)
	return func(string) (string, error) {
		line, err := reader.ReadString('\n')
		if line != "" {
			err = nil
		}
		return strings.TrimRight(strings.TrimPrefix(line, "\ufeff"), "\r\n"), err
	}
}

type prompt struct {
	session   *luabind.Session
	out, errs io.Writer
	failures  int
}

func (p *prompt) loop(ctx context.Context, read func(prompt string) (string, error)) error {
	var pending []string
	var unfinished error
	for {
		line, err := read(strings.Repeat(">", min(len(pending), 1)+1) + " ")
		switch {
		case errors.Is(err, liner.ErrPromptAborted):
			pending, unfinished = nil, nil
			continue
		case errors.Is(err, io.EOF):
			return unfinished
		case err != nil:
			return err
		}
		pending, unfinished = append(pending, line), nil
		err = p.eval(ctx, strings.Join(pending, "\n"))
		if exit, ok := errors.AsType[*luavm.Exit](err); ok && exit.Code == 0 {
			return nil
		} else if ok {
			return exit
		}
		if errors.Is(err, luabind.ErrIncomplete) {
			unfinished = err
			continue
		}
		if pending = nil; err != nil {
			p.failures++
			fmt.Fprintln(p.errs, err)
		}
	}
}

// local matches a declaration that opens an input. It would end with that input, which nobody at a prompt wants.
var local = regexp.MustCompile(`^\s*local\s+(function\s|[\w\s,]+=)`)

func (p *prompt) eval(ctx context.Context, code string) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	values, err := p.session.Eval(ctx, local.ReplaceAllString(code, "$1"))
	if len(values) > 0 {
		fmt.Fprintln(p.out, strings.Join(values, "\t"))
	}
	return err
}

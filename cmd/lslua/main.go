// Command lslua solves problems by constraint-based local search: its own samples, and models written in Lua.
// docs/command.md is its manual.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lslua/lslua/internal/runner"
	"github.com/lslua/lslua/internal/suggest"
)

// release is the version of a binary that the Go tool has stamped with none.
const release = "v0.1.0"

func main() { os.Exit(execute(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// execute runs a command line, and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return 0
	case errors.Is(err, runner.ErrUnsolved):
		return 1
	default:
		fmt.Fprintln(stderr, "lslua:", err)
		if len(args) > 0 && strings.EqualFold(filepath.Ext(args[0]), ".lua") {
			fmt.Fprintln(stderr, "To run a script, write lslua run", args[0])
		}
		return 2
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "lslua",
		Short: "Constraint-based local search, scriptable in Lua",
		Long: `lslua solves problems by constraint-based local search.

Results go to standard output, and progress to standard error. The exit status is 0 for a
feasible solution, 1 if the search stopped without one, and 2 for bad usage, input or script.`,
		Example: `  lslua sample                          list the samples
  lslua sample party -p periods=8       solve one
  lslua copy queens                     get a Lua model to start from
  lslua run queens.lua -p n=20          run it`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(
		newRunCommand(),
		newSampleCommand(),
		newFznCommand(),
		newMinizincCommand(),
		newReplCommand(),
		newCopyCommand(),
		newDefinitionsCommand(),
	)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return release
}

// interruptible returns a context that Ctrl-C or SIGTERM cancels. The next such signal ends the program at once.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	// Some wrappers, such as timeout, send one signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(250*time.Millisecond, stop) })
	return ctx, stop
}

func explainFlagError(cmd *cobra.Command, err error) error {
	hint := ""
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, "--"+f.Name) })
		hint = suggest.Hint(cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName()), names)
	}
	return fmt.Errorf("%w%s\nFor the flags, see %s --help", err, hint, cmd.CommandPath())
}

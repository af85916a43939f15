// Command lslua solves problems by constraint-based local search: its own samples, and models written in Lua.
// docs/command.md is its manual.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cli"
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
	status := cli.Execute(ctx, root)
	if status != 0 && len(args) > 0 && strings.EqualFold(filepath.Ext(args[0]), ".lua") {
		fmt.Fprintln(stderr, "To run a script, write lslua run", args[0])
	}
	return status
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
		Version: version(),
	}
	root.AddCommand(
		newRunCommand(),
		newSampleCommand(),
		newFznCommand(),
		newMinizincCommand(),
		newJobCommand(),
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

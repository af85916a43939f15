package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/suggest"
)

// Main solves the program as its command line says, and exits with the status of [Execute].
func Main(program Program) { os.Exit(Execute(context.Background(), program.command())) }

func (p Program) command() *cobra.Command {
	cmd := &cobra.Command{Use: p.Name, Short: p.Summary, Long: strings.TrimSpace(p.Summary + "\n\n" + p.Help())}
	if p.File != "" {
		cmd.Use += " [FILE]"
	}
	flags := AddFlags(cmd)
	flags.options.improving = improvingTime
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) > 1 {
			return fmt.Errorf("takes at most one file, but also got %q\nUsage: %s", args[1], cmd.UseLine())
		}
		return flags.Solve(p, append(args, "")[0])
	}
	return cmd
}

// Execute runs a command and prints its error, if any. It returns the exit status: 0 for a feasible solution,
// 1 if the search stopped without one, and 2 for bad usage or input.
func Execute(ctx context.Context, cmd *cobra.Command) int {
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	cmd.SetFlagErrorFunc(explainFlagError)
	switch err := cmd.ExecuteContext(ctx); {
	case err == nil:
		return 0
	case errors.Is(err, errUnsolved):
		return 1
	default:
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", cmd.Name(), printable.Lines(err.Error()))
		return 2
	}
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

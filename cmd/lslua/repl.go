package main

import (
	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cmd/lslua/internal/repl"
	"github.com/lslua/lslua/internal/cmdline"
)

func newReplCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "repl",
		Short: "Try Lua and the ls library at a prompt",
		Long: `Try Lua and the ls library at a prompt, which prints the value of each expression.
Tab completes a name, Ctrl-C stops what is running, and Ctrl-D leaves.`,
		Example: `  $ lslua repl
  > m = ls.model()
  > x = m:int("x", 3, 1, 3)
  > S = m:require(x:all_different())
  > ls.solve(m).feasible, x:values()`,
		Args: arguments(0, 0, "no arguments"),
	}
	pairs := cmd.Flags().StringArrayP("param", "p", nil, "set a parameter, as `KEY=VALUE`")
	seed := cmd.Flags().Uint64("seed", 1, "start the random stream from `N`")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		params, err := cmdline.ParseParams(*pairs)
		if err != nil {
			return err
		}
		host := cmdline.Host(params, cmd.OutOrStdout())
		host.Seed = *seed
		return repl.Run(cmd.Context(), host, cmd.InOrStdin(), cmd.ErrOrStderr())
	}
	return cmd
}

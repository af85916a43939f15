package main

import (
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/scripts"
)

func newRunCommand() *cobra.Command {
	bundled := cmdline.ScriptNames(scripts.Models())
	cmd := &cobra.Command{
		Use:   "run SCRIPT.lua [ARG...]",
		Short: "Run a Lua model and its search",
		Long: `Run a Lua model and its search. A model without a search is solved with auto.
The script finds the parameters in ls.params, and the arguments in ls.args.

Bundled scripts, which go by their names:
  ` + strings.Join(bundled, ", "),
		Example: `  lslua run party -p hosts=1-12,16 -p periods=9
  lslua run roster.lua staff.csv --time 1m --save best.json
  lslua run roster.lua staff.csv --start best.json --save best.json
  lslua run roster.lua staff.csv --evaluate best.json --explain`,
		Args:              arguments(1, math.MaxInt, "a Lua file or the name of a bundled script"),
		ValidArgsFunction: cobra.FixedCompletions(bundled, cobra.ShellCompDirectiveDefault),
	}
	flags := cli.AddFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return flags.Script(args[0], args[1:]) }
	return cmd
}

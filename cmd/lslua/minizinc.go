package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/flatzinc"
)

func newMinizincCommand() *cobra.Command {
	var dir string
	install := &cobra.Command{
		Use:   "install",
		Short: "Make this program a solver that MiniZinc knows",
		Long: `Write a solver configuration and lslua's library of globals where MiniZinc looks for them.
The configuration names this program by its path, so install again after moving it.`,
		Example: `  lslua minizinc install
  minizinc --solver lslua -p 2 -t 10000 model.mzn data.dzn`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return installSolver(cmd, dir) },
	}
	install.Flags().StringVar(&dir, "dir", "", "write to `DIR` (default .minizinc/solvers in your home folder)")
	cmd := &cobra.Command{
		Use: "minizinc", Short: "Set lslua up as a MiniZinc solver", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(install)
	return cmd
}

func installSolver(cmd *cobra.Command, dir string) error {
	executable, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find the path of this program: %w", err)
	}
	chosen := dir != ""
	if !chosen {
		home, err := os.UserHomeDir()
		if err != nil {
			return fmt.Errorf("%w; name a folder with --dir", err)
		}
		dir = filepath.Join(home, ".minizinc", "solvers")
	}
	configuration, err := flatzinc.Install(dir, executable, version())
	if err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", configuration)
	if chosen {
		fmt.Fprintln(cmd.OutOrStdout(), "Unless MiniZinc searches that folder already, add it to MZN_SOLVER_PATH.")
	}
	fmt.Fprintln(cmd.OutOrStdout(), "Run a model with: minizinc --solver lslua -t 10000 model.mzn data.dzn")
	return nil
}

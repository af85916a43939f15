package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/samples"
)

func newSampleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sample [NAME [FILE]]",
		Short: "Solve a model that is built in Go, or list them",
		Long: `Solve a model that is built in Go. Without a name, list them; NAME --help gives a sample's parameters.
A sample that reads a file makes up a small instance if it gets none.`,
		Example: `  lslua sample queens -p n=1024
  lslua sample party -p hosts=1-12,16 -p periods=9 --runs 20
  lslua sample party --search my.lua
  lslua sample tsp berlin52.tsp --time 5s --save best.json --report out.html`,
		Args: arguments(0, 2, "a sample's name and at most one file"),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return sampleNames(), cobra.ShellCompDirectiveNoFileComp
		},
	}
	flags := cli.AddFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			return listSamples(cmd.OutOrStdout())
		}
		chosen, err := findSample(args[0])
		if err != nil {
			return err
		}
		return flags.Solve(chosen, append(args, "")[1])
	}
	general := cmd.HelpFunc()
	cmd.SetHelpFunc(func(cmd *cobra.Command, args []string) {
		if chosen, err := findSample(cmd.Flags().Arg(0)); err == nil {
			describeSample(cmd.OutOrStdout(), chosen)
			return
		}
		general(cmd, args)
	})
	return cmd
}

// arguments allows from least to most arguments.
func arguments(least, most int, expected string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least {
			return fmt.Errorf("%s needs %s\nUsage: %s", cmd.Name(), expected, cmd.UseLine())
		}
		if len(args) > most {
			return fmt.Errorf("%s takes %s, but also got %q\nUsage: %s", cmd.Name(), expected, args[most], cmd.UseLine())
		}
		return nil
	}
}

func sampleNames() (names []string) {
	for _, s := range samples.All() {
		names = append(names, s.Name)
	}
	return names
}

func findSample(name string) (cli.Program, error) {
	for _, s := range samples.All() {
		if s.Name == name {
			return s, nil
		}
	}
	return cli.Program{}, fmt.Errorf("there is no sample %q%s\nFor the list, run lslua sample", name, suggest.Hint(name, sampleNames()))
}

func listSamples(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, s := range samples.All() {
		fmt.Fprintf(table, "%s\t%s\n", s.Name, s.Summary)
	}
	fmt.Fprintln(table, "\nSolve one with lslua sample NAME. For its input and parameters, add --help.")
	return table.Flush()
}

func describeSample(w io.Writer, s cli.Program) {
	usage := s.Name
	if s.File != "" {
		usage += " [FILE]"
		s.File += ". Without one, a small instance is made up"
	}
	fmt.Fprintf(w, "%s\n\nUsage:\n  lslua sample %s [flags]\n\n%s\nFor the flags, see lslua sample --help.\n", s.Summary, usage, s.Help())
}

package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/luabind"
	"github.com/lslua/lslua/scripts"
)

func newCopyCommand() *cobra.Command {
	bundled := slices.Concat(scripts.Models(), scripts.Searches())
	names := cmdline.ScriptNames(bundled)
	return &cobra.Command{
		Use:   "copy [NAME [FILE]]",
		Short: "Copy a bundled Lua model or search to change it, or list them",
		Long:  "Copy a bundled Lua model or search to NAME.lua, to FILE, or with - to standard output. Without a name, list them.",
		Example: `  lslua copy party && lslua run party.lua
  lslua copy tabu my.lua && lslua sample party --search my.lua`,
		Args:              arguments(0, 2, "a script's name and at most one file"),
		ValidArgsFunction: cobra.FixedCompletions(names, cobra.ShellCompDirectiveDefault),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listScripts(cmd.OutOrStdout())
			}
			name := strings.TrimSuffix(args[0], ".lua")
			at := slices.Index(names, name)
			if at < 0 {
				return fmt.Errorf("there is no bundled script %q%s\nFor the list, run lslua copy", name, suggest.Hint(name, names))
			}
			return copyScript(cmd, bundled[at].Source, append(args, name+".lua")[1])
		},
	}
}

func copyScript(cmd *cobra.Command, source, path string) error {
	if path == "-" {
		_, err := io.WriteString(cmd.OutOrStdout(), source)
		return err
	}
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s exists; give another file name after the script's name, or remove it", path)
	}
	if err := atomicfile.Write(path, []byte(source)); err != nil {
		return err
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", path)
	return nil
}

func listScripts(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	list := func(title string, bundled []scripts.Script) {
		fmt.Fprintln(table, title)
		for _, script := range bundled {
			fmt.Fprintf(table, "  %s\t%s\n", script.Name, script.Summary)
		}
	}
	list("Models, for lslua run:", scripts.Models())
	list("\nSearches, for --search:", scripts.Searches())
	return table.Flush()
}

func newDefinitionsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "definitions",
		Short: "Print the LuaLS definitions, for completion in editors",
		Long: `Print the definitions of the ls library for the Lua language server (LuaLS).
Saved beside your scripts, they give an editor completion, help and type checks.`,
		Example: "  lslua definitions > ls.d.lua",
		Args:    arguments(0, 0, "no arguments"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), luabind.Definitions())
			return err
		},
	}
}

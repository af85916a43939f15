package main

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/internal/cluster"
	"github.com/lslua/lslua/internal/cmdline"
)

func newJobCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "job",
		Short: "Look at, stop or delete a search that processes share",
		Long: `Look at, stop or delete a search that processes share. A job begins when run, sample or fzn
gets --cluster and --job, and stays on the server until it is deleted.`,
		Example: `  lslua job status --cluster nats://head:4222 --job roster
  lslua job best --cluster nats://head:4222 --job roster > best.json`,
		Args: noJobArguments,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	flags := cmdline.AddJobFlags(cmd.PersistentFlags())
	add := func(name, short string, act func(*cobra.Command, *cluster.Job) error) *cobra.Command {
		sub := &cobra.Command{Use: name + " --cluster URL --job NAME", Short: short, Args: noJobArguments}
		sub.RunE = func(sub *cobra.Command, _ []string) error {
			job, err := flags.Open(cluster.Options{Warn: warner(sub, "")})
			if err != nil {
				return err
			}
			defer job.Close()
			return act(sub, job)
		}
		cmd.AddCommand(sub)
		return sub
	}
	var asJSON bool
	add("status", "List the job's state, its best score, its members and its runs", func(sub *cobra.Command, job *cluster.Job) error {
		status, err := job.Status()
		if err != nil {
			return err
		}
		if asJSON {
			return json.NewEncoder(sub.OutOrStdout()).Encode(status)
		}
		return writeStatus(sub.OutOrStdout(), status)
	}).Flags().BoolVar(&asJSON, "json", false, "print one line of JSON")
	add("best", "Print the job's best solution as a solution file", func(sub *cobra.Command, job *cluster.Job) error {
		file, err := job.Best()
		if err == nil {
			_, err = sub.OutOrStdout().Write(file)
		}
		return err
	})
	add("stop", "End the search of every member, and keep the best solution",
		func(_ *cobra.Command, job *cluster.Job) error { return job.Stop() })
	add("delete", "Stop the job, and remove it from the server with its best solution",
		func(_ *cobra.Command, job *cluster.Job) error { return job.Delete() })
	return cmd
}

// noJobArguments does not repeat a stray argument, which is likely to be an address with a password.
func noJobArguments(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("job takes one of status, best, stop and delete, and then only flags\nUsage: %s",
			"lslua job status --cluster nats://HOST:PORT --job NAME")
	}
	return nil
}

// warner returns a function that writes a line to standard error.
func warner(cmd *cobra.Command, prefix string) func(string) {
	return func(message string) { fmt.Fprintf(cmd.ErrOrStderr(), "%s%s: %s\n", prefix, cmd.Root().Name(), message) }
}

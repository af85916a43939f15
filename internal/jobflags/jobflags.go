// Package jobflags is --cluster and --job, for every command that takes them.
package jobflags

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/lslua/lslua/cluster"
)

// Flags name a job.
type Flags struct {
	servers, name string
	set           *pflag.FlagSet
}

// Add adds the flags to a set.
func Add(set *pflag.FlagSet) *Flags {
	f := &Flags{set: set}
	set.StringVar(&f.servers, "cluster", "", "share the search through the NATS server at `URL`, such as nats://HOST:4222")
	set.StringVar(&f.name, "job", "", "with --cluster, the `NAME` that all processes of the search give")
	return f
}

// Given reports whether either flag is on the command line, even if empty, as it is from an unset shell variable.
func (f *Flags) Given() bool { return f.set.Changed("cluster") || f.set.Changed("job") }

// Open connects to the job.
func (f *Flags) Open(options cluster.Options) (*cluster.Job, error) {
	if f.servers == "" || f.name == "" {
		return nil, errors.New("a job needs both a server and a name; give --cluster nats://HOST:PORT --job NAME")
	}
	return cluster.Open(f.servers, f.name, options)
}

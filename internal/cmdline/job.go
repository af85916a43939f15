package cmdline

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/lslua/lslua/internal/cluster"
)

// JobFlags are --cluster and --job.
type JobFlags struct {
	servers, name string
	set           *pflag.FlagSet
}

// AddJobFlags adds the flags to a set.
func AddJobFlags(set *pflag.FlagSet) *JobFlags {
	f := &JobFlags{set: set}
	set.StringVar(&f.servers, "cluster", "", "share the search through the NATS server at `URL`, such as nats://HOST:4222")
	set.StringVar(&f.name, "job", "", "with --cluster, the `NAME` that all processes of the search give")
	return f
}

// Given reports whether either flag is on the command line, even if empty, as it is from an unset shell variable.
func (f *JobFlags) Given() bool { return f.set.Changed("cluster") || f.set.Changed("job") }

// Open connects to the job.
func (f *JobFlags) Open(options cluster.Options) (*cluster.Job, error) {
	if f.servers == "" || f.name == "" {
		return nil, errors.New("a job needs both a server and a name; give --cluster nats://HOST:PORT --job NAME")
	}
	return cluster.Open(f.servers, f.name, options)
}

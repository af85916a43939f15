package cluster

import (
	"github.com/nats-io/nats.go"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cluster"
)

// Options are the choices for [Open]. The zero value will do.
type Options struct {
	// Title says what is being solved, for "lslua job status" and for solution files.
	Title string
	// Warn hears of what does not stop the search, such as a lost server or a damaged solution.
	// Calls never overlap. The default is the standard logger.
	Warn func(message string)
	// Connect adds to the options of the connection, after those that the environment gives.
	Connect []nats.Option
}

// Job is one process's connection to a shared search. It serves one search at a time, and all must be of one model.
type Job struct{ job *cluster.Job }

// Open connects to a NATS server, or to one of several that are separated by commas. The job comes into being with
// its first search. Credentials come from the address or from the environment: see docs/cluster.md.
func Open(servers, name string, options Options) (*Job, error) {
	job, err := cluster.Open(servers, name, cluster.Options(options))
	if err != nil {
		return nil, err
	}
	return &Job{job}, nil
}

// Share returns the option that makes a run a member of the job. The run's walks get seeds of their own, hear of the
// job's best solution as they do of each other's, and end when any member reaches a solution, its target or a proof.
// Another member's proof cannot be checked, so it gives [heuristics.StopJobEnded]. Limits end only their own run.
// The run does not repeat itself. It fails at once if the job has another model.
func (j *Job) Share() heuristics.Option { return j.job.Share() }

// Close drops the connection. The job stays on the server until "lslua job delete" removes it.
func (j *Job) Close() { j.job.Close() }

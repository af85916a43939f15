// Package cluster is the protocol by which processes share a search through NATS, and what "lslua job" does.
// The public package of that name shows the part that a Go program needs.
package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log"
	"os"
	"regexp"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/internal/printable"
)

const (
	// requestTime is how long the server may take to answer, before it counts as away.
	requestTime = 5 * time.Second
	// heartbeat is how often a member says that it is alive, and looks for news that it may have missed.
	// A shorter one finds a dead member sooner, for more messages.
	heartbeat = 2 * time.Second
	// leaseBeats is how many heartbeats a member may miss, before it counts as dead.
	leaseBeats = 5
)

// Options are those of the public package, which documents them.
type Options struct {
	Title   string
	Warn    func(message string)
	Connect []nats.Option
}

// Job is one process's connection to a shared search. It serves one search at a time, and all must be of one model.
type Job struct {
	name    string
	server  string // without secrets
	id      string // of this member
	options Options
	conn    *nats.Conn
	link    atomic.Pointer[link]
	js      jetstream.JetStream
	beat    time.Duration

	attached  atomic.Pointer[jetstream.KeyValue] // nil after a failure, since the server may have lost the bucket
	attaching sync.Mutex
	founds    atomic.Bool                 // a missing bucket is to be made
	model     atomic.Pointer[modelRecord] // nil before the first search
	stream    jetstream.Stream            // under the bucket; nil until a trade has needed it
	presence  presence

	telling sync.Mutex
	warned  map[string]bool
}

var validName = regexp.MustCompile(`^[A-Za-z0-9_-]{1,64}$`)

// Open connects to one of the servers. The job comes into being with its first search.
func Open(servers, name string, options Options) (*Job, error) {
	shown, err := withoutSecrets(servers)
	if err != nil {
		return nil, err
	}
	if !validName.MatchString(name) {
		return nil, errors.New("a job's name must be 1 to 64 letters, digits, - and _")
	}
	j := &Job{name: name, server: shown, id: memberID(), options: options, beat: heartbeat, warned: map[string]bool{}}
	j.conn, err = j.connect(servers)
	if err != nil {
		return nil, err
	}
	if err := j.openJetStream(); err != nil {
		j.Close()
		return nil, err
	}
	return j, nil
}

func (j *Job) openJetStream() (err error) {
	j.js, err = jetstream.New(j.conn, jetstream.WithDefaultTimeout(requestTime))
	if err == nil {
		_, err = j.js.AccountInfo(context.Background())
	}
	switch {
	case errors.Is(err, jetstream.ErrJetStreamNotEnabled):
		return fmt.Errorf("the NATS server at %s runs without JetStream; start it with nats-server -js", j.server)
	case err != nil:
		return fmt.Errorf("cannot use JetStream at %s: %w", j.server, err)
	}
	return nil
}

// memberID says where a process runs. Its random end tells apart containers that have the same name and number.
func memberID() string {
	host, _ := os.Hostname()
	return fmt.Sprintf("%s-%d-%s", regexp.MustCompile(`[^A-Za-z0-9]+`).ReplaceAllString(host, "-"), os.Getpid(), rand.Text()[:4])
}

// Close drops the connection. The job stays on the server until it is deleted.
func (j *Job) Close() { j.conn.Close() }

// Share returns the option that makes a run a member of the job.
func (j *Job) Share() heuristics.Option { return exchange.Option[heuristics.Option](peers{job: j}) }

func (j *Job) lease() time.Duration { return leaseBeats * j.beat }

// tell passes a message on to the user.
func (j *Job) tell(format string, args ...any) {
	const longest = 500 // since a part of it may come from the network
	message := printable.Name(fmt.Sprintf("job %s: %.*s", j.name, longest, fmt.Sprintf(format, args...)))
	j.telling.Lock()
	defer j.telling.Unlock()
	if j.options.Warn == nil {
		log.Print(message)
		return
	}
	j.options.Warn(message)
}

// warn is tell for what may happen over and over: it says each thing once.
func (j *Job) warn(format string, args ...any) {
	const mostWarnings = 100
	message := fmt.Sprintf(format, args...)
	j.telling.Lock()
	fresh := !j.warned[message] && len(j.warned) < mostWarnings
	if fresh {
		j.warned[message] = true
	}
	j.telling.Unlock()
	if fresh {
		j.tell("%s", message)
	}
}

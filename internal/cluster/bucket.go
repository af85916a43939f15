package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/lslua/lslua/internal/printable"
)

// A job is one key-value bucket. Each key but the parts holds a small record in JSON.
const (
	modelKey     = "model"   // a modelRecord
	walksKey     = "walks"   // how many walks have been numbered
	bestKey      = "best"    // a bestRecord
	endKey       = "end"     // an endRecord
	clockKey     = "clock"   // written only to learn the server's time
	partPrefix   = "part."   // ID.N: a piece of a solution file
	memberPrefix = "member." // ID: a memberRecord
	seedPrefix   = "seed."   // N: a seedRecord
)

// protocol rises when the records change, so that releases that would misread each other do not share a job.
const protocol = 1

// modelRecord says what a job solves.
type modelRecord struct {
	Protocol    int          `json:"protocol"`
	Name        string       `json:"name"`
	Fingerprint string       `json:"fingerprint"`
	Goals       []goalRecord `json:"goals"`
}

type goalRecord struct {
	Maximize bool `json:"maximize"`
	Decimals int  `json:"decimals"`
}

// refusal is a failure that no later attempt would mend.
type refusal struct{ error }

// silence words the many ways in which the client says that the server is away.
type silence struct {
	server string
	cause  error
}

func (s silence) Error() string { return "the server at " + s.server + " does not answer" }
func (s silence) Unwrap() error { return s.cause }

func (j *Job) bucketName() string { return "lslua-" + j.name }

// subject returns the name of a channel for messages that are not stored.
func (j *Job) subject(topic string) string { return "lslua." + j.name + "." + topic }

// bucket returns the job's bucket. After each failure it checks anew that the bucket is there and has this member's
// model, so that members found the job again on a server that has come back empty.
func (j *Job) bucket() (jetstream.KeyValue, error) {
	j.attaching.Lock()
	defer j.attaching.Unlock()
	if kv := j.attached.Load(); kv != nil {
		return *kv, nil
	}
	ctx := j.link.Load().ctx // which the client gives its default timeout
	kv, err := j.js.KeyValue(ctx, j.bucketName())
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		if !j.founds.Load() {
			return nil, refusal{fmt.Errorf("there is no job %s at %s; check its name", j.name, j.server)}
		}
		kv, err = j.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: j.bucketName(), Storage: jetstream.FileStorage})
		if err != nil { // another member may have been quicker
			if theirs, failure := j.js.KeyValue(ctx, j.bucketName()); failure == nil {
				kv, err = theirs, nil
			}
		}
	}
	if err == nil {
		err = j.checkModel(ctx, kv)
	}
	if err != nil {
		return nil, err
	}
	j.attached.Store(&kv)
	return kv, nil
}

func (j *Job) detach() { j.attached.Store(nil) }

// checkModel gives a job that has no model this member's, and refuses one that has another.
func (j *Job) checkModel(ctx context.Context, kv jetstream.KeyValue) error {
	own := j.model.Load()
	if own == nil {
		return nil
	}
	_, err := kv.Create(ctx, modelKey, encode(own))
	if !conflict(err) {
		return err
	}
	entry, err := kv.Get(ctx, modelKey)
	if err != nil {
		return err
	}
	const mend = "give --job another name, or remove that job with lslua job delete"
	var theirs modelRecord
	switch err := json.Unmarshal(entry.Value(), &theirs); {
	case err != nil || theirs.Protocol != own.Protocol:
		return refusal{fmt.Errorf("job %s is damaged, or from another release of lslua; %s", j.name, mend)}
	case theirs.Fingerprint != own.Fingerprint:
		return refusal{fmt.Errorf("job %s has a different model%s: the variables, constraints, data or pins differ; %s", j.name, aside(theirs.Name), mend)}
	}
	return nil
}

func aside(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf(" (%.100s)", printable.Name(name))
}

// encode cannot fail, since records hold only numbers and text.
func encode(record any) []byte {
	data, _ := json.Marshal(record)
	return data
}

// conflict reports whether a compare and swap has lost to another.
func conflict(err error) bool {
	return errors.Is(err, jetstream.ErrKeyExists) || errors.Is(err, jetstream.ErrKeyRevisionMismatch)
}

// away reports whether an error means only that the server is not there, or not ready.
func (j *Job) away(err error) bool {
	if _, refused := errors.AsType[refusal](err); refused {
		return false
	}
	return !j.conn.IsConnected() || slices.ContainsFunc(silences, func(kind error) bool { return errors.Is(err, kind) })
}

var silences = []error{
	context.Canceled, context.DeadlineExceeded, nats.ErrTimeout, nats.ErrNoResponders, nats.ErrReconnectBufExceeded, jetstream.ErrNoStreamResponse,
}

// use makes one request of the bucket.
func (j *Job) use(request func(context.Context, jetstream.KeyValue) error) (err error) {
	defer func() {
		if err != nil && !conflict(err) && j.away(err) {
			err = silence{j.server, err}
		}
	}()
	kv, err := j.bucket()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(j.link.Load().ctx, requestTime)
	defer cancel()
	err = request(ctx, kv)
	if err != nil && !conflict(err) {
		j.detach()
	}
	return err
}

// entry is what a key holds. Its revision is 0 if that is nothing.
type entry struct {
	value    []byte
	revision uint64
	written  time.Time // by the server's clock
}

// into reads the entry as a record, and reports whether there is one.
func (e entry) into(record any) bool { return json.Unmarshal(e.value, record) == nil }

func (j *Job) get(key string) (found entry, err error) {
	err = j.use(func(ctx context.Context, kv jetstream.KeyValue) error {
		e, err := kv.Get(ctx, key)
		switch {
		case errors.Is(err, jetstream.ErrKeyNotFound):
			return nil
		case err == nil:
			found = entry{e.Value(), e.Revision(), e.Created()}
		}
		return err
	})
	return found, err
}

func (j *Job) put(key string, value []byte) error {
	return j.use(func(ctx context.Context, kv jetstream.KeyValue) error {
		_, err := kv.Put(ctx, key, value)
		return err
	})
}

// swap writes a record if the key is still at that revision, and reports whether it was.
func (j *Job) swap(key string, revision uint64, record any) (bool, error) {
	err := j.use(func(ctx context.Context, kv jetstream.KeyValue) (err error) {
		if revision == 0 {
			_, err = kv.Create(ctx, key, encode(record))
		} else {
			_, err = kv.Update(ctx, key, encode(record), revision)
		}
		return err
	})
	if conflict(err) {
		return false, nil
	}
	return err == nil, err
}

var errContended = errors.New("other members keep changing the record")

// update replaces a key's record by what change makes of it, unless that is nil, and tries again if another member
// comes between. The waits grow, so that a thousand members that start at once all get through.
func (j *Job) update(key string, change func(entry) (record any, err error)) error {
	const attempts, longestWait = 100, time.Second
	wait := time.Millisecond
	for range attempts {
		old, err := j.get(key)
		if err != nil {
			return err
		}
		record, err := change(old)
		if record == nil || err != nil {
			return err
		}
		swapped, err := j.swap(key, old.revision, record)
		if swapped || err != nil {
			return err
		}
		time.Sleep(rand.N(wait))
		wait = min(2*wait, longestWait)
	}
	return errContended
}

// list returns the entries whose keys have a prefix, by the rest of the key.
func (j *Job) list(prefix string) (map[string]entry, error) {
	entries := map[string]entry{}
	return entries, j.use(func(ctx context.Context, kv jetstream.KeyValue) error {
		watcher, err := kv.Watch(ctx, prefix+"*", jetstream.IgnoreDeletes())
		if err != nil {
			return err
		}
		defer func() { _ = watcher.Stop() }() // the server drops it by itself otherwise
		for e := range watcher.Updates() {
			if e == nil { // which follows the last of those that were there
				return nil
			}
			entries[e.Key()[len(prefix):]] = entry{e.Value(), e.Revision(), e.Created()}
		}
		return context.DeadlineExceeded
	})
}

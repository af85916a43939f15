package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
)

// seedRecord is a member's lease on a seed, which it writes again at each heartbeat, and later the run's outcome.
// Without a Member it is a lease that was given back.
type seedRecord struct {
	Member     string                `json:"member"`
	Done       bool                  `json:"done"`
	StopReason heuristics.StopReason `json:"stop_reason,omitempty"`
	Violations int                   `json:"violations"`
	Objectives []int                 `json:"objectives,omitempty"`
	Seconds    float64               `json:"seconds"`
	Iterations int                   `json:"iterations"`
}

// series is one member's view of the runs that the members share out.
type series struct {
	job *Job
	// next is the first seed that this member has not looked at, and left counts those from there on.
	next uint64
	left int
	// held are the seeds that others were running when it looked.
	held []*lease
	// The server has yet to hear of these outcomes, and of the best solution of this member, if that is not nil.
	unsent     map[uint64]seedRecord
	unsentBest *member
	answered   time.Time
}

// lease is what has been seen of another member's hold on a seed. It has run out once its revision has stood for
// long enough, which needs no two clocks to agree.
type lease struct {
	seed     uint64
	revision uint64
	since    time.Time
}

// Runs shares out count seeds from first on among the members, and calls run for each that falls to this one.
// That must search with the seed and the option. Each run goes as it would alone, and offers its best to the job.
//
// The seed of a member that dies, fails or is cancelled is run again, so Runs returns only when all are done, the job
// is stopped, the context is done or run fails. While the server is away, members may run the same seed.
func (j *Job) Runs(ctx context.Context, first uint64, count int, run func(seed uint64, share heuristics.Option) (heuristics.Result, error)) error {
	j.founds.Store(true)
	if _, err := j.bucket(); err != nil && !j.away(err) {
		return fmt.Errorf("cannot join job %s at %s: %w", j.name, j.server, err)
	}
	s := &series{job: j, next: first, left: count, unsent: map[uint64]seedRecord{}, answered: time.Now()}
	defer j.attend()()
	defer func() {
		if err := j.insist(s.send); err != nil {
			j.tell("this member's last runs have not reached the server: %v", err)
		}
	}()
	for {
		seed, found := s.await(ctx)
		if !found {
			return nil
		}
		done, err := s.run(seed, run)
		if !done {
			return err
		}
	}
}

func seedKey(seed uint64) string { return fmt.Sprint(seedPrefix, seed) }

// run holds the lease on a seed while it is run, and reports whether the run came to its own end.
func (s *series) run(seed uint64, run func(uint64, heuristics.Option) (heuristics.Result, error)) (done bool, err error) {
	j := s.job
	var outcome seedRecord
	stop := j.everyBeat(func() { _ = s.write(seed, seedRecord{Member: j.id}) }) // the next heartbeat makes up for a failure
	defer func() {
		stop()
		s.unsent[seed], s.answered = outcome, s.answeredOrNow()
	}()
	r, err := run(seed, exchange.Option[heuristics.Option](peers{j, s}))
	if err != nil || r.StopReason == heuristics.StopCancelled || r.StopReason == heuristics.StopJobEnded {
		return false, err
	}
	outcome = seedRecord{j.id, true, r.StopReason, r.Violations, slices.Clone(r.Objectives), r.Elapsed.Seconds(), r.Iterations}
	return true, nil
}

// answeredOrNow returns the time from which the server's silence counts.
func (s *series) answeredOrNow() time.Time {
	if s.job.conn.IsConnected() {
		return time.Now()
	}
	return s.answered
}

// write replaces a seed's record, but never an outcome, and another member's lease only by an outcome.
func (s *series) write(seed uint64, record seedRecord) error {
	return s.job.update(seedKey(seed), func(e entry) (any, error) {
		var old seedRecord
		if e.into(&old) && (old.Done || !record.Done && old.Member != "" && old.Member != s.job.id) {
			return nil, nil
		}
		return record, nil
	})
}

// deliver hands in the best solution of a run that has ended, or keeps it for later if it is the best that is unsent.
func (s *series) deliver(m *member) {
	err := m.trade()
	if err != nil && (s.unsentBest == nil || better(m.search.Progress().Score, s.unsentBest.search.Progress().Score)) {
		s.unsentBest = m
	}
}

// send tells the server what it has yet to hear: the solution first, so that no run counts as done without it.
func (s *series) send() error {
	if s.unsentBest != nil {
		if err := s.unsentBest.trade(); err != nil {
			return err
		}
		s.unsentBest = nil
	}
	for seed, record := range s.unsent {
		if err := s.write(seed, record); err != nil {
			return err
		}
		delete(s.unsent, seed)
	}
	return nil
}

var errNoneFree = errors.New("all the seeds that are left are being run")

// await returns a seed for this member to run, or false once there will be none.
func (s *series) await(ctx context.Context) (seed uint64, found bool) {
	j := s.job
	for ctx.Err() == nil && s.left+len(s.held) > 0 {
		end, err := j.get(endKey)
		if stops(end) {
			j.warn(stoppedMessage)
			break
		}
		if err == nil {
			err = s.send()
		}
		if err == nil {
			seed, err = s.claim()
		}
		switch {
		case err == nil:
			s.answered = time.Now()
			return seed, true
		case errors.Is(err, errNoneFree):
			s.answered = time.Now()
			if len(s.held) == 0 {
				return 0, false
			}
		case time.Since(s.answered) > j.lease():
			return s.guess(), true
		default:
			j.trouble(err)
			for _, l := range s.held { // nobody can renew a lease meanwhile
				l.revision = 0
			}
		}
		select {
		case <-ctx.Done():
		case <-time.After(j.beat / 4):
		}
	}
	return 0, false
}

// claim takes the first seed that nobody has had, or else one whose lease has run out.
func (s *series) claim() (uint64, error) {
	const mostWatched = 8 // leases in one round, so that the messages of idle members do not grow with their square
	for s.left > 0 {
		l := &lease{seed: s.next}
		taken, done, err := s.try(l)
		if err != nil {
			return 0, err
		}
		s.next, s.left = s.next+1, s.left-1
		if taken {
			return l.seed, nil
		}
		if !done {
			s.held = append(s.held, l)
		}
	}
	for watched := 0; watched < min(mostWatched, len(s.held)); {
		l := s.held[0]
		taken, done, err := s.try(l)
		if err != nil {
			return 0, err
		}
		s.held = s.held[1:]
		if taken {
			return l.seed, nil
		}
		if !done {
			s.held = append(s.held, l)
			watched++
		}
	}
	return 0, errNoneFree
}

// try takes a seed if it is free.
func (s *series) try(l *lease) (taken, done bool, err error) {
	j := s.job
	e, err := j.get(seedKey(l.seed))
	if err != nil {
		return false, false, err
	}
	if e.revision != l.revision {
		l.revision, l.since = e.revision, time.Now()
	}
	var record seedRecord
	if e.into(&record) && (record.Done || record.Member != "" && time.Since(l.since) < j.lease()) {
		return false, record.Done, nil
	}
	taken, err = j.swap(seedKey(l.seed), e.revision, seedRecord{Member: j.id})
	if taken && record.Member != "" {
		j.tell("%s has gone silent, so its seed %d is run again", sender(record.Member), l.seed)
	}
	return taken, false, err
}

// guess takes a seed without asking the server. A random one is less likely to be what the other members guess.
func (s *series) guess() uint64 {
	const among = 1024
	for ; s.left > 0 && len(s.held) < among; s.next, s.left = s.next+1, s.left-1 {
		s.held = append(s.held, &lease{seed: s.next})
	}
	i := rand.IntN(len(s.held))
	seed := s.held[i].seed
	s.held = slices.Delete(s.held, i, i+1)
	return seed
}

package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/lslua/lslua/internal/exchange"
)

// The topics of the messages that are not stored. The first two carry nothing, and only save waiting for a heartbeat.
const (
	bestTopic   = "best"
	endTopic    = "end"
	anyoneTopic = "anyone" // one member that is searching replies
)

// member is one search's part in a job. It implements [exchange.Member].
type member struct {
	job       *Job
	subject   exchange.Subject
	search    exchange.Search
	series    *series // nil unless the search is one of several runs
	firstWalk int

	bestNews, endNews chan struct{}
	subscriptions     []*nats.Subscription
	depart            func()

	heard string // the last best record that was dealt with
	known []int  // its score, or nil if it is of no use
	end   endWatch
	// worked is the time spent writing and scoring solutions. Waiting for the server takes nothing from the search.
	worked time.Duration
}

// enter checks that the job is of the search's problem, and numbers the search's walks.
func (j *Job) enter(subject exchange.Subject, search exchange.Search, runs *series) (exchange.Member, error) {
	model := &modelRecord{Protocol: protocol, Name: j.options.Title, Fingerprint: subject.Fingerprint}
	for _, goal := range subject.Goals {
		model.Goals = append(model.Goals, goalRecord{goal.Maximize, goal.Decimals})
	}
	j.founds.Store(true)
	j.model.Store(model)
	j.detach()
	m := &member{job: j, subject: subject, search: search, series: runs, bestNews: make(chan struct{}, 1), endNews: make(chan struct{}, 1)}
	err := errors.Join(m.listen(bestTopic, m.bestNews), m.listen(endTopic, m.endNews))
	if err == nil {
		_, err = j.bucket()
	}
	if runs == nil {
		m.firstWalk = rand.IntN(mostWalks) // in case the server cannot say
		if err == nil {
			err = m.numberWalks()
		}
	}
	if err != nil && !j.away(err) {
		m.unsubscribe()
		j.model.Store(nil)
		if _, refused := errors.AsType[refusal](err); !refused {
			err = fmt.Errorf("cannot join job %s at %s: %w", j.name, j.server, err)
		}
		return nil, err
	}
	j.trouble(err)
	j.presence.show(subject.Walks, search)
	m.depart = j.attend()
	return m, nil
}

func (m *member) listen(topic string, news chan struct{}) error {
	return m.keep(m.job.conn.Subscribe(m.job.subject(topic), func(*nats.Msg) {
		select {
		case news <- struct{}{}:
		default:
		}
	}))
}

func (m *member) keep(subscription *nats.Subscription, err error) error {
	if err == nil {
		m.subscriptions = append(m.subscriptions, subscription)
	}
	return err
}

func (m *member) unsubscribe() {
	for _, subscription := range m.subscriptions {
		_ = subscription.Unsubscribe() // it fails only if the connection is closed
	}
}

// mostWalks bounds the numbers of walks, far above those of any job.
const mostWalks = 1 << 40

// numberWalks takes the next numbers in the job, so that its walks are those of one process with that many threads.
// It is the walks with even numbers that resume and that look for proofs, so a member that is alone begins with one.
func (m *member) numberWalks() error {
	j, asked := m.job, false
	return j.update(walksKey, func(e entry) (any, error) {
		next := 0
		if e.revision != 0 && (!e.into(&next) || next < 0 || next > mostWalks) {
			next = rand.IntN(mostWalks / 2)
		}
		if !asked {
			asked = true
			if next%2 == 1 && m.alone() {
				next++
			}
			err := m.keep(j.conn.QueueSubscribe(j.subject(anyoneTopic), anyoneTopic, func(question *nats.Msg) { _ = question.Respond(nil) }))
			if err != nil {
				return nil, err
			}
		}
		m.firstWalk = next
		return next + m.subject.Walks, nil
	})
}

func (m *member) alone() bool {
	_, err := m.job.conn.Request(m.job.subject(anyoneTopic), nil, time.Second)
	return err != nil
}

// FirstWalk implements [exchange.Member].
func (m *member) FirstWalk() int { return m.firstWalk }

// CatchUp implements [exchange.Member].
func (m *member) CatchUp() { m.job.trouble(m.tradeAndHeed()) }

// Follow implements [exchange.Member].
func (m *member) Follow(ctx context.Context) {
	const (
		glance = 50 * time.Millisecond // between two trades at least, which bounds the messages
		// restFactor keeps the writing, reading and scoring of large solutions to a small part of the time.
		restFactor, longestRest = 9, 10 * time.Second
	)
	rested := time.NewTimer(glance)
	defer rested.Stop()
	polled := time.Now()
	for ctx.Err() == nil {
		var step func() error
		select {
		case <-ctx.Done():
			return
		case <-m.endNews:
			step = m.tradeAndHeed
		case <-rested.C:
			switch {
			case time.Since(polled) >= m.job.beat:
				step, polled = m.tradeAndHeed, time.Now()
			case len(m.bestNews) > 0 || better(m.search.Progress().Score, m.known):
				step = m.trade
			}
		}
		rest := glance
		if step != nil {
			m.worked = 0
			err := step()
			rest = min(max(glance, restFactor*m.worked), longestRest)
			if err != nil {
				m.job.trouble(err)
				rest = m.job.beat / 4
			}
		}
		rested.Reset(rest)
	}
}

// Leave implements [exchange.Member].
func (m *member) Leave(ending exchange.Ending) {
	defer m.depart()
	defer m.unsubscribe()
	if m.series != nil {
		m.series.deliver(m)
		return
	}
	err := m.job.insist(func() error {
		err := m.trade()
		if err != nil || ending == "" {
			return err
		}
		return m.job.declare(endRecord{Reason: ending, Score: m.search.Progress().Score})
	})
	if err != nil {
		m.job.tell("this member's last result has not reached the server: %v", err)
	}
}

// insist tries a last request for about a heartbeat, which lets a server that is restarting come back.
func (j *Job) insist(request func() error) error {
	deadline := time.Now().Add(j.beat)
	for {
		err := request()
		if err == nil || !j.away(err) || time.Now().After(deadline) {
			return err
		}
		time.Sleep(j.beat / 20)
	}
}

// trouble reports a failure that the search outlives.
func (j *Job) trouble(err error) {
	// A connection that is lost has said so, and a request that was cancelled or overtaken is simply made again.
	if err != nil && j.conn.IsConnected() && !errors.Is(err, context.Canceled) && !errors.Is(err, errReplaced) {
		j.warn("%v; the search goes on, and will try again", err)
	}
}

// better reports whether there is a score, and it beats the other, which may be nil.
func better(score, than []int) bool {
	return score != nil && (than == nil || slices.Compare(score, than) < 0)
}

package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lslua/lslua/internal/exchange"
)

// trade gives the search the job's best solution, or the job the search's, whichever is the better.
func (m *member) trade() error {
	return rereading(m.tradeOnce)
}

func (m *member) tradeOnce() error {
	select {
	case <-m.bestNews:
	default:
	}
	j := m.job
	var offer, old bestRecord // what this member has uploaded, and what that is to replace
	swapping := false
	err := j.update(bestKey, func(e entry) (any, error) {
		swapping = false
		if err := m.hear(e); err != nil {
			return nil, err
		}
		own := m.search.Progress()
		if !better(own.Score, m.known) {
			return nil, nil
		}
		if !better(offer.Score, m.known) {
			j.discard(offer)
			var err error
			if offer, err = m.upload(own); err != nil {
				return nil, err
			}
		}
		old, swapping = bestRecord{}, true
		e.into(&old)
		return offer, nil
	})
	switch {
	case !swapping:
		j.discard(offer)
	case err == nil:
		m.heard, m.known = string(encode(offer)), offer.Score
		err = j.conn.Publish(j.subject(bestTopic), nil)
		j.discard(old)
	}
	// A swap that got no answer may have been made, so then both files stay.
	return err
}

func (m *member) upload(own exchange.Progress[exchange.File]) (bestRecord, error) {
	began := time.Now()
	file, err := own.Best()
	m.worked += time.Since(began)
	if err != nil {
		return bestRecord{}, err
	}
	if len(file) > m.subject.LargestFile {
		return bestRecord{}, fmt.Errorf("a solution has more than the %d bytes that other members would accept", m.subject.LargestFile)
	}
	return m.job.upload(file, own.Score)
}

// hear finds out what the job's best is worth. It believes only a record that claims to be worse than the search's
// own best. Any other solution it has the search score, and one that is of no use counts as none, to be replaced.
func (m *member) hear(e entry) error {
	if string(e.value) == m.heard {
		return nil
	}
	var best bestRecord
	var score []int
	var err error
	switch {
	case e.revision == 0:
	case !e.into(&best) || len(best.Score) != 1+len(m.subject.Goals):
		err = damage{errors.New("its record is damaged")}
	case better(m.search.Progress().Score, best.Score):
		score = best.Score
	default:
		score, err = m.take(best, e.revision)
	}
	_, damaged := errors.AsType[damage](err)
	switch {
	case damaged:
		m.job.warn("ignoring the solution from %s: %v", sender(best.Member), err)
	case err != nil:
		return err
	case !slices.Equal(score, best.Score):
		m.job.warn("the solution from %s does not have the score that it claims, and counts for what it scores here; "+
			"do all members have the same data?", sender(best.Member))
	}
	m.heard, m.known = string(e.value), score
	return nil
}

func (m *member) take(best bestRecord, revision uint64) ([]int, error) {
	file, err := m.job.download(best, revision, m.subject.LargestFile)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	score, err := m.search.Take(file)
	m.worked += time.Since(began)
	switch {
	case errors.Is(err, context.Canceled):
		return nil, err
	case err != nil:
		return nil, damage{err}
	}
	return score, nil
}

func sender(member string) string {
	if member == "" {
		return "an unknown member"
	}
	return fmt.Sprintf("%.100s", member)
}

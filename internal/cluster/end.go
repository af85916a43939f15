package cluster

import (
	"crypto/rand"

	"github.com/lslua/lslua/internal/exchange"
)

// endRecord says that a job is over. A member writes it after the solution that it rests on.
type endRecord struct {
	Reason exchange.Ending `json:"reason"`
	Member string          `json:"member"`
	Score  []int           `json:"score,omitempty"`
	// ID tells one ending from the next.
	ID string `json:"id"`
}

// declare ends the job, unless someone has stopped it, which is final.
func (j *Job) declare(end endRecord) error {
	end.Member, end.ID = j.id, rand.Text()
	err := j.update(endKey, func(e entry) (any, error) {
		if stops(e) {
			return nil, nil
		}
		return end, nil
	})
	if err != nil {
		return err
	}
	return j.conn.Publish(j.subject(endTopic), nil)
}

func stops(e entry) bool {
	var end endRecord
	return e.into(&end) && end.Reason == exchange.Stopped
}

// endWatch is what a member has seen of the end key.
type endWatch struct {
	looked bool
	seen   string
}

// tradeAndHeed is trade, after which it ends the search if the job is over.
func (m *member) tradeAndHeed() error {
	e, err := m.job.get(endKey) // first, so that the trade brings the solution that the end rests on
	if err != nil {
		return err
	}
	before := !m.end.looked
	err = m.trade()
	if err != nil && !stops(e) {
		return err
	}
	if e.revision != 0 && string(e.value) != m.end.seen {
		m.heed(e, before)
	}
	m.end = endWatch{true, string(e.value)}
	return err
}

// heed ends the search, unless what this member can check speaks against the record.
// Before says that the record was there when the member came.
func (m *member) heed(e entry, before bool) {
	var end endRecord
	if !e.into(&end) {
		end = endRecord{}
	}
	j, from, own := m.job, sender(end.Member), m.search.Progress().Score
	feasible := own != nil && own[0] == 0
	borneOut := feasible && len(end.Score) == len(own) && !better(end.Score, own)
	switch reason := end.Reason; {
	case reason == exchange.Stopped:
		j.warn(stoppedMessage)
	case m.series != nil: // each run goes on to its own end
		return
	case reason == exchange.Target && before: // this member may aim higher, and has stopped by itself if not
		return
	case reason == exchange.Target && borneOut, reason == exchange.Solved && borneOut && len(own) == 1:
	case reason == exchange.Optimal && borneOut && !better(own, end.Score):
		j.tell("%s reports that no solution is better; this member has checked the solution, but not the proof", from)
	case reason == exchange.Infeasible && !feasible:
		j.tell("%s reports that there is no solution; this member has not checked the proof", from)
	default:
		j.warn("ignoring the word of %s that the job is over, which the best solution does not bear out", from)
		return
	}
	m.search.End()
}

const stoppedMessage = "it has been stopped; to search on, pass what lslua job best prints to --start, under another name"

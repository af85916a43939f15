package cluster

import (
	"sync"
	"time"

	"github.com/lslua/lslua/internal/exchange"
)

// memberRecord is a member's heartbeat.
type memberRecord struct {
	Left       bool    `json:"left"`
	Walks      int     `json:"walks"`
	Seconds    float64 `json:"seconds"`
	Iterations int     `json:"iterations"`
	Score      []int   `json:"score"`
	Messages   uint64  `json:"messages"`
	Bytes      uint64  `json:"bytes"`
}

// presence keeps up the heartbeat for as long as a search or a series of runs goes on.
type presence struct {
	mu        sync.Mutex
	attending int
	stop      func()
	since     time.Time
	walks     int
	search    exchange.Search // nil before the first
}

// show says which search the heartbeat reports on.
func (p *presence) show(walks int, search exchange.Search) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.walks, p.search = walks, search
}

// attend starts the heartbeat, unless it is going, and returns a function that undoes that.
func (j *Job) attend() (depart func()) {
	p := &j.presence
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.since.IsZero() {
		p.since = time.Now()
	}
	p.attending++
	if p.attending == 1 {
		p.stop = j.everyBeat(func() { j.report(false) })
	}
	return func() {
		p.mu.Lock()
		p.attending--
		last, stop := p.attending == 0, p.stop
		p.mu.Unlock()
		if last {
			stop()
			if j.attached.Load() != nil { // or the last request has failed, and the result should not wait for another
				j.report(true)
			}
			p.show(0, nil)
		}
	}
}

// everyBeat calls f on a goroutine of its own, now and at each heartbeat, until stop is called. Stop waits for f.
func (j *Job) everyBeat(f func()) (stop func()) {
	stopped := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		ticker := time.NewTicker(j.beat)
		defer ticker.Stop()
		for {
			f()
			select {
			case <-ticker.C:
			case <-stopped:
				return
			}
		}
	})
	return func() {
		close(stopped)
		running.Wait()
	}
}

func (j *Job) report(left bool) {
	p, traffic := &j.presence, j.conn.Stats()
	p.mu.Lock()
	search := p.search
	record := memberRecord{
		Left: left, Walks: p.walks, Seconds: time.Since(p.since).Seconds(),
		Messages: traffic.InMsgs + traffic.OutMsgs, Bytes: traffic.InBytes + traffic.OutBytes,
	}
	p.mu.Unlock()
	if search != nil {
		progress := search.Progress()
		record.Iterations, record.Score = progress.Iterations, progress.Score
	}
	_ = j.put(memberPrefix+j.id, encode(record)) // the next heartbeat makes up for it
}

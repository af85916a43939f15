package cluster

import (
	"context"
	"encoding/json"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Tests wait for what must happen, and never for a time, so a slow machine only makes them slow.
const (
	patience  = time.Minute
	glance    = 5 * time.Millisecond
	quickBeat = 100 * time.Millisecond
)

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(glance) {
		require.True(t, time.Now().Before(deadline), "waited in vain until %s", what)
	}
}

// client is a job with the warnings that it has given.
type client struct {
	*Job
	mu       sync.Mutex
	warnings strings.Builder
}

func connect(t *testing.T, url string) *client {
	t.Helper()
	c := &client{}
	var err error
	c.Job, err = Open(url, "test", Options{Title: "the first", Warn: func(message string) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.warnings.WriteString(message + "\n")
	}})
	require.NoError(t, err)
	t.Cleanup(c.Close)
	return c
}

// hasty is connect for a member that soon notices what no message tells it.
func hasty(t *testing.T, url string) *client {
	c := connect(t, url)
	c.beat = quickBeat
	return c
}

func (c *client) said() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.warnings.String()
}

func (c *client) awaitWarning(t *testing.T, part string) {
	t.Helper()
	eventually(t, "a warning says "+part, func() bool { return strings.Contains(c.said(), part) })
}

// cost returns the objective in the job's best file, or -1 if there is none to be had.
func (c *client) cost() int {
	var file struct{ Objective int }
	data, err := c.Best()
	if err != nil || json.Unmarshal(data, &file) != nil {
		return -1
	}
	return file.Objective
}

func (c *client) awaitCost(t *testing.T, cost int) {
	t.Helper()
	eventually(t, "the job has the best", func() bool { return c.cost() == cost })
}

// dial has one variable, which is its cost, and is feasible from least on.
func dial(t testing.TB, least int) *ls.Model {
	m := builder.New()
	x := m.Var("x", builder.Range(0, 1000))
	m.Require(x.Ge(least))
	m.Minimize(x)
	return closed(t, m)
}

func queens(t testing.TB, n int) *ls.Model {
	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())
	return closed(t, m)
}

func closed(t testing.TB, m *builder.Model) *ls.Model {
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

// puppet is a member whose search finds just what the test tells it to.
type puppet struct {
	*client
	orders chan int
	// began is the value that the search started from, and known the best that the walk would go back to.
	began, known atomic.Int64
	cancel       context.CancelFunc
	done         chan struct{}
	result       heuristics.Result
	err          error
}

// play starts a search of a dial at a value, and returns once that has joined the job.
func (c *client) play(t *testing.T, from int, options ...heuristics.Option) *puppet {
	ctx, cancel := context.WithCancel(context.Background())
	p := &puppet{client: c, orders: make(chan int, 1), cancel: cancel, done: make(chan struct{})}
	model, started := dial(t, 10), make(chan struct{})
	search := func(w *heuristics.Walk) error {
		x := w.Model().Variables()[0]
		w.Start(func() { x.Set(from) })
		p.began.Store(int64(x.Value()))
		close(started)
		for w.Next() {
			w.RestoreBest()
			p.known.Store(int64(x.Value()))
			select {
			case v := <-p.orders:
				x.Set(v)
			case <-time.After(glance):
			}
		}
		return nil
	}
	go func() {
		defer close(p.done)
		p.result, p.err = heuristics.Run(ctx, model, search, append(options, c.Share())...)
	}()
	t.Cleanup(func() { p.cancel(); <-p.done })
	select {
	case <-started:
	case <-p.done:
		require.NoError(t, p.err)
	}
	return p
}

func (p *puppet) awaitKnown(t *testing.T, cost int) {
	t.Helper()
	eventually(t, "the walk knows the best", func() bool { return p.known.Load() == int64(cost) })
}

func (p *puppet) running() bool {
	select {
	case <-p.done:
		return false
	default:
		return true
	}
}

// ends waits for the run to end, which must be for that reason and at that cost.
func (p *puppet) ends(t *testing.T, reason heuristics.StopReason, cost int) {
	t.Helper()
	eventually(t, "the run ends", func() bool { return !p.running() })
	require.NoError(t, p.err)
	assert.Equal(t, reason, p.result.StopReason, p.said())
	assert.Equal(t, []int{cost}, p.result.Objectives)
	assert.Equal(t, []int{cost}, p.result.Solution.Named("x"))
}

func (p *puppet) leaves(t *testing.T, cost int) {
	t.Helper()
	p.cancel()
	p.ends(t, heuristics.StopCancelled, cost)
}

func pause() { time.Sleep(glance) }

package cluster

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/natstest"
)

// asVictim makes the test binary a member that takes a seed at that address, says so, and never finishes it.
const asVictim = "LSLUA_TEST_AS_VICTIM"

func TestMain(m *testing.M) {
	if url := os.Getenv(asVictim); url != "" {
		job, err := Open(url, "test", Options{})
		if err == nil {
			job.beat = quickBeat / 2
			err = job.Runs(context.Background(), 1, 3, func(seed uint64, _ heuristics.Option) (heuristics.Result, error) {
				fmt.Println(seed)
				time.Sleep(2 * patience)
				return heuristics.Result{}, errors.New("nobody has killed this member")
			})
		}
		panic(err)
	}
	os.Exit(m.Run())
}

// dialled runs seeds from 1 on, each of which finds the cost 100 + seed, and lists those that fell to this member.
func (c *client) dialled(t *testing.T, count int, before func(seed uint64)) (seeds []uint64) {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	assert.NoError(t, c.Runs(ctx, 1, count, func(seed uint64, share heuristics.Option) (heuristics.Result, error) {
		seeds = append(seeds, seed)
		before(seed)
		result, err := heuristics.Run(ctx, dial(t, 10), func(w *heuristics.Walk) error {
			w.Model().Variables()[0].Set(100 + int(seed))
			return nil
		}, share)
		assert.Equal(t, []int{100 + int(seed)}, result.Objectives, "a run takes nothing up")
		return result, err
	}))
	return seeds
}

func (c *client) doneSeeds(t *testing.T) (seeds []uint64) {
	status, err := c.Status()
	require.NoError(t, err)
	for _, run := range status.Runs {
		if run.Done {
			seeds = append(seeds, run.Seed)
			assert.EqualValues(t, fmt.Sprint(100+run.Seed), run.Best.Objectives[0])
		}
	}
	return seeds
}

func TestMembersShareOutTheSeeds(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	var all, begun sync.WaitGroup
	seeds := make([][]uint64, 3)
	begun.Add(len(seeds))
	for i := range seeds {
		c, first := connect(t, url), sync.OnceFunc(func() { begun.Done(); begun.Wait() })
		all.Go(func() { seeds[i] = c.dialled(t, 8, func(uint64) { first() }) })
	}
	all.Wait()
	want := []uint64{1, 2, 3, 4, 5, 6, 7, 8}
	assert.ElementsMatch(t, want, slices.Concat(seeds...))
	late := connect(t, url)
	assert.Empty(t, late.dialled(t, 8, func(uint64) {}))
	assert.Equal(t, want, late.doneSeeds(t))
	assert.Equal(t, 101, late.cost())
}

func TestARunOfASeriesRepeatsALoneOne(t *testing.T) {
	t.Parallel()
	c := connect(t, natstest.For(t).URL)
	for threads := 1; threads <= 2; threads++ {
		require.NoError(t, c.Runs(t.Context(), uint64(10*threads), 2, func(seed uint64, share heuristics.Option) (heuristics.Result, error) {
			options := []heuristics.Option{heuristics.Seed(seed), heuristics.Threads(threads), heuristics.Iterations(5000)}
			lone, err := heuristics.Solve(t.Context(), queens(t, 30), options...)
			require.NoError(t, err)
			shared, err := heuristics.Solve(t.Context(), queens(t, 30), append(options, share)...)
			assert.Equal(t, lone.Solution.Named("queen"), shared.Solution.Named("queen"))
			assert.Equal(t, lone.Iterations, shared.Iterations)
			return shared, err
		}))
	}
}

func TestTheSeedOfAKilledMemberIsRunAgain(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	self, err := os.Executable()
	require.NoError(t, err)
	victim := exec.CommandContext(t.Context(), self)
	victim.Env = append(os.Environ(), asVictim+"="+url)
	out, err := victim.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, victim.Start())
	taken, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	require.Equal(t, "1\n", taken)

	// While it lives, it renews its lease.
	survivor := hasty(t, url)
	held, err := survivor.get(seedKey(1))
	require.NoError(t, err)
	eventually(t, "the lease is renewed", func() bool { e, _ := survivor.get(seedKey(1)); return e.revision > held.revision })
	view := &series{job: connect(t, url).Job}
	old := &lease{seed: 1, revision: held.revision, since: time.Now().Add(-time.Hour)}
	stolen, _, err := view.try(old)
	require.NoError(t, err)
	assert.False(t, stolen)

	require.NoError(t, victim.Process.Kill())
	require.Error(t, victim.Wait())
	assert.ElementsMatch(t, []uint64{1, 2, 3}, survivor.dialled(t, 3, func(uint64) {}))
	assert.Contains(t, survivor.said(), "its seed 1 is run again")
	assert.Equal(t, []uint64{1, 2, 3}, survivor.doneSeeds(t))
	eventually(t, "the victim is lost", func() bool {
		status, _ := survivor.Status()
		return slices.ContainsFunc(status.Members, func(m MemberStatus) bool { return m.State == "lost" })
	})
}

func TestAFailedRunGivesItsSeedBack(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	broken := errors.New("broken")
	err := connect(t, url).Runs(t.Context(), 1, 2, func(uint64, heuristics.Option) (heuristics.Result, error) { return heuristics.Result{}, broken })
	require.ErrorIs(t, err, broken)
	next := connect(t, url)
	assert.Equal(t, []uint64{1, 2}, next.dialled(t, 2, func(uint64) {}))
	assert.Empty(t, next.said())
}

func TestRunsGoOnWithoutTheServer(t *testing.T) {
	t.Parallel()
	server := natstest.For(t)
	c, runs := hasty(t, server.URL), 0
	seeds := c.dialled(t, 4, func(uint64) {
		runs++
		switch runs {
		case 1:
			server.Kill()
			c.awaitWarning(t, "lost the server")
		case 4:
			require.NoError(t, server.Start())
			c.awaitWarning(t, server.URL+" is back")
		}
	})
	assert.ElementsMatch(t, []uint64{1, 2, 3, 4}, seeds)
	assert.Equal(t, []uint64{1, 2, 3, 4}, c.doneSeeds(t))
	assert.Equal(t, 101, c.cost(), "the best was found while the server was away")
}

func TestAStopEndsASeries(t *testing.T) {
	t.Parallel()
	c := connect(t, natstest.For(t).URL)
	assert.Equal(t, []uint64{1, 2}, c.dialled(t, 5, func(seed uint64) {
		if seed == 2 {
			assert.NoError(t, c.Stop())
		}
	}))
	assert.Empty(t, c.dialled(t, 5, func(uint64) {}))
}

package cluster

import (
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/natstest"
	"github.com/lslua/lslua/ls"
)

func TestMembersTakeUpEachOthersBest(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	var announced []int
	a := connect(t, url).play(t, 900)
	a.awaitCost(t, 900)
	b := connect(t, url).play(t, 950, heuristics.OnImprove(func(r heuristics.Result) { announced = append(announced, r.Objectives[0]) }))
	assert.EqualValues(t, 950, b.began.Load(), "the second walk of a job starts afresh")
	c := connect(t, url).play(t, 960)
	assert.EqualValues(t, 900, c.began.Load(), "and the third from the best")

	a.orders <- 500
	b.awaitKnown(t, 500)
	b.orders <- 400
	a.awaitKnown(t, 400)
	a.orders <- 300
	b.awaitKnown(t, 300)
	b.leaves(t, 300)
	assert.Equal(t, []int{900, 500, 400, 300}, announced)
	assert.Equal(t, 300, b.result.History[len(b.result.History)-1].Objective)
	assert.True(t, a.running(), "one member's leaving ends no other")
	a.leaves(t, 300)
	c.leaves(t, 300)

	later := connect(t, url).play(t, 990)
	assert.EqualValues(t, 300, later.began.Load(), "a member that is alone resumes, whatever its turn")
	later.leaves(t, 300)
	assert.Empty(t, a.said()+b.said()+c.said()+later.said())
}

func TestATargetEndsAllButNoLaterMemberThatAimsHigher(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	finder, alike := connect(t, url).play(t, 900, heuristics.Target(100)), connect(t, url).play(t, 900, heuristics.Target(100))
	aimless := connect(t, url).play(t, 900)
	finder.orders <- 80
	finder.ends(t, heuristics.StopTarget, 80)
	alike.ends(t, heuristics.StopTarget, 80)
	aimless.ends(t, heuristics.StopJobEnded, 80)

	higher := connect(t, url).play(t, 900, heuristics.Target(50))
	connect(t, url).play(t, 900, heuristics.Target(100)).ends(t, heuristics.StopTarget, 80)
	higher.orders <- 70
	higher.awaitCost(t, 70)
	higher.orders <- 40
	higher.ends(t, heuristics.StopTarget, 40)
}

func TestAProofEndsAllButIsClaimedOnlyByItsProver(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	other := connect(t, url).play(t, 900)
	// Two threads, since only every other walk of a job looks for proofs.
	proved, err := heuristics.Solve(t.Context(), dial(t, 10), connect(t, url).Share(), heuristics.Threads(2))
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopOptimal, proved.StopReason)
	other.ends(t, heuristics.StopJobEnded, 10)
	assert.Contains(t, other.said(), "not the proof")
	connect(t, url).play(t, 900).ends(t, heuristics.StopJobEnded, 10)
}

func idle(w *heuristics.Walk) error {
	for w.Next() {
		pause()
	}
	return nil
}

func TestAProofThatThereIsNoSolutionEndsAll(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	proved, err := heuristics.Solve(t.Context(), queens(t, 3), connect(t, url).Share(), heuristics.Threads(1))
	require.NoError(t, err)
	require.Equal(t, heuristics.StopInfeasible, proved.StopReason)
	other := connect(t, url)
	heard, err := heuristics.Run(t.Context(), queens(t, 3), idle, other.Share(), heuristics.TimeLimit(patience))
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopJobEnded, heard.StopReason)
	assert.Nil(t, heard.Conflict)
	assert.Contains(t, other.said(), "no solution")
}

func TestSolutionsMayExceedTheServersMessages(t *testing.T) {
	t.Parallel()
	const n = 5002
	url := natstest.For(t, "max_payload: 2048").URL
	var waiting sync.WaitGroup
	var heard heuristics.Result
	listener, model := connect(t, url), queens(t, n)
	waiting.Go(func() {
		var err error
		heard, err = heuristics.Run(t.Context(), model, idle, listener.Share(), heuristics.Threads(2), heuristics.TimeLimit(patience))
		assert.NoError(t, err)
	})
	eventually(t, "the listener has joined", func() bool { _, err := listener.Best(); return err == nil })
	finder := connect(t, url)
	found, err := heuristics.Run(t.Context(), queens(t, n), func(w *heuristics.Walk) error {
		for i, queen := range w.Model().Variables() { // the even rows and then the odd ones, which solves this size
			queen.Set(2 * (i + 1) % (n + 1))
		}
		return nil
	}, finder.Share())
	require.NoError(t, err)
	waiting.Wait()
	assert.Equal(t, heuristics.StopSolved, heard.StopReason)
	assert.Equal(t, found.Solution.Named("queen"), heard.Solution.Named("queen"))
	assert.Zero(t, model.Violations(), "the model is left at the solution")
	assert.Empty(t, listener.said()+finder.said())

	file, err := finder.Best()
	require.NoError(t, err)
	stream, err := finder.js.Stream(t.Context(), "KV_"+finder.bucketName())
	require.NoError(t, err)
	assert.Less(t, int(stream.CachedInfo().State.Bytes), len(file)*3/2, "replaced solutions are freed")
}

// Each member has one solution, and all hand theirs in at once.
func TestManyMembersGetSeedsOfTheirOwnAndLeaveTheBest(t *testing.T) {
	t.Parallel()
	const members, threads = 32, 2
	url := natstest.For(t).URL
	var draws sync.Map
	var running sync.WaitGroup
	for _, cost := range rand.New(rand.NewPCG(1, 2)).Perm(members) {
		c, model := connect(t, url), dial(t, 10)
		running.Go(func() {
			result, err := heuristics.Run(t.Context(), model, func(w *heuristics.Walk) error {
				_, seen := draws.LoadOrStore(w.Model().Rand().Uint64(), true)
				assert.False(t, seen, "two walks have one seed")
				w.Model().Variables()[0].Set(100 + cost)
				return nil
			}, c.Share(), heuristics.Threads(threads))
			if assert.NoError(t, err) {
				assert.LessOrEqual(t, result.Objectives[0], 100+cost)
				assert.LessOrEqual(t, c.cost(), 100+cost)
			}
			assert.Empty(t, c.said())
		})
	}
	running.Wait()
	observer := connect(t, url)
	assert.Equal(t, 100, observer.cost())
	status, err := observer.Status()
	require.NoError(t, err)
	assert.Len(t, status.Members, members)
	assert.Equal(t, "idle", status.State)
}

func TestGoalsKeepTheirOrderAndDirection(t *testing.T) {
	t.Parallel()
	c := connect(t, natstest.For(t).URL)
	hand := func(values ...int) []int {
		m := builder.New()
		x := m.Int("x", 2, builder.Range(0, 99))
		m.Maximize(x.At(0))
		m.Minimize(x.At(1))
		result, err := heuristics.Run(t.Context(), closed(t, m), func(w *heuristics.Walk) error {
			w.Model().Assign(w.Model().Variables(), values)
			return nil
		}, c.Share())
		require.NoError(t, err)
		return result.Objectives
	}
	assert.Equal(t, []int{5, 50}, hand(5, 50))
	assert.Equal(t, []int{5, 50}, hand(4, 1))
	assert.Equal(t, []int{6, 70}, hand(6, 70))
	assert.Equal(t, []int{6, 60}, hand(6, 60))
	status, err := c.Status()
	require.NoError(t, err)
	assert.Equal(t, &Score{Objectives: []json.Number{"6", "60"}}, status.Best)
	assert.Equal(t, 6, c.cost())
}

func TestAnotherModelIsRefused(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	connect(t, url).play(t, 900).leaves(t, 900)
	pinned := dial(t, 10)
	require.NoError(t, pinned.Variables()[0].Pin(20))
	m := builder.New()
	y := m.Var("y", builder.Range(0, 1000))
	m.Require(y.Ge(10))
	m.Minimize(y)
	for name, model := range map[string]*ls.Model{"data": dial(t, 11), "variables": queens(t, 8), "pins": pinned, "names": closed(t, m)} {
		_, err := heuristics.Solve(t.Context(), model, connect(t, url).Share())
		assert.ErrorContains(t, err, "has a different model (the first)", name)
	}
	assert.Equal(t, 900, connect(t, url).cost())
}

func TestStopAndDelete(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	admin := connect(t, url)
	require.ErrorContains(t, admin.Stop(), "there is no job test")
	p := connect(t, url).play(t, 900)
	admin.awaitCost(t, 900)
	eventually(t, "the member shows", func() bool { s, _ := admin.Status(); return s.State == "running" })
	require.NoError(t, admin.Stop())
	p.ends(t, heuristics.StopJobEnded, 900)
	connect(t, url).play(t, 950).ends(t, heuristics.StopJobEnded, 900)
	status, err := admin.Status()
	require.NoError(t, err)
	assert.Equal(t, "stopped", status.State)

	require.NoError(t, admin.Delete())
	p = connect(t, url).play(t, 950)
	admin.awaitCost(t, 950)
	eventually(t, "the member shows", func() bool { s, _ := admin.Status(); return s.State == "running" })
	require.NoError(t, admin.Delete())
	p.ends(t, heuristics.StopJobEnded, 950)
	_, err = admin.Status()
	assert.ErrorContains(t, err, "there is no job test")
}

func TestTheSolverLinksNoNetwork(t *testing.T) {
	t.Parallel()
	linked, err := exec.Command("go", "list", "-deps", "../../builder", "../../heuristics", "../../flatzinc").Output()
	require.NoError(t, err)
	assert.Contains(t, string(linked), "internal/exchange\n")
	assert.NotContains(t, string(linked), "nats")
	assert.NotContains(t, string(linked), "\nnet\n")
}

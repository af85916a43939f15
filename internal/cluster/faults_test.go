package cluster

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/internal/natstest"
)

func TestMembersOutliveTheServerAndCatchUp(t *testing.T) {
	t.Parallel()
	server := natstest.For(t)
	a, b := hasty(t, server.URL).play(t, 900), hasty(t, server.URL).play(t, 900)
	observer := connect(t, server.URL)
	a.orders <- 500
	b.awaitKnown(t, 500)

	server.Kill()
	a.awaitWarning(t, "lost the server")
	a.orders <- 400
	b.orders <- 450
	a.awaitKnown(t, 400)
	b.awaitKnown(t, 450)
	require.NoError(t, server.Start())
	b.awaitKnown(t, 400)
	observer.awaitCost(t, 400)
	a.awaitWarning(t, server.URL+" is back")

	server.Kill()
	require.NoError(t, server.Wipe())
	require.NoError(t, server.Start())
	observer.awaitCost(t, 400)

	server.Kill()
	a.orders <- 300
	a.awaitKnown(t, 300)
	a.leaves(t, 300)
	assert.Contains(t, a.said(), "has not reached the server")
	b.leaves(t, 400)
	require.NoError(t, server.Start())
	assert.Equal(t, 400, connect(t, server.URL).cost(), "the server alone keeps the best")
}

func TestTheServerMayGoWhileTheModelIsBuilt(t *testing.T) {
	t.Parallel()
	server := natstest.For(t)
	c := hasty(t, server.URL)
	server.Kill()
	c.awaitWarning(t, "lost the server")
	c.play(t, 900)
	require.NoError(t, server.Start())
	connect(t, server.URL).awaitCost(t, 900)
}

// Each case puts something in the place of the job's best, which claims to be far better than it.
func TestWhatArrivesIsChecked(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	p, forger := hasty(t, url).play(t, 500), connect(t, url)
	forger.awaitCost(t, 500)
	good, err := forger.Best()
	require.NoError(t, err)
	with := func(x string) []byte { return bytes.Replace(good, []byte(`"x":500`), []byte(x), 1) }
	for _, c := range []struct {
		name    string
		file    []byte
		alter   func(*bestRecord)
		warning string
	}{
		{name: "worse", file: with(`"x":600`), warning: "does not have the score that it claims"},
		{name: "infeasible", file: with(`"x":1`), warning: "does not have the score that it claims"},
		{name: "outside", file: with(`"x":-5`), warning: "-5"},
		{name: "renamed", file: with(`"y":20`), warning: "another model"},
		{name: "empty", file: with(``), warning: "no value for x"},
		{name: "bare", file: []byte(`{"x":20}`), warning: "not of this model"},
		{name: "cut", file: good[:len(good)-5], warning: "its file"},
		{name: "oversized", file: append(with(`"x":20`), bytes.Repeat([]byte(" "), 2<<20)...), warning: "more than any solution"},
		{name: "flipped", file: with(`"x":20`), alter: func(b *bestRecord) { b.SHA256 = checksum(good) }, warning: "checksum"},
		{name: "short", file: with(`"x":20`), alter: func(b *bestRecord) { b.Size++ }, warning: "a part is missing"},
		{name: "wildcard", file: good, alter: func(b *bestRecord) { b.ID = "*" }, warning: "record is damaged"},
		{name: "scoreless", file: good, alter: func(b *bestRecord) { b.Score = nil }, warning: "record is damaged"},
		{name: "\x1b[2J", file: []byte("\x1b[2J"), warning: "its file"},
	} {
		before := len(p.said())
		record, err := forger.upload(c.file, []int{0, 20})
		require.NoError(t, err)
		record.Member = c.name
		if c.alter != nil {
			c.alter(&record)
		}
		require.NoError(t, forger.put(bestKey, encode(record)))
		eventually(t, "the member restores the best", func() bool {
			e, _ := forger.get(bestKey)
			return e.into(&record) && record.Member == p.id
		})
		assert.Contains(t, p.said()[before:], c.warning, c.name)
		assert.Equal(t, 500, forger.cost(), c.name)
	}
	require.NoError(t, forger.put(bestKey, []byte("no JSON")))
	p.awaitWarning(t, "from an unknown member")
	forger.awaitCost(t, 500)
	p.leaves(t, 500)
	assert.NotContains(t, p.said(), "\x1b")
}

func TestAnEndThatIsNotBorneOutEndsNothing(t *testing.T) {
	t.Parallel()
	url := natstest.For(t).URL
	p, forger := hasty(t, url).play(t, 500), connect(t, url)
	forger.awaitCost(t, 500)
	for i, end := range []endRecord{
		{Reason: exchange.Infeasible},
		{Reason: exchange.Solved, Score: []int{0}},
		{Reason: exchange.Target, Score: []int{0, 20}},
		{Reason: exchange.Optimal, Score: []int{0, 20}},
		{Reason: exchange.Optimal, Score: []int{0, 600}},
		{Reason: "bored", Score: []int{0, 500}},
	} {
		end.Member = "forger" + strings.Repeat("!", i)
		require.NoError(t, forger.put(endKey, encode(end)))
		p.awaitWarning(t, "ignoring the word of "+end.Member+" that")
	}
	require.NoError(t, forger.put(endKey, encode(endRecord{Reason: exchange.Optimal, Score: []int{0, 500}})))
	p.ends(t, heuristics.StopJobEnded, 500)
}

func TestADamagedBestIsNotHandedOut(t *testing.T) {
	t.Parallel()
	c := connect(t, natstest.For(t).URL)
	c.play(t, 500).leaves(t, 500)
	var best bestRecord
	e, err := c.get(bestKey)
	require.NoError(t, err)
	require.True(t, e.into(&best))
	require.NoError(t, c.put(best.part(0), bytes.Repeat([]byte("1"), best.Size)))
	_, err = c.Best()
	assert.ErrorContains(t, err, "checksum")
}

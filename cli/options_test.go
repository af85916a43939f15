package cli

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestTargetValue(t *testing.T) {
	for _, c := range []struct {
		target string
		goal   ls.Goal
		want   int
	}{
		{"14", ls.Goal{}, 14},
		{"14.999", ls.Goal{}, 14},
		{"-14.5", ls.Goal{}, -15},
		{"14.5", ls.Goal{Maximize: true}, 15},
		{"010", ls.Goal{}, 10},
		{"1e3", ls.Goal{}, 1000},
		{"793439.562", ls.Goal{Decimals: 5}, 79343956400},
		{"1.5", ls.Goal{Decimals: 3, Maximize: true}, 1498},
		{"0.29", ls.Goal{Decimals: 2}, 29},
		{"9007199254740993", ls.Goal{}, 9007199254740993},
		{"1e40", ls.Goal{}, math.MaxInt},
		{"-1e40", ls.Goal{Maximize: true}, -math.MaxInt},
	} {
		require.Regexp(t, decimal, c.target)
		assert.Equal(t, c.want, targetValue(c.target, c.goal), c.target)
	}
}

func TestDefaultTime(t *testing.T) {
	model := func(n int, goal bool) *ls.Model {
		m := builder.New()
		if x := m.Bool("x", n); goal {
			m.Minimize(x.Sum())
		}
		closed, err := m.Close()
		require.NoError(t, err)
		return closed
	}
	plain, aimed := flagValues{}, flagValues{Params: map[string]string{"target": "1"}}
	assert.Equal(t, time.Second, plain.defaultTime(model(13, false), time.Hour))
	assert.Equal(t, time.Minute, plain.defaultTime(model(2000, false), time.Hour))
	assert.Equal(t, time.Hour, plain.defaultTime(model(14, true), time.Hour))
	assert.Equal(t, time.Minute, aimed.defaultTime(model(14, true), time.Hour))
}

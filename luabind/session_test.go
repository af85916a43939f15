package luabind_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/luabind"
)

func TestSessionKeepsItsModelThroughErrorsAndStops(t *testing.T) {
	session := luabind.NewSession(luabind.Host{Iterations: 1000})
	defer session.Close()
	eval := func(code string) string {
		values, err := session.Eval(t.Context(), code)
		require.NoError(t, err, code)
		return strings.Join(values, "|")
	}
	assert.Equal(t, `3|a|{1, {2}, k = "v"}`, eval(`1 + 2, "a", {1, {2}, k = "v"}`))
	assert.Empty(t, eval(`local m = ls.model() x = m:var("x", 1, 9) S = m:require(x:eq(4))`))

	_, err := session.Eval(t.Context(), `m:var("x", 1, 2)`)
	require.ErrorContains(t, err, `input:1: var: the name "x" is taken`)
	for _, code := range []string{"for i = 1, 2 do", "1 +"} {
		_, err = session.Eval(t.Context(), code)
		require.ErrorIs(t, err, luabind.ErrIncomplete)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = session.Eval(cancelled, "while true do end")
	require.ErrorIs(t, err, luabind.ErrStopped)

	assert.Equal(t, "true|x = 4", eval(`ls.solve(m).feasible, x`))
	assert.Empty(t, eval(`S:violations() x:set(3) S:violations() x:set(9)`))
	assert.Equal(t, "5", eval(`S:violations()`), "moves at the prompt stay")
	assert.Equal(t, "true", eval(`ls.solve(m).feasible`))

	assert.Equal(t, []string{"y = ls.select_max", "y = ls.select_min"}, session.Complete("y = ls.select_m"))
	assert.Equal(t, []string{"x:swap", "x:swap_delta", "x:swap_deltas"}, session.Complete("x:sw"))
	assert.Empty(t, session.Complete("nothing.here.at"))
}

package builder_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestADomainThatWasNeverSetIsAMistake(t *testing.T) {
	m := builder.New()
	m.IntEach("x", []ls.Domain{builder.Range(0, 0), builder.Values(0), {}})
	_, err := m.Close()
	require.ErrorContains(t, err, "x[2] has a domain that was never set")
}

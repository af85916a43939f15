package suggest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/internal/suggest"
)

func TestNearest(t *testing.T) {
	names := []string{"periods", "hosts", "n", "all_different", "lt", "le", "violations", "set"}
	for word, want := range map[string]string{
		"period": "periods", "hsots": "hosts", "N": "n", "AllDifferent": "all_different", "alldiff": "all_different",
		"lq": "le", "ste": "set", "colours": "", "xyz": "", "": "",
	} {
		assert.Equal(t, want, suggest.Nearest(word, names), word)
	}
}

func TestHint(t *testing.T) {
	assert.Equal(t, `; did you mean "seed"?`, suggest.Hint("sead", []string{"seed"}))
	assert.Empty(t, suggest.Hint("sead", nil))
}

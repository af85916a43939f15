package printable

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWhatSteersIsReplaced(t *testing.T) {
	assert.Equal(t, "a�b�[31m�����", Name("a\nb\x1b[31m\t\u009b\x9b\u202e\u2028"))
	assert.Equal(t, "Zoë 李\u00a0שלום\u200f", Name("Zoë 李\u00a0שלום\u200f"))
	assert.Equal(t, "a\n\tb�[2J�", Lines("a\n\tb\x1b[2J\r"))
}

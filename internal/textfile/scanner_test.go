package textfile_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/textfile"
)

func TestScannerReadsWordsAndLines(t *testing.T) {
	s := textfile.NewScanner("f", "P\tedge\u00a0+3\n\n 7500. .125 1e3 1.0005\nname: a b \n4")
	assert.False(t, s.Accept("c"))
	s.Expect("p")
	assert.Equal(t, "edge", s.Word("the format"))
	assert.Equal(t, 3, s.Int("n", 1, 3))
	line := s.NextLine()
	assert.Equal(t, 3, line.Line())
	for _, want := range []int{75000000, 1250, 10000000, 10005} {
		assert.Equal(t, want, line.Decimal("a cost", 4))
	}
	require.NoError(t, line.End())
	assert.Equal(t, "name: a b", s.Rest())
	assert.True(t, s.Holds(1, 1, "rows"))
	assert.InDelta(t, 4, s.Float("x"), 0)
	assert.Nil(t, s.NextLine())
	require.NoError(t, s.End())
}

func TestScannerSaysWhereAndWhatItExpected(t *testing.T) {
	type scanner = *textfile.Scanner
	for _, c := range []struct {
		text string
		read func(scanner)
		want string
	}{
		{"\n2.5", func(s scanner) { s.Int("n", 1, 9) }, `f:2: expected n, a whole number from 1 to 9, found "2.5"`},
		{"0", func(s scanner) { s.Int("n", 1, math.MaxInt) }, `f:1: expected n, a whole number of at least 1, found "0"`},
		{"1\n2\n\n", func(s scanner) { s.Rest(); s.Rest(); s.Float("x") }, "f:2: expected x, found the end of the file"},
		{"1\n2", func(s scanner) { l := s.NextLine(); l.Float("x"); l.Float("y") }, "f:1: expected y, found the end of the line"},
		{"1\n2", func(s scanner) { s.Float("x"); _ = s.End() }, `f:2: expected the end of the file, found "2"`},
		{"nan", func(s scanner) { s.Float("x") }, `f:1: expected x, a number, found "nan"`},
		{"1,5", func(s scanner) { s.Float("x") }, `f:1: expected x, a number, found "1,5"; write decimals with a point, and no thousands separator`},
		{"1e15", func(s scanner) { s.Decimal("x", 3) }, "f:1: expected x, a number of at most 9007199254740 in size, found 1e+15"},
		{"\x1b" + strings.Repeat("é", 50), func(s scanner) { s.Expect("p") }, `f:1: expected "p", found "\x1b` + strings.Repeat("é", 19) + `..."`},
		{"1 2 3", func(s scanner) { s.Holds(math.MaxInt, 3, "rows") }, "f:1: expected 9223372036854775807 rows, but only 5 bytes follow; the file is cut short or its header is wrong"},
	} {
		s := textfile.NewScanner("f", c.text)
		c.read(s)
		assert.Equal(t, 4, s.Int("more", 4, 5), "after an error, reads give their least value")
		assert.False(t, s.More())
		assert.EqualError(t, s.Err(), c.want)
	}
}

func FuzzScanner(f *testing.F) {
	f.Add("a b\n\n\u2003c\xff 1")
	f.Fuzz(func(t *testing.T, text string) {
		s, words := textfile.NewScanner("f", text), []string{}
		for line := s.NextLine(); line != nil; line = s.NextLine() {
			for line.More() {
				words = append(words, line.Word("a word"))
				require.Contains(t, strings.Split(text, "\n")[line.Line()-1], words[len(words)-1])
			}
		}
		require.Equal(t, strings.Fields(text), words)
	})
}

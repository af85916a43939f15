package qap

import (
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostItems, largestEntry = 2000, 1_000_000_000

// instance has the flow between items and the distance between places.
type instance struct{ flow, distance [][]int }

// read takes the QAPLIB format.
func read(s *textfile.Scanner) (p instance) {
	start := *s
	n := s.Int("the number of items", 1, mostItems)
	for range knownCosts(start, n) {
		s.Float("a known cost")
	}
	if !s.Holds(2*n, n, "rows") {
		return p
	}
	matrix := func(entry string) [][]int {
		table := sample.Table(n, n)
		for i := 0; i < n*n && s.Err() == nil; i++ {
			table[i/n][i%n] = s.Int(entry, -largestEntry, largestEntry)
		}
		return table
	}
	p = instance{matrix("an entry of the first matrix"), matrix("an entry of the second matrix")}
	_ = s.End()
	return p
}

// knownCosts counts the costs that some collections give between the size and the matrices: one or two, beside the
// size or on a line of their own. It reads a copy of the scanner, from the start of the file.
func knownCosts(s textfile.Scanner, n int) int {
	const most = 2
	beside := len(strings.Fields(s.Rest())) - 1
	below := len(strings.Fields(s.Rest()))
	surplus := beside + below - 2*n*n
	for s.More() {
		s.Word("")
		surplus++
	}
	switch {
	case beside > most || surplus == 0 && beside >= n: // the first matrix starts beside the size
		return 0
	case beside == 0 && surplus == below && below <= most && below < n:
		return below
	}
	return max(beside, 0)
}

// generate takes 12 places, and flows of 0 to 9.
func generate() instance {
	dice := sample.Dice(5)
	places := dice.Points(12)
	p := instance{sample.Table(len(places), len(places)), sample.Distances(places, places)}
	for i := range places {
		for j := range i {
			p.flow[i][j] = dice.Roll(0, 9)
		}
	}
	return p
}

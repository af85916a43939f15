package qap

import (
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostItems, largestEntry = 2000, 1_000_000_000

// instance has the flow between items and the distance between places.
type instance struct{ flow, distance [][]int }

// read takes the QAPLIB format. A first line of two or three numbers, as some collections have, gives known costs.
func read(s *textfile.Scanner) (p instance) {
	ahead := *s
	first := len(strings.Fields(ahead.Rest()))
	n := s.Int("the number of items", 1, mostItems)
	if n > 2 && first <= 3 {
		for range first - 1 {
			s.Float("a known cost")
		}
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

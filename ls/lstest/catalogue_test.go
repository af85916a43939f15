package lstest

import (
	"fmt"
	"testing"
)

// catalogue holds every entry. A file of entries adds its own with register.
var catalogue []Entry

func register(entries ...Entry) bool {
	catalogue = append(catalogue, entries...)
	return true
}

func TestLaws(t *testing.T) {
	for _, entry := range catalogue {
		t.Run(entry.Name, func(t *testing.T) { Check(t, entry, paperEntries...) })
	}
}

func TestNoAllocation(t *testing.T) {
	for _, entry := range catalogue {
		t.Run(entry.Name, func(t *testing.T) { CheckAllocations(t, entry) })
	}
}

func BenchmarkMoves(b *testing.B) {
	for _, entry := range catalogue {
		b.Run(entry.Name, func(b *testing.B) { Benchmark(b, entry, 100) })
	}
}

// BenchmarkTable prints the figures of BenchmarkMoves as a Markdown table. Give it a count, as in -benchtime 50000x.
func BenchmarkTable(b *testing.B) {
	if b.N == 1 { // the trial run
		return
	}
	fmt.Println("\n| Object | Probe, n=100 | n=1000 | Commit, n=100 | n=1000 | Commit and select, n=100 | n=1000 |\n|---|--:|--:|--:|--:|--:|--:|")
	for _, entry := range catalogue {
		small, large := timings(b, entry, 100), timings(b, entry, 1000)
		fmt.Printf("| %s |", entry.Name)
		for i := range small {
			fmt.Printf(" %.0f | %.0f |", small[i], large[i])
		}
		fmt.Println()
	}
}

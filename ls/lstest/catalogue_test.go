package lstest

import (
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

package lstest

import (
	"fmt"
	"os"
	"strconv"
	"testing"

	"github.com/lslua/lslua/ls"
)

// Entry is one kind of object.
type Entry struct {
	Name string
	// Make returns a random instance. It takes all its arguments and its randomness from d.
	Make func(d *Draw) Object
}

// Object is an instance, and its plain computation. The functions are given the values of Args.
type Object struct {
	Term ls.Term
	// Args lists the expressions under Term. Each is a constant, or comes from the Draw.
	Args []ls.Term
	// Cost returns an expression's value, a constraint's degree or an objective's cost.
	Cost func(values []int) int
	// Value returns an objective's value. If it is nil, that is its cost.
	Value func(values []int) int
	// Blame sets blame[i], which starts at 0, to the blame on each variable of Args[i]. It is not called on
	// a constraint that holds. If it is nil, blame is held only to the laws.
	Blame func(values, blame []int)
}

const defaultRounds = 48

// Check holds an entry to the laws. The companions may turn up in the trees around it and under it.
func Check(t testing.TB, entry Entry, companions ...Entry) {
	t.Helper()
	first, rounds := setting(t, "LSTEST_SEED", 1), setting(t, "LSTEST_ROUNDS", defaultRounds)
	if os.Getenv("LSTEST_SEED") != "" {
		rounds = 1
	}
	for seed := first; seed < first+rounds; seed++ {
		if err := play(entry, companions, seed); err != nil {
			t.Errorf("%s: %v\nreplay with LSTEST_SEED=%d", entry.Name, err, seed)
			return
		}
	}
}

func setting(t testing.TB, name string, otherwise uint64) uint64 {
	t.Helper()
	text := os.Getenv(name)
	if text == "" {
		return otherwise
	}
	n, err := strconv.ParseUint(text, 10, 63)
	if err != nil || n == 0 {
		t.Fatalf("%s is %q; set it to a whole number from 1, or unset it", name, text)
	}
	return n
}

// breach is what a round panics with when a law is broken.
type breach struct{ error }

func failf(format string, args ...any) { panic(breach{fmt.Errorf(format, args...)}) }

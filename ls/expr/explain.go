package expr

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here tell an explanation which arguments have a part in a value; see [engine.Selective].

type matters = func(slot int, wrong engine.Direction)

func times(wrong engine.Direction, factor int) engine.Direction {
	return wrong * engine.Direction(engine.Sign(factor))
}

// Select takes the items that count, unless the total would gain by more of them.
func (op *countOp) Select(values []int, wrong engine.Direction, f matters) {
	for slot, v := range values {
		weight := 1
		if op.weights != nil {
			weight = op.weights[slot]
		}
		if weight != 0 && op.values.Contains(v) == (times(wrong, weight) != engine.TooLow) {
			f(slot, engine.Either)
		}
	}
}

func (countEqualOp) Select(values []int, wrong engine.Direction, f matters) {
	for slot, v := range values {
		if slot == 0 || (v == values[0]) == (wrong != engine.TooLow) {
			f(slot, engine.Either)
		}
	}
}

// Select takes the winners, unless any argument could mend the value by overtaking them.
func (op extremeOp) Select(values []int, wrong engine.Direction, f matters) {
	best := slices.Max(values)
	if op.sign > 0 {
		best = slices.Min(values)
	}
	for slot, v := range values {
		if v == best || times(wrong, op.sign) != engine.TooLow {
			f(slot, wrong)
		}
	}
}

// Select takes the condition and the branch that counts. The branches stand in slots 1 and 2.
func (ifOp) Select(values []int, wrong engine.Direction, f matters) {
	f(0, engine.Either)
	f(2-values[0], wrong)
}

// Select knows that a size can grow in either direction.
func (absOp) Select(values []int, wrong engine.Direction, f matters) {
	f(0, times(max(wrong, engine.Either), values[0]))
}

// Select leaves out a factor that the other makes void.
func (mulOp) Select(values []int, wrong engine.Direction, f matters) {
	for slot, v := range values {
		if other := values[1-slot]; other != 0 || v == 0 {
			f(slot, times(wrong, other))
		}
	}
}

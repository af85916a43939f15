package custom_test

import (
	"testing"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/custom"
	"github.com/lslua/lslua/ls/lstest"
)

// roundSum wants its arguments to add up to a multiple of 10. It has state and rows, but no rule for blame.
type roundSum struct{ sum int }

func distance(sum int) int { return min(sum%10, 10-sum%10) }

func (r *roundSum) Evaluate(values []int) int {
	r.sum = 0
	for _, v := range values {
		r.sum += v
	}
	return distance(r.sum)
}

func (r *roundSum) Row(values []int, i int, candidates, deltas []int) {
	for k, v := range candidates {
		deltas[k] = distance(r.sum+v-values[i]) - distance(r.sum)
	}
}

// byValue blames each argument by its value, and has no rows.
type byValue struct{ custom.Func }

func (byValue) Blame(values, blame []int) { copy(blame, values) }

// The bench is used here as a user would, from outside its package.
func TestEachCapabilityAlone(t *testing.T) {
	degree := func(values []int) int { return new(roundSum).Evaluate(values) }
	for name, evaluator := range map[string]func() custom.Evaluator{
		"rows":  func() custom.Evaluator { return &roundSum{} },
		"blame": func() custom.Evaluator { return byValue{degree} },
	} {
		entry := lstest.Entry{Name: name, Make: func(d *lstest.Draw) lstest.Object {
			digits := d.Exprs(d.Size, ls.Range(0, 9))
			term := custom.Constraint(custom.Definition{Name: name, Max: 5, New: evaluator}, digits)
			return lstest.Object{Term: term, Args: digits, Cost: degree}
		}}
		lstest.Check(t, entry)
		lstest.CheckAllocations(t, entry)
	}
}

package lagrange

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// findSwitches returns the fixed charges of a form, or nil if it has too few to choose among.
func findSwitches(r *relaxation, rng *rand.Rand) *switches {
	f := r.form
	s := &switches{relaxation: r, rng: rng, visits: map[uint64]int{}}
	switchOf := slices.Repeat([]int{-1}, len(f.Owner)) // by option
	claim := func(k int, options ...int32) (claimed []int32) {
		for _, option := range options {
			if switchOf[option] < 0 {
				switchOf[option], claimed = k, append(claimed, option)
			}
		}
		return claimed
	}
	// The rows that need a variable's option before they allow any other, by that option.
	gates := map[int32][]int32{}
	for i := range f.Rows {
		row := &f.Rows[i]
		switch options, key := gated(f, row); {
		case options == nil:
		case row.Hard && key >= 0:
			gates[key] = append(gates[key], options...)
		case row.Charge > 0 && key < 0:
			s.all = append(s.all, fixedCharge{whenOn: claim(len(s.all), options...), charge: row.Charge})
			s.unit += float64(row.Charge)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(gates)) {
		if k, off := len(s.all), key-1; f.Cost[key] > f.Cost[off] {
			s.all = append(s.all, fixedCharge{whenOn: claim(k, append(gates[key], key)...), whenOff: claim(k, off)})
			s.unit += float64(f.Cost[key] - f.Cost[off])
		}
	}
	if len(s.all) < 2 {
		return nil
	}
	for option, k := range switchOf {
		if k < 0 {
			s.unswitched = append(s.unswitched, int32(option))
		}
	}
	s.unit, s.on = s.unit/float64(len(s.all)), make([]bool, len(s.all))
	for k := range s.all {
		s.all[k].key, s.all[k].limit = rng.Uint64(), -1
	}
	s.findCapacities(switchOf)
	return s
}

// gated returns the options that a row keeps out for as long as it holds without its key: the second option of
// a Boolean, or -1 if it has none. It returns nil for any other row. Only options of variables with several
// alternatives count, since a Boolean that is kept out has nowhere else to go.
func gated(f *additive.Form, row *additive.Row) (options []int32, key int32) {
	key, sign := -1, 1
	if row.Least == 0 && row.Most == additive.Unbounded {
		sign = -1
	} else if row.Most != 0 || row.Least != -additive.Unbounded {
		return nil, key
	}
	for _, e := range row.Entries {
		switch v := f.Vars[f.Owner[e.At]]; {
		case sign*e.Coef > 0 && v.Size() > 2:
			options = append(options, e.At)
		case sign*e.Coef < 0 && v.Size() == 2 && e.At > v.First && key < 0:
			key = e.At
		default:
			return nil, key
		}
	}
	return options, key
}

// findCapacities looks for the longest row over the options of each switch alone. If all have one, their capacities
// must add up to the demand, which rules out many settings at once.
func (s *switches) findCapacities(switchOf []int) {
	f := s.form
	for i := range f.Rows {
		row := &f.Rows[i]
		if !row.Hard || len(row.Entries) < 2 || row.Most == additive.Unbounded {
			continue
		}
		k, capacity, loads := switchOf[row.Entries[0].At], row.Most, 0
		if k < 0 || slices.ContainsFunc(row.Entries, func(e additive.Entry) bool { return switchOf[e.At] != k }) {
			continue
		}
		for _, e := range row.Entries {
			capacity, loads = capacity-min(e.Coef, 0), loads+min(max(e.Coef, 0), 1)
		}
		if c := &s.all[k]; 2*loads >= len(row.Entries) && (c.limit < 0 || len(row.Entries) > len(f.Rows[c.limit].Entries)) {
			c.limit, c.capacity = int32(i), capacity
		}
	}
	weights := make([]int, len(f.Owner))
	for _, c := range s.all {
		if c.limit >= 0 {
			for _, e := range f.Rows[c.limit].Entries {
				weights[e.At] = max(e.Coef, 0)
			}
		}
	}
	for _, v := range f.Vars {
		s.demand += slices.Min(weights[v.First:v.End])
	}
}

package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Places restates an AllDifferent whose operands each add up over a few variables of their own, such as the period
// and the room of a lecture. Those variables are a tuple, and the operand's value is its place, from 0 to Count-1.
type Places struct {
	// Rule is the constraint's place in Rules, or -1 if rows say the same.
	Rule   int
	Count  int
	Tuples [][]int32
	// A tuple's place is its Base, plus the Key of each option that it has chosen.
	Base, Key []int
	// TupleOf has the tuple of each variable, or -1.
	TupleOf []int32
}

// LargestTuple bounds the variables of a tuple.
const LargestTuple = 4

// notePlaces keeps the places of a constraint if it has some, over more variables than any before it and half of all.
func (r *reader) notePlaces(demand problem.Form[ls.Term], hasRows bool) {
	f, ok := demand.(problem.AllDifferent[ls.Term])
	const fewestTuples = 3
	if !ok || len(f.Except) > 0 || len(f.Vars) < fewestTuples || 2*LargestTuple*len(f.Vars) < len(r.Vars) {
		return
	}
	if p := r.placesOf(f.Vars); p != nil && p.size() > r.Places.size() && (!hasRows || 2*p.size() > len(r.Vars)) {
		r.Places, p.Rule = p, len(r.Rules)
		if hasRows {
			p.Rule = -1
		}
	}
}

func (p *Places) size() (variables int) {
	for i := 0; p != nil && i < len(p.Tuples); i++ {
		variables += len(p.Tuples[i])
	}
	return variables
}

func (r *reader) placesOf(operands []ls.Term) *Places {
	const mostPlaces = 1 << 20
	p := &Places{Key: make([]int, len(r.Owner)), TupleOf: slices.Repeat([]int32{-1}, len(r.Vars))}
	r.steps += len(r.Owner) / 8
	first, last := Unbounded, -Unbounded
	for i, operand := range operands {
		var s sum
		r.add(&s, operand, 1)
		entries := combined(s.entries)
		var tuple []int32
		for _, e := range entries {
			x := r.Owner[e.At]
			if p.TupleOf[x] < 0 {
				p.TupleOf[x], tuple = int32(i), append(tuple, x)
			}
			if p.TupleOf[x] != int32(i) {
				return nil
			}
			p.Key[e.At] = e.Coef
		}
		lo, hi := r.Reach(entries)
		first, last = min(first, s.constant+lo), max(last, s.constant+hi)
		if len(s.others) > 0 || len(tuple) > LargestTuple || last-first >= mostPlaces {
			return nil
		}
		p.Tuples, p.Base = append(p.Tuples, tuple), append(p.Base, s.constant)
	}
	for i := range p.Base {
		p.Base[i] -= first
	}
	p.Count = last - first + 1
	return p
}

package repair

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/share"
)

// Conflict is a part of a model that has no solution by itself.
type Conflict struct {
	// Required has indexes into the model's list of that name, and Fixed the indexes of variables. Both rise.
	Required []int
	Fixed    []int32
	// Cyclic is set if the proof is a cycle of differences.
	Cyclic bool
}

// shrinker leaves out parts of a model for as long as what remains is still refuted.
type shrinker struct {
	model       problem.Model
	restate     func([]problem.Term) []problem.Term
	interrupted func() bool
	each, left  int // the work allowed for one check, and for all that are to come
}

// Shrink returns a small conflict of a model whose refutation took the given work. Nothing more can be left out
// of it, unless that could not be shown with a moderate multiple of this work, or it is interrupted.
// Each part is tried in the words that restate finds for it.
func Shrink(m problem.Model, restate func([]problem.Term) []problem.Term, work int, interrupted func() bool) Conflict {
	const (
		eachFactor, allFactor = 2, 32 // a part may be harder to refute than the whole
		eachTurns, allTurns   = 4, 200
	)
	s := shrinker{m, restate, interrupted, eachFactor*work + eachTurns*share.TurnWork, allFactor*work + allTurns*share.TurnWork}
	c := Conflict{Required: make([]int, len(m.Required)), Fixed: slices.Sorted(maps.Keys(m.Fixed))}
	for i := range c.Required {
		c.Required[i] = i
	}
	c.Required = leaveOut(c.Required, func(rest []int) bool { return s.refutes(rest, c.Fixed) != nil }, s.spent)
	if flat := s.refutes(c.Required, c.Fixed); flat != nil {
		mentioned := map[int32]bool{}
		for _, leaf := range flat.Leaves {
			mentioned[leaf.Index] = true
		}
		c.Fixed = slices.DeleteFunc(c.Fixed, func(index int32) bool { return !mentioned[index] })
	}
	c.Fixed = leaveOut(c.Fixed, func(rest []int32) bool { return s.refutes(c.Required, rest) != nil }, s.spent)
	flat := s.refutes(c.Required, c.Fixed)
	c.Cyclic = flat != nil && flat.Cyclic
	return c
}

// leaveOut drops ever smaller runs of the items, as in delta debugging, for as long as the rest is enough.
func leaveOut[T any](items []T, enough func([]T) bool, spent func() bool) []T {
	for run := len(items); run > 0; run = min(run-1, (run+1)/2) {
		for from := 0; from < len(items) && !spent(); {
			if rest := slices.Concat(items[:from], items[min(from+run, len(items)):]); enough(rest) {
				items = rest
			} else {
				from += run
			}
		}
	}
	return items
}

func (s *shrinker) spent() bool { return s.left <= 0 || s.interrupted() }

// refutes returns the problem of a part of the model if it shows that to have no solution, and else nil.
func (s *shrinker) refutes(required []int, fixed []int32) *problem.Flat {
	part := problem.Model{Fixed: map[int32]int{}}
	for _, i := range required {
		part.Required = append(part.Required, s.model.Required[i])
	}
	part.Required = s.restate(part.Required)
	for _, index := range fixed {
		part.Fixed[index] = s.model.Fixed[index]
	}
	flat, err := problem.Flatten(part, MostOperands, s.interrupted)
	if err != nil {
		s.left -= s.each
		return nil
	}
	s.left -= len(fixed) + FlattenWork*(len(required)+len(flat.Domains))
	if flat.Refuted {
		return flat
	}
	building := BuildWork(flat.Problem)
	if building > s.each {
		return nil
	}
	r := New(flat.Problem, 1, s.interrupted)
	if r == nil {
		return nil
	}
	var found []int
	for found == nil && !r.Refuted() && !r.Spent() && r.Work() < s.each && !s.interrupted() {
		found, _ = r.Step()
	}
	s.left -= building + r.Work()
	if !r.Refuted() {
		return nil
	}
	return flat
}

const (
	// MostOperands bounds the flat problem of a model, at a few hundred megabytes.
	MostOperands = 1 << 22
	// FlattenWork is about the work of flattening one object.
	FlattenWork = 64
	// LiteralWork is about the work of encoding one literal.
	LiteralWork = 12
)

// BuildWork estimates the work of [New], to which the memory of a searcher is proportional too.
func BuildWork(p *problem.Problem) int { return intset.Mul(LiteralWork, encode.Size(p)) }

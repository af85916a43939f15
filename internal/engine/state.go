package engine

import (
	"errors"
	"hash/maphash"
	"slices"
	"sort"
)

// State is one assignment to a model's variables, with every compiled node up to date.
// Nodes are numbered in dependency order: the variables, then the constant 0, then the rest.
type State struct {
	value   []int
	out     []fanout
	focus   uint64 // the roots that the current propagation serves
	probing bool
	queue   queue
	trail   trail

	space    *Space
	zero     int32 // also the number of variables
	nodes    []*node
	pinned   []bool
	params   []bool
	compiled map[*term]Input
	shared   map[uint64]int32 // by the hash of a shareKey
	seed     maphash.Seed
	deferred func()
	roots    map[Input]*Root
	usedBits int
	tables   int // how many roots have arrays over all variables
	trackers []*tracker
	stale    staleBlame
	journal  journal
	scratch  scratch
	general  bool
	meter    *Meter
	checker  *checker
	err      error

	pins       int
	pinChanges int
	hasStarts  bool
}

// NewState returns a state with each variable at its least value. The space takes no more declarations.
// A general state fuses nothing and has no fast paths; it is what those are tested against.
func NewState(space *Space, general bool) *State {
	if !space.sealed { // later states may be made concurrently
		space.sealed = true
	}
	n := len(space.domains)
	s := &State{
		value: make([]int, n+1), out: make([]fanout, n+1), nodes: make([]*node, n+1),
		pinned: make([]bool, n), params: make([]bool, n),
		space: space, zero: int32(n), general: general, usedBits: 2,
		compiled: map[*term]Input{}, shared: map[uint64]int32{}, seed: maphash.MakeSeed(), roots: map[Input]*Root{},
		trail: newTrail(), journal: newJournal(n),
	}
	for _, b := range space.blocks {
		for i := range b.Len {
			s.value[b.First+i], s.params[b.First+i] = b.Domain(i).lo, b.Parameter
		}
	}
	return s
}

// Clone returns a state with the same values and pins, and nothing compiled yet.
func (s *State) Clone(general bool) *State { return s.CloneOver(s.space, general) }

// Cloner returns a function that makes clones of the state as it is now. It keeps only the values and pins until then,
// and is safe for concurrent use.
func (s *State) Cloner() func() *State {
	kept := &State{
		value: slices.Clone(s.Values()), pinned: slices.Clone(s.pinned), space: s.space, zero: s.zero,
		general: s.general, checker: s.checker, pins: s.pins, hasStarts: s.hasStarts,
	}
	if s.meter != nil {
		kept.meter = s.meter.fork()
	}
	return func() *State { return kept.Clone(false) }
}

// CloneOver is Clone for the same space, or one that extends it.
func (s *State) CloneOver(space *Space, general bool) *State {
	c := NewState(space, general || s.general)
	copy(c.value, s.Values())
	copy(c.pinned, s.pinned)
	c.pins, c.hasStarts = s.pins, s.hasStarts
	if s.meter != nil {
		c.meter = s.meter.fork()
	}
	if s.checker != nil {
		c.Check()
	}
	return c
}

// At returns the current value of an input, which is tentative during a probe.
func (s *State) At(in Input) int { return s.value[in.Node] + in.Offset }

// Value returns the current value of a node.
func (s *State) Value(id int32) int { return s.value[id] }

// Values returns the values of all declared variables and parameters. The caller must not change them.
func (s *State) Values() []int { return s.value[:s.zero] }

// Probing reports whether the changes under way will be undone.
func (s *State) Probing() bool { return s.probing }

// Domain returns the domain of a declared variable.
func (s *State) Domain(id int32) *Domain { return s.space.domains[id] }

// Pinned reports whether a variable must keep its value.
func (s *State) Pinned(id int32) bool { return id < s.zero && s.pinned[id] }

// HasPins reports whether any variable is pinned.
func (s *State) HasPins() bool { return s.pins > 0 }

// Movable reports whether id is a decision variable that can take another value.
func (s *State) Movable(id int32) bool {
	return s.isVariable(id) && !s.pinned[id] && s.space.domains[id].lo < s.space.domains[id].hi
}

// Pin fixes a variable at its value, or frees it.
func (s *State) Pin(id int32, pinned bool) {
	s.pins += Bit(pinned) - Bit(s.pinned[id])
	s.pinned[id] = pinned
	s.pinChanges++
	for _, t := range s.trackers {
		t.review(s, id)
	}
}

func (s *State) isVariable(id int32) bool { return id < s.zero && !s.params[id] }

// Fail records the first thing that went wrong.
func (s *State) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Err returns what Fail recorded.
func (s *State) Err() error { return s.err }

// NewParameters adds parameters that only this state knows and that no solution holds.
func (s *State) NewParameters(d Declaration) (*Block, error) {
	s.Complete()
	d.Parameter = true
	b, err := newBlock(d, len(s.value))
	if err != nil {
		return nil, err
	}
	b.state = s
	s.value = slices.Grow(s.value, b.Len)
	for i := range b.Len {
		s.add(nil, b.Domain(i).lo)
	}
	return b, nil
}

func (s *State) add(n *node, value int) int32 {
	s.value, s.out, s.nodes = append(s.value, value), append(s.out, fanout{}), append(s.nodes, n)
	return int32(len(s.value) - 1)
}

// ErrForeign is the error for a variable of another model.
var ErrForeign = errors.New("a variable belongs to another model; use only this model's variables")

// Owns reports whether t is a view of one of the state's variables or parameters.
func (s *State) Owns(t Term) bool {
	op, ok := OpOf(t).(leafOp)
	return ok && (Declares(s.space, op.block) || op.block.state == s)
}

// BlockOf returns the declaration of a variable, or nil for a parameter that only this state knows.
func (s *State) BlockOf(id int32) *Block {
	blocks := s.space.blocks
	at := sort.Search(len(blocks), func(i int) bool { return blocks[i].First+blocks[i].Len > int(id) })
	if at == len(blocks) {
		return nil
	}
	return blocks[at]
}

// NameOf returns the name of a variable, such as boat[3][0].
func (s *State) NameOf(id int32) string {
	if b := s.BlockOf(id); b != nil {
		return b.NameOf(int(id) - b.First)
	}
	return "a search parameter"
}

// IsConstant reports whether an input is a constant.
func (s *State) IsConstant(in Input) bool { return in.Node == s.zero }

// Size counts the nodes, and a third of their inputs.
func (s *State) Size() int {
	s.Complete()
	inputs := 0
	for _, n := range s.nodes[s.zero:] {
		if n != nil {
			inputs += len(n.inputs)
		}
	}
	return len(s.nodes) + inputs/3
}

// Custom marks an Op that calls a user's code.
type Custom interface {
	Op
	Custom()
}

// HasCustom reports whether any compiled node calls a user's code.
func (s *State) HasCustom() bool {
	return slices.ContainsFunc(s.nodes[s.zero:], func(n *node) bool {
		if n == nil {
			return false
		}
		_, custom := n.op.(Custom)
		return custom
	})
}

// Blank gives each movable variable its least value. Nothing may have been compiled yet.
func (s *State) Blank() {
	for id := range s.zero {
		if s.Movable(id) {
			s.value[id] = s.Domain(id).lo
		}
	}
}

package engine

import (
	"hash/maphash"
	"slices"
)

// compiler turns the terms that a state does not have yet into nodes. It keeps its own stack,
// so a long chain of terms costs no recursion.
type compiler struct {
	s       *State
	parents map[*term]int32
	small   int // uses of the terms that parents leaves out
	stack   []frame
	in      []Input // of the node in the making
	relays  relays
}

type frame struct {
	t       *term
	owner   *Label
	args    []Term
	members []Member // of a sum, one for each argument
	sum     *sumNode
	next    int
}

// shareKey identifies a small node by what it computes.
type shareKey struct {
	op    Op
	in    [3]Input
	coefs [2]int
}

// Inputs compiles the terms, and returns where their values are kept.
// Compiling several at once keeps a sum that they share in one piece.
func (s *State) Inputs(terms []Term) ([]Input, error) {
	s.Complete()
	c := compiler{s: s, parents: map[*term]int32{}}
	if err := c.survey(terms); err != nil {
		return nil, err
	}
	s.reserve(len(c.parents) + min(c.small, 2*len(c.parents)))
	first, inputs := len(s.nodes), make([]Input, len(terms))
	for i, t := range terms {
		c.build(t)
		inputs[i], _ = s.lookup(t)
	}
	s.link(append(slices.Clip(s.nodes[first:]), c.relays.nodes()...))
	return inputs, nil
}

// reserve makes room for up to n more nodes. Growing step by step is much of the cost of a large model.
func (s *State) reserve(n int) {
	s.value, s.out, s.nodes = slices.Grow(s.value, n), slices.Grow(s.out, n), slices.Grow(s.nodes, n)
	if len(s.compiled) == 0 {
		s.compiled = make(map[*term]Input, n)
	}
}

// lookup returns the node of t, if it has one.
func (s *State) lookup(t Term) (Input, bool) {
	if t.t == nil {
		return Input{s.zero, t.offset}, true
	}
	if _, isLeaf := t.t.op.(leafOp); isLeaf {
		return Input{t.t.leaf, t.offset}, true
	}
	in, done := s.compiled[t.t]
	in.Offset += t.offset
	return in, done
}

// fewestRemembered is the number of variables and constants up to which a term over them is not worth looking up.
const fewestRemembered = 3

// survey counts the parents of each new term, and refuses mistakes and foreign variables.
func (c *compiler) survey(terms []Term) error {
	for lists := [][]Term{terms}; len(lists) > 0; {
		list := lists[len(lists)-1]
		lists = lists[:len(lists)-1]
		for _, t := range list {
			switch op := OpOf(t).(type) {
			case nil:
			case failure:
				return op.err
			case leafOp:
				if !c.s.Owns(t) {
					return ErrForeign
				}
			default:
				if _, isSum := op.(*sumOp); !isSum && TreeSize(t) <= fewestRemembered && TreeSize(t) == len(t.t.args) && c.s.CompilesSafely(t) {
					c.small++
				} else if _, done := c.s.compiled[t.t]; !done {
					if c.parents[t.t]++; c.parents[t.t] == 1 {
						lists = append(lists, t.t.args)
					}
				}
			}
		}
	}
	return nil
}

func (c *compiler) build(t Term) {
	for c.enter(t, nil); len(c.stack) > 0; {
		f := &c.stack[len(c.stack)-1]
		if f.next == len(f.args) {
			c.s.compiled[f.t] = c.emit(f)
			c.stack = c.stack[:len(c.stack)-1]
			continue
		}
		owner := f.owner
		if f.sum != nil {
			owner = f.members[f.next].owner
		}
		f.next++
		c.enter(f.args[f.next-1], owner)
	}
}

func (c *compiler) enter(t Term, owner *Label) {
	if _, done := c.s.lookup(t); done {
		return
	}
	f := frame{t: t.t, owner: owner, args: t.t.args}
	if _, isSum := t.t.op.(*sumOp); isSum {
		f.sum = &sumNode{}
		f.members, f.sum.constant = c.flatten(t.t, owner)
		if !c.s.general {
			f.members = fuse(f.members)
		}
		n := len(f.members)
		f.args, f.sum.coefs, f.sum.sized = make([]Term, n), make([]int, n), make([]bool, n)
		for i, m := range f.members {
			f.args[i], f.sum.coefs[i], f.sum.sized[i] = m.Term, m.Coef, m.Term.t.kind == Expression
		}
	} else if op, ok := t.t.op.(Lowerer); ok && !c.s.general {
		if fusedOp, args := op.Lower(t.t.args); fusedOp != nil {
			f.args = []Term{{t: &term{op: fusedOp, args: args, kind: t.t.kind}}}
		}
	}
	c.stack = append(c.stack, f)
}

// flatten lists the terms of a sum, opening up the sums under it that have no other parent.
func (c *compiler) flatten(top *term, owner *Label) (members []Member, constant int) {
	members = make([]Member, 0, len(top.args))
	for open := []Member{{Term: Term{t: top}, Coef: 1, owner: owner}}; len(open) > 0; {
		outer := open[len(open)-1]
		open = open[:len(open)-1]
		sum := outer.Term.t
		op := sum.op.(*sumOp)
		constant += outer.Coef * op.constant
		if cap(members)-len(members) < len(sum.args) {
			members = slices.Grow(members, max(len(members), len(sum.args)))
		}
		for i, a := range sum.args {
			m := Member{Term: Term{t: a.t}, Coef: outer.Coef * op.coef(i), owner: outer.owner}
			if op.labels != nil {
				m.owner = moreTelling(m.owner, &op.labels[i])
			}
			constant += m.Coef * a.offset
			switch {
			case a.t == nil:
			case c.opens(top, a.t):
				open = append(open, m)
			default:
				members = append(members, m)
			}
		}
	}
	return members, constant
}

func (c *compiler) opens(top, child *term) bool {
	_, isSum := child.op.(*sumOp)
	return isSum && c.parents[child] == 1 && (top.kind == Expression) == (child.kind == Expression)
}

func (c *compiler) emit(f *frame) Input {
	s := c.s
	in := grown(&c.in, len(f.args))[:len(f.args)]
	for i, a := range f.args {
		in[i], _ = s.lookup(a)
	}
	if f.standsForArgument() {
		return in[0]
	}
	var hash uint64
	key, shareable := keyOf(f.t.op, f.t.kind, f.sum, in)
	if shareable {
		hash = Mix(Mix(hashInputs(maphash.Comparable(s.seed, key.op), key.in[:]), key.coefs[0]), key.coefs[1])
		if id, found := s.shared[hash]; found && s.nodes[id].key() == key {
			return Input{Node: id}
		}
	}
	n := &node{op: f.t.op, kind: f.t.kind, owner: f.owner}
	c.giveInputs(n, in)
	if f.sum != nil {
		f.sum.in, n.impl = n.inputs, f.sum
	} else {
		n.impl = n.op.New(s, n.inputs)
	}
	s.place(n)
	if shareable {
		s.shared[hash] = n.id
	}
	return Input{Node: n.id}
}

func (c *compiler) giveInputs(n *node, in []Input) {
	if counter, ok := n.op.(Counter); ok && !c.s.general {
		if _, single := counter.Counted(); single {
			r := c.relays.of(in)
			n.inputs, r.counters = r.in, append(r.counters, n)
			return
		}
	}
	n.inputs = slices.Clip(slices.Clone(in))
}

// standsForArgument reports whether the term has the value and the blame of its only argument.
func (f *frame) standsForArgument() bool {
	if len(f.args) != 1 {
		return false
	}
	if f.sum != nil {
		return f.sum.coefs[0] == 1 && f.sum.constant == 0 && (f.t.kind == Expression || !f.sum.sized[0])
	}
	_, isAlias := f.t.op.(alias)
	return isAlias || len(f.t.args) != 1 || f.args[0] != f.t.args[0]
}

func (n *node) key() shareKey {
	sum, _ := n.impl.(*sumNode)
	key, _ := keyOf(n.op, n.kind, sum, n.inputs)
	return key
}

func keyOf(op Op, kind Kind, sum *sumNode, in []Input) (key shareKey, shareable bool) {
	if sum != nil {
		if kind != Expression || len(in) != 2 {
			return key, false
		}
		key.in[2].Offset = sum.constant
		copy(key.coefs[:], sum.coefs)
	} else {
		if _, ok := op.(Shareable); !ok || len(in) > len(key.in) {
			return key, false
		}
		key.op, key.coefs = op, [2]int{len(in), int(kind)}
	}
	copy(key.in[:], in)
	return key, true
}

// place numbers a node and gives it its first value.
func (s *State) place(n *node) {
	for _, in := range n.inputs {
		if child := s.nodes[in.Node]; child != nil {
			n.level = max(n.level, child.level+1)
		}
	}
	s.queue.reserve(n.level)
	n.roots = liveBit
	n.id = s.add(n, n.impl.Value(s))
	n.wire()
	if s.meter != nil {
		s.meter.attach(n)
	}
}

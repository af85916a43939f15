package engine

// Census is a [Tally] over a node's first inputs that also knows whose blame is due for review:
// the slots that moved, and those with a value that the node has touched.
type Census struct {
	Tally
	In      []Input
	ledger  *Ledger // nil until blame is wanted
	classes *Classes
	moved   IndexSet
}

// NewCensus returns the census of the inputs, whose values lie within bounds.
func NewCensus(s *State, in []Input, bounds Bounds) Census {
	return Census{Tally: NewTally(s, in, bounds), In: in}
}

// Track starts to note what is due for review. The node must be a [Reblamer] that calls Review.
func (c *Census) Track(s *State, l *Ledger) {
	spare := len(c.Counts()) // the class of the node's other inputs
	c.ledger, c.moved = l, NewIndexSet(len(c.In))
	c.classes = NewClasses(l, spare+1, func(slot int) int {
		if slot >= len(c.In) {
			return spare
		}
		return c.Class(s.At(c.In[slot]))
	})
}

// Move changes the value of a slot, and returns how many others it left behind and how many it met.
func (c *Census) Move(s *State, slot, old, now int) (left, met int) {
	if c.ledger != nil && !s.probing {
		c.classes.Move(slot, c.Class(old), c.Class(now))
		c.moved.Put(int32(slot), true)
		c.ledger.Later()
	}
	return c.Leave(s, old), c.Enter(s, now)
}

// MoveAmongRepeats is Move for a node whose blame depends on whether a value repeats.
func (c *Census) MoveAmongRepeats(s *State, slot, old, now int) (left, met int) {
	if left, met = c.Move(s, slot, old, now); left == 1 {
		c.Touch(s, old)
	}
	if met == 1 {
		c.Touch(s, now)
	}
	return left, met
}

// Touch makes the slots that have the value v due for review, unless this is a probe.
func (c *Census) Touch(s *State, v int) {
	if c.ledger != nil && !s.probing {
		c.classes.Touch(c.Class(v))
	}
}

// Review visits each slot that is due, perhaps twice.
func (c *Census) Review(visit func(slot int32)) {
	for _, class := range c.classes.Touched() {
		for slot := c.classes.First(class); slot >= 0; slot = c.classes.Next(slot) {
			visit(slot)
		}
	}
	for _, slot := range c.moved.Members() {
		visit(slot)
	}
	c.moved.Clear()
}

// Others returns how many slots besides the given one have the value v.
func (c *Census) Others(s *State, slot, v int) int { return c.Count(v) - Bit(s.At(c.In[slot]) == v) }

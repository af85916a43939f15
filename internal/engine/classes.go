package engine

import "slices"

// Classes sorts a node's slots into numbered classes, such as the bins of a knapsack, where a move changes the
// blame of everyone in the two classes that it touches. Probes must not touch it.
type Classes struct {
	ledger     *Ledger
	head       []int32
	links      []classLink
	touched    []int32
	wasTouched []bool
}

type classLink struct{ next, prev int32 }

// NewClasses puts each slot of the ledger's node into the class that classOf gives, from 0 to classes-1.
func NewClasses(l *Ledger, classes int, classOf func(slot int) int) *Classes {
	return NewClassesOf(l, len(l.shown), classes, classOf)
}

// NewClassesOf is NewClasses for any number of members that are not the node's slots.
func NewClassesOf(l *Ledger, slots, classes int, classOf func(slot int) int) *Classes {
	c := &Classes{
		ledger: l, head: slices.Repeat([]int32{-1}, classes), links: make([]classLink, slots),
		touched: make([]int32, 0, classes), wasTouched: make([]bool, classes),
	}
	for slot := range slots {
		c.join(int32(slot), classOf(slot))
	}
	return c
}

func (c *Classes) join(slot int32, class int) {
	first := c.head[class]
	c.links[slot], c.head[class] = classLink{first, -1}, slot
	if first >= 0 {
		c.links[first].prev = slot
	}
}

// Move takes a slot from one class to another. It touches neither.
func (c *Classes) Move(slot, from, to int) {
	link := c.links[slot]
	if link.prev >= 0 {
		c.links[link.prev].next = link.next
	} else {
		c.head[from] = link.next
	}
	if link.next >= 0 {
		c.links[link.next].prev = link.prev
	}
	c.join(int32(slot), to)
}

// Touch notes that the blame in a class has changed, and asks for a call of Reblame.
func (c *Classes) Touch(class int) {
	if !c.wasTouched[class] {
		c.wasTouched[class] = true
		c.touched = append(c.touched, int32(class))
		c.ledger.Later()
	}
}

// Touched returns the classes touched since the last call. The list is valid until the next Touch.
func (c *Classes) Touched() []int32 {
	list := c.touched
	for _, class := range list {
		c.wasTouched[class] = false
	}
	c.touched = list[:0]
	return list
}

// First returns a slot of the class, or -1.
func (c *Classes) First(class int32) int32 { return c.head[class] }

// Next returns the next slot of the same class, or -1.
func (c *Classes) Next(slot int32) int32 { return c.links[slot].next }

// Blamed reports whether the ledger still shows blame on a slot. If such a slot moves, its new class must be touched.
func (c *Classes) Blamed(slot int) bool { return c.ledger.shown[slot] != 0 }

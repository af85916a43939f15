package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// Here lists and places count from 1, and a stretch includes its last place. A move is its name and its numbers,
// so that trying one makes no Lua value.

var listsAnswers = []*method{
	native("items(list: integer, into?: integer[]): integer[]", func(c call) int {
		l := c.boundLists()
		return c.giveNumbers(3, l.bound.Items(c.listAt(l, 2), c.s.values))
	}, "The items of a list, in order."),
	native("find(item: integer): integer?, integer?", func(c call) int {
		l := c.boundLists()
		list, place := l.bound.Find(c.itemAt(l, 2))
		if list < 0 {
			return c.give(lua.LNil)
		}
		return c.giveInt(list+1) + c.giveInt(place+1)
	}, "The list and the place of an item, or nil if it is in no list."),
	native("nearest(item: integer, count: integer, into?: integer[]): integer[]", func(c call) int {
		l := c.boundLists()
		return c.giveNumbers(4, l.bound.Nearest(c.itemAt(l, 2), c.integerIn(3, 0, longestList), c.s.values))
	}, "Up to `count` other items, the nearest first, by the distances that the model measures the lists by."),
	native("delta(o: Expr|Constraint|Objective, move: ListMove, ...: integer): number", func(c call) int {
		l := c.boundLists()
		return c.give(c.delta(l.bound.Delta(c.objectOver(l), c.listMove(3))))
	}, "What a move would change in `o`, or `math.huge` if a pin forbids it or it names a place that does not exist."),
	native("apply(move: ListMove, ...: integer)", func(c call) int {
		l, move := c.boundLists(), c.listMove(2)
		if !l.bound.Allows(move) {
			c.failf("the move names a place that does not exist, or breaks a pin; its :delta is math.huge then")
		}
		l.m.moving(c)
		l.bound.Apply(move)
		return c.moved(l.m)
	}, "Makes a move."),
	native("insert_deltas(o: Expr|Constraint|Objective, item: integer, list: integer, into?: table): number[]", func(c call) int {
		l := c.boundLists()
		row := l.bound.InsertDeltas(c.objectOver(l), c.itemAt(l, 3), c.listAt(l, 4), nil)
		return c.giveList(5, len(row), func(i int) lua.LValue { return c.delta(row[i]) })
	}, "The delta of relocating an item to each place of a list, its end included, or `math.huge` where a pin forbids that."),
	native("blame(o: Expr|Constraint|Objective, item: integer): integer", func(c call) int {
		l := c.boundLists()
		return c.giveInt(l.bound.Blame(c.objectOver(l), c.itemAt(l, 3)))
	}, "By how much `o` would fall if the item were in no list."),
	native("pin_start(list: integer, items: integer[])", func(c call) int {
		l := c.boundLists()
		c.check(l.bound.PinStart(c.listAt(l, 2), c.integers(c.arg(3), c.l.Get(3))))
		return c.moved(l.m)
	}, "Makes a list begin with these items, as those that a vehicle has served, and keeps them there."),
	native("pin_owner(item: integer, list: integer)", func(c call) int {
		l := c.boundLists()
		c.check(l.bound.PinOwner(c.itemAt(l, 2), c.integer(3)-1))
		return c.moved(l.m)
	}, "Keeps an item in a list, at any place. The list 0 keeps an optional item out of all."),
	native("unpin()", func(c call) int {
		c.boundLists().bound.Unpin()
		return 0
	}, "Frees all items."),
}

func (c call) boundLists() *lists {
	l := c.ownLists()
	if l.bound == nil {
		l.bound = c.closed(l.m).Lists(l.value.Name())
		c.verify(l.m)
	}
	c.s.questioned = l.m
	return l
}

func (c call) listAt(l *lists, n int) int { return c.integerIn(n, 1, l.bound.Len()) - 1 }

func (c call) itemAt(l *lists, n int) int {
	item := c.integer(n)
	if items := l.bound.Domain(); !items.Contains(item) {
		c.failf("%s has no item %d; its items are %v", l.value.Name(), item, items)
	}
	return item
}

// objectOver returns the first argument, which must be of the same model as the lists.
func (c call) objectOver(l *lists) ls.Differentiable {
	o := c.object(2)
	c.sameModel(c.arg(2), l.m, o.m)
	return o.bound.Expr
}

func (c call) giveNumbers(into int, values []int) int {
	c.s.values = values
	return c.giveList(into, len(values), func(i int) lua.LValue { return c.number(values[i]) })
}

// listMove reads a move from its name at an argument, and the numbers after it.
func (c call) listMove(n int) ls.ListMove {
	var a [6]int
	read := func(count int, usage string) {
		if c.l.GetTop() != n+count {
			c.failf("the move %s is given %d numbers; give %s", quote(c.text(n)), c.l.GetTop()-n, usage)
		}
		for i := range count {
			a[i] = c.integer(n + 1 + i)
		}
	}
	switch c.text(n) {
	case "relocate":
		read(3, "item, list, place")
		return ls.Relocate(a[0], a[1]-1, a[2]-1)
	case "remove":
		read(1, "item")
		return ls.Remove(a[0])
	case "exchange":
		read(2, "item, other_item")
		return ls.Exchange(a[0], a[1])
	case "reverse":
		read(3, "list, first, last")
		return ls.Reverse(a[0]-1, a[1]-1, a[2])
	case "exchange_tails":
		read(4, "list, first, other_list, other_first")
		return ls.ExchangeTails(a[0]-1, a[1]-1, a[2]-1, a[3]-1)
	case "cross_exchange":
		read(6, "list, first, last, other_list, other_first, other_last")
		return ls.CrossExchange(a[0]-1, a[1]-1, a[2], a[3]-1, a[4]-1, a[5])
	}
	c.reject(c.arg(n), c.l.Get(n), `"relocate", "remove", "exchange", "reverse", "exchange_tails" or "cross_exchange"`)
	return ls.ListMove{}
}

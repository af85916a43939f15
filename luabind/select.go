package luabind

import (
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// selectFunctions are the selectors that call a Lua function for each item.
var selectFunctions = []*method{
	detached("select_min(items: Items, score: Score, keep?: Test): any", func(c call) int { return c.selectBest(1) },
		"The item with the least score, or nil. Only items that `keep` accepts take part."),
	detached("select_max(items: Items, score: Score, keep?: Test): any", func(c call) int { return c.selectBest(-1) },
		"The same for the greatest score."),
	detached("select_random(items: Items, keep?: Test): any", call.selectRandom, "A random item that `keep` accepts, or nil."),
	detached("random(lo?: integer, hi?: integer): number", call.random,
		"As `math.random`, but from the model's stream, which the search's seed and thread set."),
}

func (c call) items() sequence {
	if _, isNumber := c.l.Get(1).(lua.LNumber); isNumber {
		return sequence{len: c.integerIn(1, 0, largest)}
	}
	items, ok := asSequence(c.l.Get(1))
	if !ok {
		c.reject(c.arg(1), c.l.Get(1), "a list, an array, a domain or a count")
	}
	return items
}

func (c call) optionalFunction(n int) *lua.LFunction {
	if !c.given(n) {
		return nil
	}
	return c.function(n)
}

// selectBest keeps the scores as Lua's numbers, since a utility is often a fraction.
func (c call) selectBest(sign float64) int {
	items, score, keep, rng := c.items(), c.function(2), c.optionalFunction(3), c.s.rand()
	best, least, ties := lua.LNil, math.Inf(1), 0
	for i := range items.len {
		c.s.vm.Poll() // a function of the library has no check of its own
		item := c.element(items, i)
		if keep != nil && !lua.LVAsBool(c.apply(keep, item)) {
			continue
		}
		result := c.apply(score, item)
		number, isNumber := result.(lua.LNumber)
		if !isNumber || math.IsNaN(float64(number)) {
			c.reject(c.arg(2).field("a result"), result, "a number")
		}
		if s := sign * float64(number); s < least {
			best, least, ties = item, s, 1
		} else if s == least {
			ties++
			if ties == 1 || rng.IntN(ties) == 0 {
				best = item
			}
		}
	}
	return c.give(best)
}

func (c call) selectRandom() int {
	var i int
	items, keep := c.items(), c.optionalFunction(2)
	if keep == nil {
		i = ls.SelectRandom(c.s.rand(), items.len, nil)
	} else {
		i = ls.SelectRandom(c.s.rand(), items.len, func(i int) bool {
			c.s.vm.Poll()
			return lua.LVAsBool(c.apply(keep, c.element(items, i)))
		})
	}
	if i < 0 {
		return c.give(lua.LNil)
	}
	return c.give(c.element(items, i))
}

func (c call) random() int {
	if !c.given(1) {
		if c.given(2) {
			c.warnOfNil(1)
		}
		return c.give(lua.LNumber(c.s.rand().Float64()))
	}
	lo, hi := 1, c.integer(1)
	if c.given(2) {
		lo, hi = hi, c.integer(2)
	}
	if lo > hi {
		c.failf("there is no number from %d to %d; give the lower end first", lo, hi)
	}
	return c.giveInt(lo + c.s.rand().IntN(hi-lo+1))
}

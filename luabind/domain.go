package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

var domainFunctions = []*method{
	detached("range(lo: integer, hi: integer): Domain", func(c call) int {
		return c.giveDomain(ls.Range(c.integer(1), c.integer(2)))
	}, "The domain from `lo` to `hi`."),
	detached("values(list: integer[]): Domain", func(c call) int {
		return c.giveDomain(ls.Values(c.integers(c.arg(1), c.l.Get(1))...))
	}, "The domain of the listed values, in any order."),
}

var domainMethods = []*method{
	detached("min(): integer", func(c call) int { return c.giveInt(c.filledDomain().Min()) }, "The least value."),
	detached("max(): integer", func(c call) int { return c.giveInt(c.filledDomain().Max()) }, "The greatest value."),
	detached("size(): integer", func(c call) int { return c.giveInt(c.ownDomain().Size()) }, "The number of values, also written `#d`."),
	detached("contains(v: integer): boolean", func(c call) int {
		return c.giveBool(c.ownDomain().Contains(c.integer(2)))
	}, "Whether `v` is in the domain."),
	detached("index(v: integer): integer?", func(c call) int {
		return c.giveIndex(c.ownDomain().Index(c.integer(2)))
	}, "The `i` for which `d[i]` is `v`, or nil."),
	detached("values(): integer[]", func(c call) int {
		c.ownDomain()
		return c.give(c.numbers(c.integers(c.arg(1), c.l.Get(1))))
	}, "The values in rising order."),
}

func (c call) ownDomain() *ls.Domain { return heldAt[*ls.Domain](c, 1, domainKind) }

func (c call) filledDomain() *ls.Domain {
	d := c.ownDomain()
	if d.Size() == 0 {
		c.failf("the domain is empty; check its :size() first")
	}
	return d
}

func (c call) giveDomain(d ls.Domain) int { return c.give(c.s.wrap(domainKind, &d)) }

// giveIndex returns an index that Go counts from 0, where -1 means none.
func (c call) giveIndex(i int) int {
	if i < 0 {
		return c.give(lua.LNil)
	}
	return c.giveInt(i + 1)
}

func (c call) domainAt(p spot, v lua.LValue) ls.Domain {
	if d, ok := held[*ls.Domain](v); ok {
		return *d
	}
	return ls.Values(c.integers(p, valueAt[*lua.LTable](c, p, v, "a domain: lo, hi or ls.range(lo, hi) or a list of values"))...)
}

// rangeAt reads a domain that is written as two arguments.
func (c call) rangeAt(p spot) ls.Domain {
	lo, upper := c.integerAt(p, c.l.Get(p.arg)), spot{arg: p.arg + 1, param: p.param}
	if _, isNumber := c.l.Get(upper.arg).(lua.LNumber); !isNumber {
		c.reject(upper, c.l.Get(upper.arg), "the upper end of the range")
	}
	return ls.Range(lo, c.integerAt(upper, c.l.Get(upper.arg)))
}

func (c call) domain(n int) ls.Domain {
	if _, isNumber := c.l.Get(n).(lua.LNumber); isNumber {
		return c.rangeAt(c.arg(n))
	}
	return c.domainAt(c.arg(n), c.l.Get(n))
}

// domainOf returns the Lua value of the domain of x, which is made once.
func (m *model) domainOf(x *ls.Var) lua.LValue {
	d := x.Domain()
	if m.domains[d] == nil {
		kept := d
		m.domains[d] = m.s.wrap(domainKind, &kept)
	}
	return m.domains[d]
}

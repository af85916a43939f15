package luabind

import (
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
)

const keyedValuesDoc = "Calls the value `first` and those after it by the keys, by which a later model also matches them."

var arrayKeyMethods = []*method{
	native("keyed(keys: string[]|integer[]): Array", func(c call) int {
		heldAt[*array](c, 1, arrayKind).value.Keyed(c.keys(2))
		return c.keyed()
	}, "Gives each variable of a declared array a key, for explanations and files, and for matching an earlier plan."),
	native("keyed_values(first: integer, keys: string[]|integer[]): Array", func(c call) int {
		heldAt[*array](c, 1, arrayKind).value.KeyedValues(c.integer(2), c.keys(3))
		return c.keyed()
	}, keyedValuesDoc),
	changesMethod(),
}

var matrixKeyMethods = []*method{
	native("keyed(rows?: string[]|integer[], columns?: string[]|integer[]): Matrix", func(c call) int {
		var rows, columns any
		if c.given(2) {
			rows = c.keys(2)
		}
		if c.given(3) {
			columns = c.keys(3)
		}
		heldAt[*matrix](c, 1, matrixKind).value.Keyed(rows, columns)
		return c.keyed()
	}, "Gives keys to the rows, the columns or both, for explanations and files, and for matching an earlier plan."),
	native("keyed_values(first: integer, keys: string[]|integer[]): Matrix", func(c call) int {
		heldAt[*matrix](c, 1, matrixKind).value.KeyedValues(c.integer(2), c.keys(3))
		return c.keyed()
	}, keyedValuesDoc),
	changesMethod(),
}

// keys reads a list of keys, for a call on the builder that is about to be made.
func (c call) keys(n int) []string {
	list := c.converter().sequence(c.arg(n), c.l.Get(n), "a list of keys")
	keys := make([]string, list.len)
	for i := range keys {
		keys[i] = c.keyAt(c.arg(n).element(i+1), c.element(list, i))
	}
	return keys
}

func (c call) keyAt(p spot, v lua.LValue) string {
	if n, whole := asInteger(v); whole {
		return strconv.Itoa(n)
	}
	return string(valueAt[lua.LString](c, p, v, "a string or a whole number"))
}

// keyed raises the builder's mistake, or returns the receiver.
func (c call) keyed() int {
	c.converter().takeMistake()
	return c.give(c.l.Get(1))
}

var scaleFunction = native("scale(values: number|table, decimals: integer): any", func(c call) int {
	const mostDecimals = 18
	return c.give(c.scale(c.arg(1), c.l.Get(1), c.integerIn(2, 0, mostDecimals)))
}, "A number, a list or a list of rows in whole units of 10^-decimals. It refuses a number that would lose a digit.")

func (c call) scale(p spot, v lua.LValue, decimals int) lua.LValue {
	number, isNumber := v.(lua.LNumber)
	if !isNumber {
		const want = "a number or a list of numbers"
		list := c.sequence(p, valueAt[*lua.LTable](c, p, v, want), want)
		return c.list(list.len, func(i int) lua.LValue { return c.scale(p.element(i+1), c.element(list, i), decimals) })
	}
	scaled, err := builder.Scale([]float64{float64(number)}, decimals)
	if err != nil {
		_, fault, _ := strings.Cut(err.Error(), ": ") // after the place, which counts from 0
		c.failf("%s: %s", c.name(p), fault)
	}
	return c.number(scaled[0])
}

package luavm

import (
	"math"
	"sync"

	lua "github.com/yuin/gopher-lua"
)

// Small integers are boxed once for all states. A longer table would lose more to cache misses than it saves.
const leastShared, sharedCount = -1 << 10, 1 << 12

var sharedNumbers = sync.OnceValue(func() *[sharedCount]lua.LNumber {
	var numbers [sharedCount]lua.LNumber
	for i := range numbers {
		numbers[i] = lua.LNumber(i + leastShared)
	}
	return &numbers
})

// numbers boxes the numbers of one state.
type numbers struct {
	shared *[sharedCount]lua.LNumber
	page   *[32]lua.LNumber // one allocation for many, all of which live as long as any
	used   uint
}

func newNumbers() numbers { return numbers{shared: sharedNumbers(), page: new([32]lua.LNumber)} }

// Integer returns n as a Lua value. Unlike a conversion, it rarely allocates.
func (b *numbers) Integer(n int) lua.LValue {
	if i := uint(n - leastShared); i < sharedCount {
		return numberAt(&b.shared[i])
	}
	return b.fresh(lua.LNumber(n))
}

func (b *numbers) box(n lua.LNumber) lua.LValue {
	if shared := &b.shared[uint(int(n)-leastShared)%sharedCount]; sameBits(*shared, n) {
		return numberAt(shared)
	}
	return b.fresh(n)
}

func (b *numbers) fresh(n lua.LNumber) lua.LValue {
	if b.used == uint(len(b.page)) {
		b.page, b.used = new([32]lua.LNumber), 0
	}
	cell := &b.page[b.used]
	*cell = n
	b.used++
	return numberAt(cell)
}

// sameBits tells -0 from 0.
func sameBits(a, b lua.LNumber) bool {
	return math.Float64bits(float64(a)) == math.Float64bits(float64(b))
}

package luavm

import (
	"math"
	"math/rand/v2"

	lua "github.com/yuin/gopher-lua"
)

// randomStream keeps math.random apart from other users of the same seed.
const randomStream = 0x6c75612e72616e64

func (s *State) openMath() {
	s.random = rand.NewPCG(s.options.Seed, randomStream)
	library := functions{
		"random": s.mathRandom, "randomseed": s.mathRandomSeed, "log": mathLog, "modf": mathModf,
		"min": extreme(func(a, b float64) bool { return a < b }),
		"max": extreme(func(a, b float64) bool { return a > b }),
		"frexp": func(l *lua.LState) int {
			fraction, exponent := math.Frexp(checkNumber(l, 1))
			return push(l, lua.LNumber(fraction), lua.LNumber(exponent))
		},
		"ldexp": func(l *lua.LState) int { return pushNumber(l, math.Ldexp(checkNumber(l, 1), checkInt(l, 2))) },
	}
	for name, f := range map[string]func(float64) float64{
		"abs": math.Abs, "ceil": math.Ceil, "floor": math.Floor, "sqrt": math.Sqrt, "exp": math.Exp, "log10": log10,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"deg": func(x float64) float64 { return x / (math.Pi / 180) },
		"rad": func(x float64) float64 { return x * (math.Pi / 180) },
	} {
		library[name] = func(l *lua.LState) int { return pushNumber(l, f(checkNumber(l, 1))) }
	}
	for name, f := range map[string]func(float64, float64) float64{
		"atan2": math.Atan2, "fmod": math.Mod, "mod": math.Mod, "pow": math.Pow,
	} {
		library[name] = func(l *lua.LState) int { return pushNumber(l, f(checkNumber(l, 1), checkNumber(l, 2))) }
	}
	table := s.open("math", nil, library)
	table.RawSetString("pi", lua.LNumber(math.Pi))
	table.RawSetString("huge", lua.LNumber(math.Inf(1)))
}

func extreme(beats func(a, b float64) bool) lua.LGFunction {
	return func(l *lua.LState) int {
		winner, best := 1, checkNumber(l, 1)
		for i := 2; i <= l.GetTop(); i++ {
			if v := checkNumber(l, i); beats(v, best) {
				winner, best = i, v
			}
		}
		if v := l.Get(winner); v.Type() == lua.LTNumber {
			return push(l, v)
		}
		return pushNumber(l, best)
	}
}

// log10 is exact at powers of ten, where Go's falls just short and so miscounts digits.
func log10(x float64) float64 {
	v := math.Log10(x)
	if whole := math.Round(v); math.Abs(whole) < 300 && math.Pow10(int(whole)) == x {
		return whole
	}
	return v
}

// mathLog takes a base, as later versions of Lua do; Lua 5.1 would ignore it in silence.
func mathLog(l *lua.LState) int {
	x := checkNumber(l, 1)
	if l.Get(2) == lua.LNil {
		return pushNumber(l, math.Log(x))
	}
	switch base := checkNumber(l, 2); base {
	case 2:
		return pushNumber(l, math.Log2(x))
	case 10:
		return pushNumber(l, log10(x))
	default:
		return pushNumber(l, math.Log(x)/math.Log(base))
	}
}

func mathModf(l *lua.LState) int {
	whole, fraction := math.Modf(checkNumber(l, 1))
	if math.IsInf(whole, 0) {
		fraction = 0
	}
	return push(l, lua.LNumber(whole), lua.LNumber(fraction))
}

func (s *State) mathRandom(l *lua.LState) int {
	random := rand.New(s.random)
	lo, hi := 1, 0
	switch l.GetTop() {
	case 0:
		return pushNumber(l, random.Float64())
	case 1:
		hi = checkInt(l, 1)
	case 2:
		lo, hi = checkInt(l, 1), checkInt(l, 2)
	default:
		l.RaiseError("wrong number of arguments")
	}
	if lo > hi {
		l.ArgError(l.GetTop(), "interval is empty")
	}
	return pushNumber(l, lo+int(random.Uint64N(uint64(hi-lo+1))))
}

func (s *State) mathRandomSeed(l *lua.LState) int {
	s.random.Seed(uint64(checkInt(l, 1)), randomStream)
	return 0
}

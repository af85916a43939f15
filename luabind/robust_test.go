package luabind

import (
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

// assortment returns values of every sort, from an open model, a closed one and none.
const assortment = `
local all = { 0, 1, 2, 3, -1, 2.5, 0/0, 2^52, -2^52, 1/0, true, "a", "min-conflict", {}, { 1, 2, 3 }, { -2^52, 0, 2^52 }, { {} }, { { 1, 2, 3 } },
  { iterations = 2 }, { a = { 1 } }, print, function(v) return v end, function() return 1 end, error,
  ls.range(1, 3), ls.range(2, 1), ls.range(-2^52, 2^52), ls.values {}, ls.tabu_list(), coroutine.create(print) }
local m = ls.model()
local a, g = m:int("a", 3, 1, 3), m:matrix("g", 2, 2, 0, 1)
for _, v in ipairs { m, a, g, a[1], a[2], m:var("wide", -2^40, 2^40), m:param("p", 0, 3), a:sum(), m:const(1), m:array(), m:array { 1, a[1] },
  m:matrix("empty", 0, 2, 0, 1), a:eq(1), m:constraints(), a:all_different(), m:require(a:all_different()), m:system(), a:min_nb_distinct(),
  m:minimize(a[1]), { a[1], a[1] }, { a:all_different() }, ls.model():var("other", 1, 2) } do all[#all + 1] = v end
if ... then
  m:close()
  for _, v in ipairs { m:save(), m:solution(), m:new_parameters(1, 0, 1), ls.walk(m) } do all[#all + 1] = v end
  for _, v in ipairs { ls.swap(a), ls.custom_moves(print), ls.tabu(), ls.annealing(ls.custom_moves(error)) } do all[#all + 1] = v end
end
function exercise(o)
  local class = getmetatable(o)
  if class == "ls.Expr" or class == "ls.Constraint" or class == "ls.Objective" then
    o:assign_deltas(a[1])
    o:blame(a[2])
  end
end
return all`

func TestNoArgumentsCauseAGoPanic(t *testing.T) {
	proto, err := luavm.Compile("test.lua", assortment)
	require.NoError(t, err)
	rng := rand.New(rand.NewPCG(1, 2))
	for k := range kinds {
		for _, m := range append(metamethods(k), own(k)...) {
			if m.name == "select_min" || m.name == "select_max" || m.name == "select_random" {
				continue // given a count of 2^52, they are right to take that long
			}
			for _, closed := range []lua.LBool{false, true} {
				s := newState(Host{Warnings: io.Discard}.shared(), "", 1)
				s.begin(t.Context())
				results, err := luavm.Call(s.vm.LState, s.vm.Function(proto), closed)
				require.NoError(t, err)
				hammer(t, s, k, m, results[0].(*lua.LTable), rng)
				s.vm.Resume()
				if s.run.active != nil {
					_ = s.run.active.walk.finish()
				}
				s.run.watchdog.release()
			}
		}
	}
}

// hammer changes one argument at a time, and keeps those that get a call further.
func hammer(t *testing.T, s *state, k kind, m *method, all *lua.LTable, rng *rand.Rand) {
	s.host.Iterations = 3
	f, args := s.function(k, m), make([]lua.LValue, len(m.params)+1+bit(len(m.params) == 0))
	pick := func() lua.LValue { return all.RawGetInt(1 + rng.IntN(all.Len()+4)) }
	for i := range args {
		args[i] = lua.LNil
	}
	for try, reached := 0, 0; try < hammerTries; try++ {
		i := min(reached, len(args)-1)
		if reached >= len(args) || try%4 == 0 {
			i = rng.IntN(len(args))
		}
		old := args[i]
		args[i], s.run.steps = pick(), 0
		s.vm.Resume()
		results, err := luavm.Call(s.vm.LState, f, args...)
		if len(results) > 0 {
			_, err = luavm.Call(s.vm.LState, s.vm.GetGlobal("exercise"), results[0])
			require.NotRegexp(t, panicked, fmt.Sprint(err), "the result of %s:%s%v", classes[k].name, m.name, shown(args))
			err = nil
		}
		now := len(args)
		if err != nil {
			if panicked.MatchString(err.Error()) {
				t.Fatalf("%s:%s%v: %v", classes[k].name, m.name, shown(args), err)
			}
			now = refusedArgument(err.Error(), k, len(args))
		}
		if now < reached {
			args[i] = old
		}
		reached = max(reached, now)
	}
}

func shown(args []lua.LValue) (texts []string) {
	for _, arg := range args {
		texts = append(texts, show(arg))
	}
	return texts
}

const hammerTries = 250

var panicked = regexp.MustCompile(`internal error|runtime|reflect`)

var argumentNumber = regexp.MustCompile(`argument (\d)|called on|left side`)

// refusedArgument returns the place, from 0, of the argument that a message is about.
func refusedArgument(message string, k kind, count int) int {
	switch match := argumentNumber.FindStringSubmatch(message); {
	case match == nil:
		return count - bit(strings.Contains(message, "too many"))
	case match[1] == "":
		return 0
	default:
		return int(match[1][0]-'0') - bit(k == moduleKind)
	}
}

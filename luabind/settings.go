package luabind

import (
	"context"
	"math"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
)

// settings are what a script asks of one search.
type settings struct {
	// bare marks a loop that ends by a condition of its own, and single any that the script drives.
	bare, single bool
	// time and iterations are nil where the script sets no limit.
	time       *time.Duration
	iterations *int
	stagnates  bool
	others     []heuristics.Option
	onImprove  *lua.LFunction
	// failure is the error of onImprove. It ends this search, and leaves the model sound.
	failure *failure
	origin  call
}

var optionNames = []string{"time", "iterations", "stagnation", "target", "seed", "threads", "start", "on_improve"}

// settings reads a table of options.
func (c call) settings(n int, m *model) settings {
	s := settings{origin: c}
	if !c.given(n) {
		return s
	}
	table := valueAt[*lua.LTable](c, c.arg(n), c.l.Get(n), "a table of options, such as {time = 10}")
	c.onlyFields(c.arg(n), table, optionNames, 0)
	for _, name := range optionNames {
		p, v := c.arg(n).field(name), table.RawGetString(name)
		if v == lua.LNil {
			continue
		}
		switch name {
		case "time":
			s.time = new(c.duration(p, v))
		case "iterations":
			s.iterations = new(c.atLeast(p, v, 0))
		case "stagnation":
			s.stagnates, s.others = true, append(s.others, heuristics.Stagnation(c.atLeast(p, v, 1)))
		case "target":
			if _, isList := v.(*lua.LTable); isList {
				s.others = append(s.others, heuristics.Target(c.integers(p, v)...))
			} else {
				s.others = append(s.others, heuristics.Target(c.integerAt(p, v)))
			}
		case "seed":
			s.others = append(s.others, heuristics.Seed(uint64(c.atLeast(p, v, 0))))
		case "threads":
			s.others = append(s.others, heuristics.Threads(c.atLeast(p, v, 1)))
		case "start":
			c.close(m)
			s.others = append(s.others, heuristics.WarmStart(c.solutionAt(p, v, m).Clone()))
		case "on_improve":
			s.onImprove = valueAt[*lua.LFunction](c, p, v, "a function")
		}
	}
	return s
}

func (c call) atLeast(p spot, v lua.LValue, least int) int {
	n := c.integerAt(p, v)
	if n < least {
		c.failf("%s is %d; give at least %d", c.name(p), n, least)
	}
	return n
}

func (c call) duration(p spot, v lua.LValue) time.Duration {
	const century = 100 * 365 * 24 * 3600
	if seconds, isNumber := v.(lua.LNumber); isNumber && seconds >= 0 {
		return time.Duration(math.Min(float64(seconds), century) * float64(time.Second))
	}
	d, err := time.ParseDuration(lua.LVAsString(v))
	if err != nil || d < 0 {
		c.reject(p, v, `a number of seconds, or a string such as "500ms"`)
	}
	return d
}

// options joins the script's settings with what is left of the host's limits.
func (s settings) options(r *run, m *model, cancel context.CancelFunc) []heuristics.Option {
	host := r.s.host
	options := append([]heuristics.Option{heuristics.Seed(host.Seed + r.searches)}, s.others...)
	if s.bare || s.single {
		options = append(options, heuristics.Threads(1))
	} else if host.Threads != 0 {
		options = append(options, heuristics.Threads(host.Threads))
	}
	if host.TimeLimit > 0 {
		s.time = lesser(s.time, max(0, time.Until(r.deadline)))
	}
	if host.Iterations > 0 {
		s.iterations = lesser(s.iterations, max(0, host.Iterations-r.steps))
	}
	if s.time == nil && s.iterations == nil && !s.stagnates && host.DefaultTime != nil {
		if limit := host.DefaultTime(m.closed, s.bare); limit > 0 {
			s.time = &limit
		}
	}
	if s.time != nil {
		options = append(options, heuristics.TimeLimit(*s.time))
	}
	if s.iterations != nil {
		options = append(options, heuristics.Iterations(*s.iterations))
	}
	if s.onImprove != nil {
		options = append(options, heuristics.OnImprove(func(result heuristics.Result) {
			if !s.announce(m, result) {
				cancel()
			}
		}))
	}
	return options
}

func lesser[T int | time.Duration](limit *T, other T) *T {
	if limit != nil && *limit < other {
		return limit
	}
	return &other
}

// announce calls on_improve, and reports whether the search is to go on.
func (s settings) announce(m *model, result heuristics.Result) (goOn bool) {
	state := m.s
	state.mu.Lock()
	defer state.mu.Unlock()
	c := call{state.vm.LState, s.origin.site}
	ok := state.callBack(s.failure, false, func() { goOn = c.apply(s.onImprove, c.result(m, result)) != lua.LFalse })
	return ok && goOn
}

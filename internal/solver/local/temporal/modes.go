package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// mostModes bounds the modes of a choice, and mostEntries the table of an amount.
const mostModes, mostEntries = 128, 1 << 12

// modeFinder makes a choice of a variable when an amount first depends on it.
type modeFinder struct {
	*finder
	assignment assignment
	choiceOf   map[int]int32
	ties       map[int][]tie // by variable
}

// tie is a small constraint without times, such as that a task is on exactly one machine.
type tie struct {
	constraint int
	vars       []int
}

func newModeFinder(f *finder) modeFinder {
	const mostTied, fuel = 12, 1 << 24 // about a second
	m := modeFinder{finder: f, assignment: assignment{make([]int, len(f.roles)), fuel}, choiceOf: map[int]int32{}, ties: map[int][]tie{}}
	for x := range f.roles {
		m.assignment.values[x] = f.inspector.Var(x).Value()
	}
	for i, c := range f.constraints {
		if vars, small := f.scope(c.Term); small && len(vars) <= mostTied && !slices.ContainsFunc(vars, f.isTime) {
			for _, x := range vars {
				m.ties[x] = append(m.ties[x], tie{i, vars})
			}
		}
	}
	return m
}

// choice returns the choice of a variable. It has all that are tied to it, unless they have too many modes together.
func (m *modeFinder) choice(x int) int32 {
	if c, made := m.choiceOf[x]; made {
		return c
	}
	c := Choice{Vars: m.tiedTo(x)}
	if !m.enumerate(&c) {
		c = Choice{Vars: []int{x}}
	}
	if c.Modes == nil && !m.enumerate(&c) {
		// Some values from all over the domain must do.
		d := m.inspector.Var(x).Domain()
		count := min(d.Size(), mostModes)
		c.Modes = nil
		for k := range count {
			c.Modes = append(c.Modes, []int{d.At(min(k*(d.Size()/count), d.Size()-1))})
		}
		c.Modes[count-1][0] = d.Max()
	}
	for _, y := range c.Vars {
		m.choiceOf[y] = int32(len(m.Choices))
	}
	m.Choices = append(m.Choices, c)
	return m.choiceOf[x]
}

// tiedTo returns the variables that ties lead to from x, or x alone if they are many or one has a choice already.
func (m *modeFinder) tiedTo(x int) []int {
	const mostVars = 16
	vars := []int{x}
	for i := 0; i < len(vars); i++ {
		for _, t := range m.ties[vars[i]] {
			for _, y := range t.vars {
				if _, taken := m.choiceOf[y]; taken || len(vars) > mostVars {
					return vars[:1]
				}
				if !slices.Contains(vars, y) {
					vars = append(vars, y)
				}
			}
		}
	}
	return vars
}

// enumerate lists by backtracking the modes that satisfy the ties among a choice's variables, if they are few.
func (m *modeFinder) enumerate(c *Choice) bool {
	tries := 1 << 13
	checks := make([][]int, len(c.Vars)) // the constraints that each variable completes
	for k, x := range c.Vars {
		for _, t := range m.ties[x] {
			if !slices.ContainsFunc(t.vars, func(y int) bool { return !slices.Contains(c.Vars[:k+1], y) }) {
				checks[k] = append(checks[k], t.constraint)
			}
		}
	}
	mode := make([]int, len(c.Vars))
	var extend func(k int) bool
	extend = func(k int) bool {
		if k == len(c.Vars) {
			c.Modes = append(c.Modes, slices.Clone(mode))
			return len(c.Modes) <= mostModes
		}
		for v := range m.inspector.Var(c.Vars[k]).Domain().Values() {
			mode[k], m.assignment.values[c.Vars[k]] = v, v
			tries--
			broken := slices.ContainsFunc(checks[k], func(i int) bool { return !m.assignment.holds(m.constraints[i].Term, 0) })
			if min(tries, m.assignment.fuel) < 0 || !broken && !extend(k+1) {
				return false
			}
		}
		return true
	}
	if !extend(0) || len(c.Modes) == 0 {
		return false
	}
	for _, i := range slices.Concat(checks...) {
		m.known[i] = true
	}
	return true
}

// amount tabulates a term that has no time in it. It is Absent wherever one of the truths holds.
func (m *modeFinder) amount(t ls.Term, unless []ls.Term) (Amount, bool) {
	if v, isConstant := engine.Constant(t); isConstant && unless == nil {
		return constant(max(v, Absent)), v <= farthest
	}
	var vars []int
	for _, part := range append([]ls.Term{t}, unless...) {
		scope, small := m.scope(part)
		if !small || part.Err() != nil || slices.ContainsFunc(scope, m.isTime) {
			return Amount{}, false
		}
		vars = append(vars, scope...)
	}
	tab, entries := &table{}, 1
	for _, x := range vars {
		if c := m.choice(x); !slices.Contains(tab.choices, c) {
			size := len(m.Choices[c].Modes)
			tab.choices, tab.sizes, entries = append(tab.choices, c), append(tab.sizes, int32(size)), entries*size
		}
		if entries > mostEntries || m.assignment.fuel < 0 {
			return Amount{}, false
		}
	}
	tab.values = make([]int, entries)
	for at := range tab.values {
		m.assign(tab, at)
		tab.values[at] = Absent
		if !slices.ContainsFunc(unless, func(truth ls.Term) bool { return m.assignment.holds(truth, 0) }) {
			tab.values[at] = max(m.assignment.value(t, 0), Absent)
		}
	}
	a := tabulated(tab)
	return a, a.Most <= farthest
}

// assign gives the variables of a table's choices the values of one entry.
func (m *modeFinder) assign(tab *table, entry int) {
	for _, c := range slices.Backward(tab.choices) {
		choice := &m.Choices[c]
		for k, x := range choice.Vars {
			m.assignment.values[x] = choice.Modes[entry%len(choice.Modes)][k]
		}
		entry /= len(choice.Modes)
	}
}

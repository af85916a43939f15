package ls

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Randomize gives each movable one of the variables a uniformly random value.
func (m *Model) Randomize(vars []*Var) {
	m.ids, m.row = m.ids[:0], m.row[:0]
	for _, x := range vars {
		if m.owns(x) && x.Movable() {
			m.ids, m.row = append(m.ids, x.id), append(m.row, x.domain.At(m.rng.IntN(x.domain.Size())))
		}
	}
	m.state.Commit(m.ids, m.row)
}

// Permute gives the variables random values that all differ: a random permutation, where they have as many
// values as there are variables. It respects domains and pins. If there is no such assignment, nothing changes
// and Permute returns false.
func (m *Model) Permute(vars []*Var) bool {
	alike := true
	for _, x := range vars {
		if !m.owns(x) {
			return false
		}
		alike = alike && !x.Pinned() && x.domain.Equal(*vars[0].domain)
	}
	if len(vars) == 0 {
		return true
	}
	if d := vars[0].domain; alike && d.Size() <= 2*len(vars) {
		m.row = slices.AppendSeq(m.row[:0], d.Values())
		m.rng.Shuffle(len(m.row), func(i, j int) { m.row[i], m.row[j] = m.row[j], m.row[i] })
		return d.Size() >= len(vars) && m.Assign(vars, m.row[:len(vars)])
	}
	match := matching{vars: vars, values: make([]int, len(vars)), holder: map[int]int{}, from: make([]int, len(vars))}
	for _, i := range m.rng.Perm(len(vars)) {
		if !match.place(i) {
			return false
		}
	}
	return m.Assign(vars, match.values)
}

// matching gives variables different values, moving earlier ones aside where it must.
type matching struct {
	vars   []*Var
	values []int
	holder map[int]int // by value
	from   []int       // 1 + the variable that wants this one's value, in the current search
}

// place searches breadth first for a chain of variables that ends at a free value, and shifts the values along it.
func (p *matching) place(first int) bool {
	queue := []int{first}
	defer func() {
		for _, i := range queue {
			p.from[i] = 0
		}
	}()
	for next := 0; next < len(queue); next++ {
		i := queue[next]
		x, d := p.vars[i], *p.vars[i].domain
		if x.Pinned() {
			d = engine.Range(x.Value(), x.Value())
		}
		start := x.model.rng.IntN(d.Size())
		for k := range d.Size() {
			v := d.At((start + k) % d.Size())
			holder, taken := p.holder[v]
			if !taken {
				for ; i >= 0; i = p.from[i] - 1 {
					p.holder[v], p.values[i], v = i, v, p.values[i]
				}
				return true
			}
			if p.from[holder] == 0 {
				p.from[holder], queue = i+1, append(queue, holder)
			}
		}
	}
	return false
}

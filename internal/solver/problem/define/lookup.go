package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Lookup is a table as an array, indexed by all of its columns but one.
type Lookup struct {
	// Keys are those columns' variables. The index is the sum of each one's distance from its least value,
	// times its stride.
	Keys    []Var
	Strides []int
	Entries []int
	// Rows lists the keys' combinations that the table has, and is nil if it has all.
	Rows [][]int
}

// functionalColumn returns a column that the others determine, if the array for it is not too long.
// It tries first the columns that the fewest other constraints share, such as a cost, and of those the last.
func (b *planner) functionalColumn(f problem.Table[Var]) (int, *Lookup) {
	const mostTries = 3
	var columns []int
	for at, x := range slices.Backward(f.Vars) {
		if !b.known[x] && b.firm[x] == nil && !b.kept[x] {
			columns = append(columns, at)
		}
	}
	slices.SortStableFunc(columns, func(i, j int) int { return len(b.occurrences[f.Vars[i]]) - len(b.occurrences[f.Vars[j]]) })
	for _, at := range columns[:min(len(columns), mostTries)] {
		if lookup := b.lookup(f, at); lookup != nil {
			return at, lookup
		}
	}
	return 0, nil
}

func (b *planner) lookup(f problem.Table[Var], at int) *Lookup {
	const (
		alwaysShort = 1 << 10 // entries that any table may have
		sparsest    = 8       // entries for each row, in a longer one
	)
	l := &Lookup{Keys: without(f.Vars, at)}
	length, combinations := 1, 1
	for _, x := range l.Keys {
		d := b.p.Domains[x]
		l.Strides = append(l.Strides, length)
		length, combinations = intset.Mul(length, d.Max()-d.Min()+1), intset.Mul(combinations, d.Size())
	}
	if len(l.Keys) == 0 || length > max(alwaysShort, sparsest*len(f.Cells)/len(f.Vars)) {
		return nil
	}
	l.Entries = slices.Repeat([]int{b.p.Domains[f.Vars[at]].Min()}, length)
	filled := make([]bool, length)
	for row := range slices.Chunk(f.Cells, len(f.Vars)) {
		fits := true
		for i, v := range row {
			fits = fits && b.p.Domains[f.Vars[i]].Contains(v)
		}
		if !fits {
			continue
		}
		key := slices.Concat(row[:at], row[at+1:])
		if index := l.index(b.p, key); !filled[index] {
			filled[index], l.Entries[index], l.Rows = true, row[at], append(l.Rows, key)
		} else if l.Entries[index] != row[at] {
			return nil
		}
	}
	if len(l.Rows) == 0 {
		return nil
	} else if len(l.Rows) == combinations {
		l.Rows = nil
	}
	return l
}

func (l *Lookup) index(p *problem.Problem, key []int) int {
	index := 0
	for i, x := range l.Keys {
		d := p.Domains[x]
		index += l.Strides[i] * (max(d.Min(), min(key[i], d.Max())) - d.Min())
	}
	return index
}

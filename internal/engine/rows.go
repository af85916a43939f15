package engine

func (t *directTerm) factor(s *State) int {
	if t.weight >= 0 {
		return t.coef * s.value[t.weight]
	}
	return t.coef
}

// AssignDelta returns the change in value if a variable or parameter took v.
func (r *Root) AssignDelta(id int32, v int) int {
	s, p := r.s, r.planned()
	old := s.value[id]
	if old == v {
		return 0
	}
	if p.probed == nil || !s.isVariable(id) {
		return r.probeOne(r.Focus(), id, v)
	}
	delta := 0
	terms := p.direct.Of(int(id))
	for i := range terms {
		t := &terms[i]
		delta += t.factor(s) * t.rower.Delta(s, int(t.slot), old, v)
	}
	if p.probed[id] {
		delta += r.probeOne(p.focus, id, v)
	}
	return delta
}

// ShortRow is the first Len of some counts.
type ShortRow struct {
	Cells *[64]int16
	Len   int
}

// Counts returns the Levels of a variable if Levels has found them in a short row of [RowTable.Counts].
func (r *Root) Counts(id int32) ShortRow {
	if uint(id) < uint(len(r.counts)) {
		return r.counts[id]
	}
	return ShortRow{}
}

// Levels returns the deltas of all values in d, the domain of id, each plus the same amount.
// They are in row, which must have the length of d, or else in a table that the caller must not change.
func (r *Root) Levels(id int32, d *Domain, row []int) []int {
	s, p := r.s, r.planned()
	if p.probed == nil || !s.isVariable(id) {
		for i := range row {
			row[i] = r.probeOne(r.Focus(), id, d.At(i))
		}
		return row
	}
	terms := p.direct.Of(int(id))
	if len(terms) == 1 && terms[0].tabler != nil && !p.probed[id] {
		t := &terms[0]
		if kept := t.tabler.Row(int(t.slot)); kept != nil {
			return kept
		}
		if counts := t.tabler.Counts(int(t.slot)); counts != nil && len(counts) <= 64 {
			grown(&r.counts, int(s.zero))[id] = ShortRow{(*[64]int16)(counts[:64]), len(counts)}
		}
	}
	clear(row)
	for i := range terms {
		t := &terms[i]
		t.rower.AddRow(s, int(t.slot), d, t.factor(s), row)
	}
	if p.probed[id] {
		for i := range row {
			row[i] += r.probeOne(p.focus, id, d.At(i))
		}
	}
	return row
}

// Row fills row with the deltas of all values in d, the domain of id.
func (r *Root) Row(id int32, d *Domain, row []int) {
	levels := r.Levels(id, d, row)
	base := levels[d.Index(r.s.value[id])]
	for i, level := range levels[:len(row)] {
		row[i] = level - base
	}
}

// SwapRow fills row with the deltas of swapping x with each partner. The domains must allow every swap.
func (r *Root) SwapRow(x int32, partners []int32, row []int) {
	swappers := r.planned().swappers
	if swappers == nil {
		for i, y := range partners {
			row[i] = r.SwapDelta(x, y)
		}
		return
	}
	clear(row)
	for _, t := range swappers {
		t.AddSwapRow(r.s, x, partners, t.coef, row)
	}
}

// Effort returns the number of cells that a probe of one assignment writes, and whether rows of deltas need no probe.
func (r *Root) Effort(id int32, v int) (cells int, direct bool) {
	s, p := r.s, r.planned()
	s.Probe(r.Focus())
	s.Put(id, v)
	s.Settle()
	cells = len(s.trail.wide) + len(s.trail.narrow)
	s.Drop()
	return cells, p.probed != nil && !p.probed[id]
}

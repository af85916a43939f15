package tabulated

import "github.com/lslua/lslua/internal/engine"

// change replaces one option of a variable by another.
type change struct{ from, to int32 }

func (r *row) excess() int32 { return max(r.least-r.activity, r.activity-r.most, 0) }

func (r *row) loss(p *price) int {
	under := max(r.least-r.activity, 0)
	over := max(r.activity-r.most, 0) &^ (-under >> 31) // bounds may cross
	return p.under*int(under) + p.over*int(over) + p.charge&int(-(under|over)>>31)
}

func (t *tables) add(entries []entry, sign int32) {
	rows := t.rows
	for _, e := range entries {
		rows[e.row].activity += sign * e.coef
	}
}

// shiftHard adds entries to hard rows, and returns what that adds to their penalties.
func (t *tables) shiftHard(entries []entry, sign int32) (penalty float32) {
	rows, penalties, excess := t.rows, t.penalties, 0
	for _, e := range entries {
		r := &rows[e.row]
		before := r.excess()
		r.activity += sign * e.coef
		growth := r.excess() - before
		excess += int(growth)
		penalty += float32(penalties[e.row] * float32(growth))
	}
	t.excess += excess
	return penalty
}

func (t *tables) shiftPaid(entries []entry, sign int32) {
	rows, prices, loss := t.rows, t.prices, 0
	for _, e := range entries {
		r := &rows[e.row]
		p := &prices[r.role]
		loss -= r.loss(p)
		r.activity += sign * e.coef
		loss += r.loss(p)
	}
	t.loss += loss
}

func (t *tables) shiftEvents(entries []entry, sign int32) (penalty float32) {
	for _, e := range entries {
		r := &t.rows[e.row]
		held := engine.Bit(r.excess() == 0)
		r.activity += sign * e.coef
		if turn := engine.Bit(r.excess() == 0) - held; turn != 0 {
			feed := t.feeds[r.role]
			t.made = append(t.made, entry{feed.row, int32(turn) * feed.coef})
			if fed := t.made[len(t.made)-1:]; int(feed.row) < len(t.penalties) {
				penalty += t.shiftHard(fed, 1)
			} else {
				t.shiftPaid(fed, 1)
			}
		}
	}
	return penalty
}

// begin makes a move on the places and the plain hard rows, and returns what it adds to the penalties.
func (t *tables) begin(move []change, owner []int32) (penalty float32) {
	t.made = t.made[:0]
	for _, c := range move {
		from, to := &t.columns[c.from], &t.columns[c.to]
		penalty += t.shiftHard(t.entries[from.hard:from.paid], -1) + t.shiftHard(t.entries[to.hard:to.paid], 1)
		if tuple := t.tupleOf(owner[c.to]); tuple >= 0 {
			place := &t.placeOf[tuple]
			t.made = append(t.made, entry{t.firstPlace + *place, -1})
			*place += int32(t.places.Key[c.to] - t.places.Key[c.from])
			t.made = append(t.made, entry{t.firstPlace + *place, 1})
		}
	}
	return penalty + t.shiftHard(t.made, 1)
}

// finish is begin for all other rows.
func (t *tables) finish(move []change) (penalty float32) {
	for _, c := range move {
		from, to := &t.columns[c.from], &t.columns[c.to]
		t.shiftPaid(t.entries[from.paid:from.events], -1)
		t.shiftPaid(t.entries[to.paid:to.events], 1)
		penalty += t.shiftEvents(t.entries[from.events:from.end], -1) + t.shiftEvents(t.entries[to.events:to.end], 1)
	}
	return penalty
}

// takeBack undoes a move that has been begun, or finished too.
func (t *tables) takeBack(move []change, owner []int32, finished bool, before totals) {
	for _, c := range move {
		from, to := t.columns[c.from], t.columns[c.to]
		if !finished {
			from.end, to.end = from.paid, to.paid
		}
		t.add(t.entries[from.hard:from.end], 1)
		t.add(t.entries[to.hard:to.end], -1)
		if tuple := t.tupleOf(owner[c.to]); tuple >= 0 {
			t.placeOf[tuple] -= int32(t.places.Key[c.to] - t.places.Key[c.from])
		}
	}
	t.add(t.made, -1)
	t.totals = before
}

// keep ends the trial of a finished move that stays.
func (t *tables) keep(move []change) {
	note := func(entries []entry) {
		for _, e := range entries {
			t.faults.Put(e.row, t.rows[e.row].excess() > 0)
		}
	}
	for _, c := range move {
		from, to := t.columns[c.from], t.columns[c.to]
		note(t.entries[from.hard:from.events])
		note(t.entries[to.hard:to.events])
	}
	note(t.made)
}

func (t *tables) tupleOf(x int32) int32 {
	if t.places == nil {
		return -1
	}
	return t.places.TupleOf[x]
}

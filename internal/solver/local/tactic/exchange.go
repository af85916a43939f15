package tactic

import "github.com/lslua/lslua/ls"

// swap is the repair of [BySwapping]. It makes the best change or exchange of a variable at fault, unless that loses.
// It takes those that gain nothing, since they pass an excess on to where there may be room for it.
func (n *Narrow) swap() {
	const tenures, worsenEvery = 4, 200
	n.tabu.now++
	n.reset()
	hint, x := n.violated()
	if x == nil {
		return
	}
	n.scan(x, hint)
	if n.score >= 0 && n.counted[x.Index()] && n.Alone(x) && n.Plain() {
		n.offerExchanges(x)
	}
	if n.found() && (n.score <= 0 || n.Rand.IntN(worsenEvery) == 0) {
		n.makeChosen(n.Rand.IntN(tenures))
	}
}

// offerExchanges offers to trade x for each of a sample of the others: alone, and failing that together with another
// holder of its value. Two small items for a large one can use room that no single item fits.
func (n *Narrow) offerExchanges(x *ls.Var) {
	const partners = 64
	var room [partners]int
	drawn := room[:0]
	for range partners {
		if y := n.vars[n.Rand.IntN(len(n.vars))]; n.Alone(y) {
			drawn = append(drawn, y.Index())
		}
	}
	n.offerSwaps(x, drawn)
	if n.score < 0 {
		return
	}
	mate, m := n.fellowHolder(x), &n.scratch.move
	for i := 0; mate != nil && i < len(drawn); i++ {
		if y := n.Var(drawn[i]); y.Value() != x.Value() {
			m.Clear()
			m.Add(x, y.Value())
			m.Add(mate, y.Value())
			m.Add(y, x.Value())
			n.offer(m)
		}
	}
}

// fellowHolder returns another variable that has the value of x, or nil.
func (n *Narrow) fellowHolder(x *ls.Var) *ls.Var {
	const mostTried = 1 << 12
	first := n.Rand.IntN(len(n.vars))
	n.Work += min(len(n.vars), mostTried) / 16
	for k := range min(len(n.vars), mostTried) {
		if y := n.vars[(first+k)%len(n.vars)]; y != x && y.Value() == x.Value() && n.Alone(y) {
			return y
		}
	}
	return nil
}

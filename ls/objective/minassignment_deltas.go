package objective

import (
	"github.com/lslua/lslua/internal/engine"
)

// flip returns the change in cost if one site opened or closed. One of the two sums is always 0.
func (n *minAssignmentNode) flip(site int) int { return n.loss[site] - n.gain[site] }

func (n *minAssignmentNode) Delta(_ *engine.State, slot, _, _ int) int { return n.flip(slot) }

func (n *minAssignmentNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	for i := range row {
		row[i] += coef * n.flip(slot) * engine.Bit(d.At(i) != s.Value(n.in[slot].Node))
	}
}

// probe returns the change in cost if all the sites flipped.
func (n *minAssignmentNode) probe(sites []int32) (delta int) {
	switch {
	case len(sites) == 0:
		return 0
	case len(sites) == 1:
		return n.flip(int(sites[0]))
	case len(sites) == 2 && n.open[sites[0]] != n.open[sites[1]]:
		if n.open[sites[0]] {
			return n.exchange(sites[0], sites[1])
		}
		return n.exchange(sites[1], sites[0])
	}
	n.toggle(sites)
	for client, offers := range n.offers {
		delta += offers[n.firstOpen(offers)].cost - n.choices[client].best.cost
	}
	n.toggle(sites)
	return delta
}

// refundAt returns by how much the two flips overstate the cost to a client whose site closes, while one opens at cost.
func (c *choice) refundAt(cost int) int { return max(0, c.second.cost-max(cost, c.best.cost)) }

func (n *minAssignmentNode) exchange(closing, opening int32) int {
	delta := n.loss[closing] - n.gain[opening]
	for client, cost := range n.columns[opening] {
		if c := &n.choices[client]; c.best.site == closing {
			delta -= c.refundAt(cost)
		}
	}
	return delta
}

// findRefunds works out the refund for exchanging the site with each site that is in the other state.
func (n *minAssignmentNode) findRefunds(site int) {
	clear(n.refund)
	if !n.open[site] {
		for client, cost := range n.columns[site] {
			c := &n.choices[client]
			n.refund[c.best.site] += c.refundAt(cost)
		}
		return
	}
	for client := range n.choices {
		c := &n.choices[client]
		if int(c.best.site) != site {
			continue
		}
		for _, o := range n.offers[client] {
			if o.cost >= c.second.cost {
				break
			}
			n.refund[o.site] += c.refundAt(o.cost)
		}
	}
}

func (n *minAssignmentNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	site, v, own := n.slots.Of(x), s.Value(x), 0
	if site >= 0 {
		own = n.flip(site)
		n.findRefunds(site)
	}
	for i, y := range partners {
		if s.Value(y) == v {
			continue
		}
		// One variable rises as the other falls, so of two sites one opens and one closes.
		delta := own
		if other := n.slots.Of(y); other >= 0 {
			delta += n.flip(other) - n.refund[other]*engine.Bit(site >= 0)
		}
		row[i] += coef * delta
	}
}

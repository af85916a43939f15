package objective

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// MinAssignment serves each client from its cheapest open site, the first among equals, and is the sum of those
// costs. Site j is open where open[j] is 1, and costs[i][j] is its cost for client i. With nothing open, each
// client costs one more than the greatest of all costs. A site is blamed for the clients that it serves.
func MinAssignment(open []ls.Term, costs [][]int) ls.Term {
	if bad, failed := badFlag("MinAssignment", open); failed {
		return bad
	}
	if len(open) == 0 {
		return engine.Failf("MinAssignment has no site; give it at least one")
	}
	hull := engine.Bounds{Lo: engine.Limit, Hi: -engine.Limit}
	for _, row := range costs {
		if len(row) != len(open) {
			return engine.Failf("MinAssignment has %d sites but a client with %d costs; give each client a row with a cost for each site", len(open), len(row))
		}
		hull = hull.Union(engine.Bounds{Lo: slices.Min(row), Hi: slices.Max(row)})
	}
	bounds := hull.Plus(engine.Bounds{Hi: 1}).Times(engine.Exactly(len(costs)))
	return engine.New(engine.Objective, newMinAssignmentOp(costs, len(open), hull.Hi+1), open, bounds)
}

// offer is what a site costs one client.
type offer struct {
	cost int
	site int32
}

// minAssignmentOp adds a last site that is always open and dearer than all, so that every client has one.
type minAssignmentOp struct {
	offers  [][]offer // by client, the cheapest first; the last site comes twice
	columns [][]int   // by site, then by client
}

func newMinAssignmentOp(costs [][]int, sites, unserved int) *minAssignmentOp {
	op := &minAssignmentOp{offers: make([][]offer, len(costs)), columns: make([][]int, sites)}
	for site := range op.columns {
		op.columns[site] = make([]int, len(costs))
	}
	for client, row := range costs {
		offers := make([]offer, sites, sites+2)
		for site, cost := range row {
			offers[site], op.columns[site][client] = offer{cost, int32(site)}, cost
		}
		slices.SortFunc(offers, func(a, b offer) int {
			if a.cost != b.cost {
				return cmp.Compare(a.cost, b.cost)
			}
			return int(a.site - b.site)
		})
		op.offers[client] = append(offers, offer{unserved, int32(sites)}, offer{unserved, int32(sites)})
	}
	return op
}

func (*minAssignmentOp) Name() string { return "MinAssignment" }

func (op *minAssignmentOp) Decompose(args []ls.Term) ls.Term {
	const mostPairs = 1 << 16 // beyond that, a term for each costs more than it tells a search
	if len(op.offers)*len(args) > mostPairs {
		return engine.Failf("MinAssignment has too many pairs of a client and a site to decompose")
	}
	clients := make([]ls.Term, len(op.offers))
	for client, offers := range op.offers {
		unserved, costs := offers[len(args)].cost, make([]ls.Term, len(args))
		for k, o := range offers[:len(args)] {
			costs[k] = expr.Add(expr.Mul(args[o.site], expr.Const(o.cost-unserved)), expr.Const(unserved))
		}
		clients[client] = expr.Min(costs)
	}
	return expr.Sum(clients)
}

func (op *minAssignmentOp) New(s *engine.State, in []engine.Input) engine.Node {
	sites := len(in) + 1
	n := &minAssignmentNode{
		minAssignmentOp: op, in: in, choices: make([]choice, len(op.offers)), changes: engine.NewChanges(s, in),
		open: make([]bool, sites), gain: make([]int, sites), loss: make([]int, sites), served: make([]int, sites), refund: make([]int, sites),
	}
	for site, input := range in {
		n.open[site] = s.At(input) == 1
	}
	n.open[len(in)] = true
	for client := range n.choices {
		c := n.choose(client)
		n.choices[client] = c
		n.book(c, 1)
		n.regain(client, op.offers[client][0].cost, c.best.cost)
	}
	return n
}

// choice is a client's two cheapest open sites.
type choice struct{ best, second offer }

type minAssignmentNode struct {
	*minAssignmentOp
	in      []engine.Input
	changes engine.Changes
	choices []choice
	total   int
	ledger  *engine.Ledger // nil until blame is wanted
	slots   engine.SlotIndex

	// By site, as of the last commit.
	open   []bool
	gain   []int // what opening it would save
	loss   []int // what closing it would cost
	served []int
	refund []int // working room for swaps
}

func (n *minAssignmentNode) Notify(s *engine.State, slot, _, now int) { n.changes.Note(s, slot, now) }

func (n *minAssignmentNode) Value(s *engine.State) int {
	sites := n.changes.Take(s)
	if s.Probing() {
		return n.total + n.probe(sites)
	}
	n.toggle(sites)
	for _, site := range sites {
		for client, cost := range n.columns[site] {
			if cost <= n.choices[client].second.cost {
				n.reassign(client)
			}
		}
	}
	return n.total
}

func (n *minAssignmentNode) toggle(sites []int32) {
	for _, site := range sites {
		n.open[site] = !n.open[site]
	}
}

func (n *minAssignmentNode) choose(client int) choice {
	offers := n.offers[client]
	best := n.firstOpen(offers)
	offers = offers[best:]
	return choice{offers[0], offers[1+n.firstOpen(offers[1:])]}
}

func (n *minAssignmentNode) firstOpen(offers []offer) int {
	at := 0
	for !n.open[offers[at].site] {
		at++
	}
	return at
}

func (n *minAssignmentNode) reassign(client int) {
	old, now := n.choices[client], n.choose(client)
	n.choices[client] = now
	n.book(old, -1)
	n.book(now, 1)
	if now.best.cost != old.best.cost {
		n.regain(client, old.best.cost, now.best.cost)
	}
}

// book adds a client's choice to the sums, or with sign -1 takes it out.
func (n *minAssignmentNode) book(c choice, sign int) {
	site, cost := c.best.site, sign*c.best.cost
	n.total += cost
	n.served[site] += cost
	n.loss[site] += sign * (c.second.cost - c.best.cost)
	if n.ledger != nil && int(site) < len(n.in) {
		n.ledger.Add(site, cost)
	}
}

// regain mends the gains of the sites that undercut a client whose cost went from old to now.
func (n *minAssignmentNode) regain(client, old, now int) {
	for _, o := range n.offers[client] {
		if o.cost >= max(old, now) {
			return
		}
		n.gain[o.site] += max(0, now-o.cost) - max(0, old-o.cost)
	}
}

func (n *minAssignmentNode) InputBlame(_ *engine.State, slot int) int { return n.served[slot] }
func (n *minAssignmentNode) Track(_ *engine.State, l *engine.Ledger)  { n.ledger = l }

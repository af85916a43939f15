package constraint

import "github.com/lslua/lslua/internal/engine"

// successors is a graph in which each place has one successor. It counts cycles without walking them.
//
// From time to time the places are laid out in a row, as runs in which each is followed by its successor. A place
// is a cut if it ends a run or has been redirected since. From any place the path goes straight on to the next cut
// in the row, so a count visits only the cuts. Once counts have cost as much as a new layout, a commit makes one.
type successors struct {
	nowhere int32   // the number of places, and the successor of one that has none
	next    []int32 // by place, with nowhere as its own successor
	entries []int32 // by place, how many have it as their successor
	unnamed int     // places that are nobody's successor
	loops   int     // places that are their own

	row      []int32
	position []int32 // in row, by place; a place that was its own successor is in no run and starts as no cut
	cuts     changeList
	cutMarks marks // by position
	effort   int   // cuts visited since the layout

	visit []int // by place, the last walk that reached it
	walks int
}

func newSuccessors(places int) successors {
	g := successors{
		nowhere: int32(places), next: make([]int32, places+1), entries: make([]int32, places+1),
		row: make([]int32, places), position: make([]int32, places),
		cuts: newChangeList(places), cutMarks: newMarks(places), visit: make([]int, places+1),
	}
	g.next[places], g.entries[places] = g.nowhere, 2 // so that nowhere never counts as unnamed, or as newly named
	return g
}

func (g *successors) redirect(s *engine.State, place, to int32) {
	from := g.next[place]
	left := g.entries[from] - 1
	s.Set32(&g.entries[from], left)
	met := g.entries[to]
	s.Set32(&g.entries[to], met+1)
	s.Set(&g.unnamed, g.unnamed+engine.Bit(left == 0)-engine.Bit(met == 0))
	s.Set32(&g.next[place], to)
	if from == place || to == place {
		s.Set(&g.loops, g.loops+engine.Bit(to == place)-engine.Bit(from == place))
	}
	if s.Probing() || !g.layoutDue() {
		g.cut(s, place)
	}
}

// placesPerCut is about how many places can be laid out in the time that a count spends on one cut.
const placesPerCut = 8

func (g *successors) layoutDue() bool { return placesPerCut*(g.effort+g.cuts.count) > len(g.row) }

func (g *successors) cut(s *engine.State, place int32) {
	if !g.cuts.has(place) {
		g.cuts.add(s, place)
		g.cutMarks.put(s, int(g.position[place]), true)
	}
}

// layOut makes the runs as long as it can, by starting first from the places that have no predecessor.
func (g *successors) layOut(s *engine.State) {
	clear(g.cutMarks)
	g.cuts.count, g.effort = 0, 0
	if g.unnamed == 0 && g.loops == 0 && len(g.row) > 0 && g.layOutTour() {
		g.cut(s, g.row[len(g.row)-1])
		return
	}
	g.walks++
	next, visit, walk, laid := g.next, g.visit, g.walks, 0
	visit[g.nowhere] = walk
	for _, mostEntries := range [...]int32{0, g.nowhere} {
		for start := int32(0); start < g.nowhere && laid < len(g.row); start++ {
			if g.entries[start] > mostEntries || visit[start] == walk {
				continue
			}
			for at := start; visit[at] != walk; at = next[at] {
				visit[at], g.row[laid], g.position[at] = walk, at, int32(laid)
				laid++
			}
			if next[start] != start {
				g.cut(s, g.row[laid-1])
			}
		}
	}
}

// layOutTour lays out a permutation if it is a single cycle, which is what a search on tours keeps it.
func (g *successors) layOutTour() bool {
	next, row, position, at := g.next, g.row, g.position, int32(0)
	for i := range row {
		row[i], position[at] = at, int32(i)
		if at = next[at]; at == 0 {
			return i == len(row)-1
		}
	}
	return false
}

// isTour is layOutTour with no layout.
func (g *successors) isTour() bool {
	length := 1
	for at := g.next[0]; at != 0; at = g.next[at] {
		length++
	}
	return length == len(g.row)
}

// longCycles returns the number of cycles of two or more places.
func (g *successors) longCycles(s *engine.State) int {
	switch {
	case !s.Probing() && g.layoutDue():
		g.layOut(s)
	case placesPerCut*g.cuts.count > len(g.row) && g.unnamed == 0 && g.loops == 0 && g.isTour():
		return 1
	}
	g.effort += g.cuts.count
	cycles, before := 0, g.walks
	for _, at := range g.cuts.list() {
		g.walks++
		for g.visit[at] <= before {
			g.visit[at] = g.walks
			to := g.next[at]
			if g.next[to] == to {
				break
			}
			at = g.row[g.cutMarks.from(int(g.position[to]))]
			cycles += engine.Bit(g.visit[at] == g.walks)
		}
	}
	return cycles
}

// leads reports whether the path from a place meets the goal, in time that grows with the cuts.
func (g *successors) leads(at, goal int32) bool {
	for g.walks++; at != goal; {
		if g.next[at] == at {
			return false
		}
		from, end := g.position[at], int32(g.cutMarks.from(int(g.position[at])))
		if from <= g.position[goal] && g.position[goal] <= end {
			return true
		}
		cut := g.row[end]
		if g.visit[cut] == g.walks {
			return false
		}
		g.visit[cut], at = g.walks, g.next[cut]
	}
	return true
}

// aimAt starts a series of calls of leadsToAim, which together visit each place at most twice.
func (g *successors) aimAt(goal int32) {
	g.walks += 2
	g.visit[goal] = g.walks
}

// leadsToAim is leads for the goal of aimAt. It marks a place that leads there with walks, any other with 1 less.
func (g *successors) leadsToAim(start int32) bool {
	at := start
	for ; g.visit[at] < g.walks-1; at = g.next[at] {
		g.visit[at] = g.walks - 1
	}
	if g.visit[at] != g.walks {
		return false
	}
	for at = start; g.visit[at] != g.walks; at = g.next[at] {
		g.visit[at] = g.walks
	}
	return true
}

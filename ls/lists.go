package ls

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/valuetree"
)

// Lists are list variables of one model, which share out a set of items. Lists and places count from 0.
//
// Underneath, each item has two plain variables: its owner, and a rank by which its list is sorted. Any values of
// these make valid lists, so solutions, clones and searches over plain variables all work. The moves here are faster.
type Lists struct {
	model   *Model
	hub     *sequence.Hub
	nearest [][]int32
}

// Lists returns the lists declared under a name, and nil if it is the name of none.
func (m *Model) Lists(name string) *Lists {
	p := sequence.Of(engine.BlockNamed(m.description.Space.inner(), name))
	if p == nil {
		return nil
	}
	hub, err := p.Bind(m.state)
	if err != nil {
		m.Fail(err)
		return nil
	}
	return &Lists{model: m, hub: hub}
}

// Len returns the number of lists.
func (l *Lists) Len() int { return l.hub.Count }

// Domain returns the items.
func (l *Lists) Domain() Domain { return Domain(l.hub.Items) }

// Size returns the number of items in a list.
func (l *Lists) Size(list int) int { return len(l.sites(list)) }

// Items returns the items of a list in order. It writes them to room if that is large enough.
func (l *Lists) Items(list int, room []int) []int {
	room = room[:0]
	for _, site := range l.sites(list) {
		room = append(room, l.hub.Item(site))
	}
	return room
}

// Find returns the list and the place of an item, or -1 twice if it is in no list.
func (l *Lists) Find(item int) (list, place int) {
	site, err := l.hub.SiteOf(item)
	l.model.Fail(err)
	if err != nil || l.hub.List[site] == sequence.Nowhere {
		return -1, -1
	}
	return int(l.hub.List[site]), int(l.hub.Place[site])
}

func (l *Lists) sites(list int) []int32 {
	if err := l.checkList(list); err != nil {
		l.model.Fail(err)
		return nil
	}
	return l.hub.Lists[list]
}

func (l *Lists) checkList(list int) error {
	if first := l.hub.Block.FirstIndex; list < 0 || list >= l.Len() {
		return fmt.Errorf("%s has no list %d; give %d to %d", l.hub.Name(), list+first, first, first+l.Len()-1)
	}
	return nil
}

// Nearest returns up to count other items, the nearest first, by the distances that the model measures the lists by.
// It writes them to room if that is large enough. Without such distances it returns none.
func (l *Lists) Nearest(item, count int, room []int) []int {
	room = room[:0]
	site, err := l.hub.SiteOf(item)
	if err != nil {
		l.model.Fail(err)
		return room
	}
	count = max(0, min(count, len(l.hub.Sites)-1))
	if l.nearest == nil || len(l.nearest[site]) < count {
		metric, _ := l.hub.Geometry(l.model.description.terms()...)
		if metric == nil {
			return room
		}
		l.nearest = metric.Nearest(l.hub.Sites, 2*count) // with room to spare, so that rising counts cost little
	}
	for _, other := range l.nearest[site][:count] {
		room = append(room, l.hub.Item(other))
	}
	return room
}

// terms returns the goals, and then the required constraints.
func (d Description) terms() (terms []Term) {
	for _, g := range d.Goals {
		terms = append(terms, g.Objective)
	}
	return append(terms, d.Required)
}

// PinOwner moves an item to the end of a list unless it is there, and keeps it in that list. The list -1 keeps an
// optional item out of all.
func (l *Lists) PinOwner(item, list int) error {
	h := l.hub
	site, err := h.SiteOf(item)
	if err == nil && (list != sequence.Nowhere || !h.Optional) {
		err = l.checkList(list)
	}
	if err != nil {
		return err
	}
	if int(h.List[site]) != list {
		move, was := Remove(item), l.model.state.Pinned(h.OwnerID(site))
		if list != sequence.Nowhere {
			move = Relocate(item, list, l.Size(list))
		}
		l.model.state.Pin(h.OwnerID(site), false)
		splice, allowed := l.splice(move)
		if !allowed {
			l.model.state.Pin(h.OwnerID(site), was)
			return fmt.Errorf("item %d of %s is in a pinned start; unpin it first", item, h.Name())
		}
		splice.Commit()
	}
	l.model.state.Pin(h.OwnerID(site), true)
	return nil
}

// PinStart makes a list begin with the given items, as those that a vehicle has served, and keeps them there.
// Solve and the moves here put nothing before or between them. It replaces an earlier start of that list.
func (l *Lists) PinStart(list int, items []int) error {
	h, state := l.hub, l.model.state
	if err := l.checkList(list); err != nil {
		return err
	}
	start, inStart := make([]int32, len(items)), map[int32]bool{}
	for i, item := range items {
		site, err := h.SiteOf(item)
		switch {
		case err != nil:
			return err
		case inStart[site]:
			return fmt.Errorf("the start of %s has item %d twice; give it once", h.Block.ListName(list), item)
		case int(h.List[site]) != list && (state.Pinned(h.OwnerID(site)) || state.Pinned(h.RankID(site))):
			return fmt.Errorf("item %d of %s is pinned elsewhere; unpin it first", item, h.Name())
		}
		start[i], inStart[site] = site, true
	}
	for _, site := range h.Lists[list] {
		if state.Pinned(h.RankID(site)) {
			l.unpin(site)
		}
	}
	rest := slices.DeleteFunc(slices.Clone(h.Lists[list]), func(site int32) bool { return inStart[site] })
	h.Fill(int32(list), slices.Concat(start, rest))
	h.Flush()
	for _, site := range start {
		state.Pin(h.OwnerID(site), true)
		state.Pin(h.RankID(site), true)
		state.NoteStart()
	}
	return nil
}

// Unpin frees all items.
func (l *Lists) Unpin() {
	for _, site := range l.hub.Sites {
		l.unpin(site)
	}
}

func (l *Lists) unpin(site int32) {
	l.model.vars[l.hub.OwnerID(site)].Unpin()
	l.model.vars[l.hub.RankID(site)].Unpin()
}

// mendStarts puts the items that a restored solution has put ahead of a pinned start behind it.
func (m *Model) mendStarts(restored *Solution) {
	if !m.state.HasStarts() {
		return
	}
	for _, p := range sequence.All(m.state.Space()) {
		from, to := p.Block.First, p.Block.First+p.Block.Len
		if !slices.Equal(restored.values[from:to], m.state.Values()[from:to]) { // one that heeds the pins stays as it is
			m.Lists(p.Name()).hub.MendStarts()
		}
	}
}

// merelyShifted returns the ranks that tell nothing new: their item has another owner, or follows the same item.
func (m *Model) merelyShifted(from, to *Solution) map[int32]bool {
	shifted := map[int32]bool{}
	for _, p := range sequence.All(m.state.Space()) {
		previous := func(s *Solution) map[int]int {
			before := map[int]int{}
			for _, items := range s.Lists(p.Name()) {
				for i, item := range items {
					before[item] = items[max(i-1, 0)]
				}
			}
			return before
		}
		was, is := previous(from), previous(to)
		for _, site := range p.Sites {
			owner := p.OwnerID(site)
			shifted[p.RankID(site)] = from.values[owner] != to.values[owner] || was[p.Item(site)] == is[p.Item(site)]
		}
	}
	return shifted
}

// Lists returns the items of each of the lists declared under a name, and nil if s has no such lists.
// Items that s has no value for are left out. A solution that was read from JSON needs [Model.Adapt] first.
func (s *Solution) Lists(name string) [][]int {
	b := s.block(name)
	if b == nil || b.Lists == nil {
		return nil
	}
	return valuetree.Lists(b, s.values)
}

// SetLists gives the lists declared under a name their items in s. An item that they lack is in no list if it is
// optional. Otherwise it has no value, and Solve finds it a place.
func (s *Solution) SetLists(name string, lists [][]int) error {
	b := s.block(name)
	if b == nil || b.Lists == nil {
		return fmt.Errorf("the solution's model has no lists called %q; give the name of their declaration", name)
	}
	match := valuetree.Match{Values: slices.Clone(s.values)}
	match.AddLists(valuetree.OfLists(b, lists), b)
	if len(match.Dropped) > 0 {
		return errors.New(match.Dropped[0])
	}
	s.values, s.from = match.Values, nil
	s.changed()
	return nil
}

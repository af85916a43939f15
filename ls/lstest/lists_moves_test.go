package lstest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/ls"
)

// plainLists are lists as slices. The last one has the items that are in none.
type plainLists [][]int

func (p plainLists) find(item int) (list, place int) {
	list = slices.IndexFunc(p, func(items []int) bool { return slices.Contains(items, item) })
	return list, slices.Index(p[list], item)
}

// someListMove returns a move and the lists that it leads to, or nil if it may not be made whatever the pins.
func (d *Draw) someListMove(now plainLists, n int, optional bool) (ls.ListMove, plainLists) {
	next, none := plainLists(apply(now, slices.Clone)), len(now)-1
	item, other, a, b := firstItem+d.IntN(n), firstItem+d.IntN(n), d.IntN(none), d.IntN(none)
	stretch := func(list int) (from, to int) {
		from = d.Between(0, len(now[list]))
		return from, d.Between(from, len(now[list]))
	}
	i, j := stretch(a)
	k, l := stretch(b)
	list, place := now.find(item)
	switch d.IntN(6) {
	case 0:
		next[list][place] = -1
		next[a] = slices.Insert(next[a], i, item)
		next[list] = slices.DeleteFunc(next[list], func(v int) bool { return v < 0 })
		return ls.Relocate(item, a, i), next
	case 1:
		if !optional {
			return ls.Remove(item), nil
		}
		next[list] = slices.Delete(next[list], place, place+1)
		next[none] = append(next[none], item)
		return ls.Remove(item), next
	case 2:
		otherList, otherPlace := now.find(other)
		next[list][place], next[otherList][otherPlace] = other, item
		return ls.Exchange(item, other), next
	case 3:
		slices.Reverse(next[a][i:j])
		return ls.Reverse(a, i, j), next
	case 4:
		if a == b {
			return ls.ExchangeTails(a, i, b, k), nil
		}
		next[a], next[b] = slices.Concat(now[a][:i], now[b][k:]), slices.Concat(now[b][:k], now[a][i:])
		return ls.ExchangeTails(a, i, b, k), next
	}
	switch x, y := now[a], now[b]; {
	case a != b:
		next[a], next[b] = slices.Concat(x[:i], y[k:l], x[j:]), slices.Concat(y[:k], x[i:j], y[l:])
	case j <= k:
		next[a] = slices.Concat(x[:i], x[k:l], x[j:k], x[i:j], x[l:])
	case l <= i:
		next[a] = slices.Concat(x[:k], x[i:j], x[l:i], x[k:l], x[j:])
	default:
		next = nil
	}
	return ls.CrossExchange(a, i, j, b, k, l), next
}

// Splices reach the objects by another way than changes to variables do, which is all that the bench makes.
func TestListMovesHaveExactDeltas(t *testing.T) {
	for _, entry := range listEntries {
		for seed := range setting(t, "LSTEST_ROUNDS", 12) {
			t.Run(fmt.Sprint(entry.Name, seed), func(t *testing.T) { checkListMoves(t, entry, seed) })
		}
	}
}

func checkListMoves(t *testing.T, entry Entry, seed uint64) {
	d := newDraw(seed^nameHash(entry.Name), bare, 2+3*int(seed%12))
	subject, n := d.plain(entry.Name, entry.Make(d)), d.Size+1
	owner := d.variables[d.IntN(n)] // which a splice must set too
	both := d.sub(d.asExpression(subject), owner)
	model, err := ls.Compile(ls.Description{Space: &d.space})
	require.NoError(t, err)
	if seed%3 == 0 {
		model = model.CloneGeneral()
	}
	model.Randomize(model.Variables())
	lists, optional := model.Lists("lists0"), d.domains[0].Min() < 0
	pinnedOwner, start := firstItem+d.IntN(n), []int(nil)
	if seed%2 == 0 {
		start = lists.Items(0, nil)[:lists.Size(0)/3]
		require.NoError(t, lists.PinStart(0, start))
		list, _ := lists.Find(pinnedOwner)
		require.NoError(t, lists.PinOwner(pinnedOwner, list))
	}
	read := func() plainLists {
		now := make(plainLists, lists.Len()+1)
		for list := range lists.Len() {
			now[list] = lists.Items(list, nil)
		}
		for item := range lists.Domain().Values() {
			if list, _ := lists.Find(item); list < 0 {
				now[lists.Len()] = append(now[lists.Len()], item)
			}
		}
		return now
	}
	cost := func(p plainLists) int {
		values := make([]int, 2*n)
		for list, items := range p {
			for place, item := range items {
				values[item-firstItem], values[n+item-firstItem] = (list+1)%len(p)-1, place
			}
		}
		return d.worldAt(values).cost(both)
	}
	o := model.Expr(both.term)
	for range 60 {
		now := read()
		move, next := d.someListMove(now, n, optional)
		allowed := next != nil
		if allowed && seed%2 == 0 {
			before, _ := now.find(pinnedOwner)
			after, _ := next.find(pinnedOwner)
			allowed = before == after && len(next[0]) >= len(start) && slices.Equal(next[0][:len(start)], start)
		}
		if !allowed {
			require.Equal(t, ls.Forbidden, lists.Delta(o, move), "%+v on %v", move, now)
			continue
		}
		require.Equal(t, cost(next)-cost(now), lists.Delta(o, move), "%+v on %v", move, now)
		require.Equal(t, cost(now), o.Value())
		if d.oneIn(2) {
			require.True(t, lists.Apply(move))
			require.Equal(t, fmt.Sprint(next[:lists.Len()]), fmt.Sprint(read()[:lists.Len()]))
			require.Equal(t, cost(next), o.Value())
		}
	}
	require.NoError(t, model.Err())
}

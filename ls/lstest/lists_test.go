package lstest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
)

var _ = register(listEntries...)

// fleet is some lists with random data. Its items are 2 and up, and 0 and 1 are depots.
type fleet struct {
	*sequence.Partition
	cells    []ls.Term
	n        int
	list     int // the one under test
	item     int
	distance [][]int
	metric   *sequence.Metric
	ends     []sequence.Ends
	hours    sequence.Hours
}

const firstItem = 2

func (d *Draw) fleet() *fleet {
	f := &fleet{n: d.Size + 1}
	layout := engine.ListLayout{Count: d.Between(1, 3), Items: engine.Range(firstItem, firstItem+f.n-1), Optional: d.oneIn(2)}
	p, err := sequence.Declare((*engine.Space)(&d.space), fmt.Sprint("lists", len(d.domains)), layout, 0)
	if err != nil {
		failf("%v", err)
	}
	f.Partition, f.cells, f.list, f.item = p, engine.Args(p.Hub), d.IntN(p.Count), firstItem+d.IntN(f.n)
	for i, t := range f.cells {
		id := len(d.domains)
		d.domains = append(d.domains, ls.Domain(*p.Block.Domain(i)))
		d.variables = append(d.variables, d.add(&spec{name: "x" + strconv.Itoa(id), term: t, eval: func(w *world) (int, int) { return w.values[id], 0 }}))
	}
	sites := firstItem + f.n
	f.distance = repeat(sites, func() []int { return d.Ints(sites, 0, 9) })
	f.metric = must(sequence.NewTable(f.distance, 0))
	f.ends = repeat(p.Count, func() sequence.Ends {
		return sequence.Ends{Start: int32(d.Between(-1, 1)), End: int32(d.Between(-1, 1))}
	})
	f.hours = sequence.Hours{Service: d.Ints(sites, 0, 4), Earliest: d.Ints(sites, 0, 30), Open: d.Ints(p.Count, 0, 9), Close: d.Ints(p.Count, 20, 70)}
	f.hours.Latest = apply(f.hours.Earliest, func(from int) int { return from + d.IntN(30) })
	return f
}

func must[T any](v T, err error) T {
	if err != nil {
		failf("%v", err)
	}
	return v
}

// items returns one list, from the owners and ranks.
func (f *fleet) items(v []int, list int) (items []int) {
	for i := range f.n {
		if v[i] == list && list >= 0 {
			items = append(items, firstItem+i)
		}
	}
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(v[f.n+a-firstItem], v[f.n+b-firstItem]) })
	return items
}

func (f *fleet) leg(from, to int) int {
	if from < 0 || to < 0 {
		return 0
	}
	return f.distance[from][to]
}

// trip is a list as it is driven.
type trip struct {
	arrival, late       map[int]int
	end, lateness, busy int
}

func (f *fleet) drive(list int, items []int, leave int) trip {
	t := trip{arrival: map[int]int{}, late: map[int]int{}, end: leave}
	if len(items) == 0 {
		return t
	}
	at := int(f.ends[list].Start)
	for _, item := range items {
		t.arrival[item] = t.end + f.leg(at, item)
		start := max(t.arrival[item], f.hours.Earliest[item])
		t.late[item] = max(0, start-f.hours.Latest[item])
		t.busy += start + f.hours.Service[item] - t.end
		t.end, t.lateness, at = start-t.late[item]+f.hours.Service[item], t.lateness+t.late[item], item
	}
	home := f.leg(at, int(f.ends[list].End))
	t.end, t.busy = t.end+home, t.busy+home
	t.late[at] += max(0, t.end-f.hours.Close[list])
	t.lateness += max(0, t.end-f.hours.Close[list])
	return t
}

func (f *fleet) early(list int, items []int) trip { return f.drive(list, items, f.hours.Open[list]) }

func (f *fleet) timetable() *sequence.Timetable {
	return must(f.NewTimetable(f.metric, f.ends, f.hours))
}

func (f *fleet) ofList(terms []ls.Term, cost func(items []int) int) Object {
	return Object{Term: terms[f.list], Args: f.cells, Cost: func(v []int) int { return cost(f.items(v, f.list)) }}
}

// ofItem gives the plain function the item's list, its items and the item's place, or -1, nil and -1.
func (f *fleet) ofItem(t ls.Term, cost func(list int, items []int, place int) int) Object {
	return Object{Term: t, Args: f.cells, Cost: func(v []int) int {
		list := v[f.item-firstItem]
		items := f.items(v, list)
		return cost(list, items, slices.Index(items, f.item))
	}}
}

func (f *fleet) blame(blame []int, item, amount int) {
	blame[item-firstItem], blame[f.n+item-firstItem] = amount, amount
}

func listEntry(name string, build func(d *Draw, f *fleet) Object) Entry {
	return Entry{name, func(d *Draw) Object { return build(d, d.fleet()) }}
}

func neighbourEntry(name string, step int) Entry {
	return listEntry(name, func(_ *Draw, f *fleet) Object {
		return f.ofItem(f.Neighbour(int32(f.item), int32(step), f.ends), func(list int, items []int, place int) int {
			if list < 0 {
				return f.item
			}
			if site := slices.Concat([]int{int(f.ends[list].Start)}, items, []int{int(f.ends[list].End)})[1+place+step]; site >= 0 {
				return site
			}
			return f.item
		})
	})
}

func descents(list int, items []int) (count int) {
	for i := 1; i < len(items); i++ {
		count += bit(items[i] < items[i-1])
	}
	return count + list*bit(len(items) == 0)
}

var listEntries = []Entry{
	listEntry("ListSize", func(_ *Draw, f *fleet) Object {
		return f.ofList(f.Sizes(), func(items []int) int { return len(items) })
	}),
	listEntry("ListUsed", func(_ *Draw, f *fleet) Object {
		return f.ofList(f.Used(), func(items []int) int { return bit(items != nil) })
	}),
	listEntry("ListSum", func(d *Draw, f *fleet) Object {
		w := d.Ints(firstItem+f.n, -3, 9)
		return f.ofList(must(f.Sums(w)), func(items []int) int { return sumOver(len(items), func(i int) int { return w[items[i]] }) })
	}),
	listEntry("ListPeak", func(d *Draw, f *fleet) Object {
		w := d.Ints(firstItem+f.n, -6, 7)
		return f.ofList(must(f.Peaks(w)), func(items []int) (peak int) {
			for n := range items {
				peak = max(peak, sumOver(n+1, func(i int) int { return w[items[i]] }))
			}
			return peak
		})
	}),
	listEntry("ListLength", func(_ *Draw, f *fleet) Object {
		return f.ofList(must(f.Lengths(f.metric, f.ends)), func(items []int) int {
			path := slices.Concat([]int{int(f.ends[f.list].Start)}, items, []int{int(f.ends[f.list].End)})
			return bit(items != nil) * sumOver(len(path)-1, func(i int) int { return f.leg(path[i], path[i+1]) })
		})
	}),
	listEntry("ListLateness", func(_ *Draw, f *fleet) Object {
		return f.ofList(f.timetable().Each(sequence.Lateness), func(items []int) int { return f.early(f.list, items).lateness })
	}),
	listEntry("ListEnd", func(_ *Draw, f *fleet) Object {
		return f.ofList(f.timetable().Each(sequence.End), func(items []int) int { return f.early(f.list, items).end })
	}),
	listEntry("ListDuration", func(_ *Draw, f *fleet) Object {
		return f.ofList(f.timetable().Each(sequence.Duration), func(items []int) int {
			best := f.early(f.list, items)
			for leave := f.hours.Open[f.list] + 1; leave <= f.hours.Close[f.list]; leave++ {
				later := f.drive(f.list, items, leave)
				if later.lateness > best.lateness || later.busy == best.busy {
					break
				}
				best = later
			}
			return best.busy
		})
	}),
	listEntry("ListOnTime", func(_ *Draw, f *fleet) Object {
		o := f.ofList(f.timetable().OnTime(), func(items []int) int { return f.early(f.list, items).lateness })
		o.Blame = func(v, blame []int) {
			for item, late := range f.early(f.list, f.items(v, f.list)).late {
				f.blame(blame, item, late)
			}
		}
		return o
	}),
	listEntry("ListCustom", func(d *Draw, f *fleet) Object {
		terms := f.Customs(pick(d, engine.Expression, engine.Constraint), "descents", descents)
		return f.ofList(terms, func(items []int) int { return descents(f.list, items) })
	}),
	listEntry("ItemPlace", func(_ *Draw, f *fleet) Object {
		return f.ofItem(f.PlaceOf(int32(f.item)), func(_ int, _ []int, place int) int { return place })
	}),
	neighbourEntry("ItemNext", 1),
	neighbourEntry("ItemPrevious", -1),
	listEntry("ItemArrival", func(_ *Draw, f *fleet) Object {
		return f.ofItem(f.timetable().Arrival(int32(f.item)), func(list int, items []int, _ int) int {
			return f.early(max(list, 0), items).arrival[f.item]
		})
	}),
	listEntry("ItemBefore", func(d *Draw, f *fleet) Object {
		second := firstItem + (f.item-firstItem+d.Between(1, f.n-1))%f.n
		return Object{
			Term: f.Before(int32(f.item), int32(second)), Args: f.cells,
			Cost: func(v []int) int {
				items := f.items(v, v[f.item-firstItem])
				return bit(v[f.item-firstItem] != v[second-firstItem] || slices.Index(items, f.item) > slices.Index(items, second))
			},
			Blame: func(_, blame []int) {
				f.blame(blame, f.item, 1)
				f.blame(blame, second, 1)
			},
		}
	}),
}

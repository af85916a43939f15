package tabulated

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/additive"
)

// tables has a form's rows, tallies and places in narrow numbers, so that they stay in the cache.
// A move is judged by making it, hard rows first, and is mostly taken back.
type tables struct {
	// The hard rows come first, then those that are paid for, then the events. Tallies are among the first two kinds,
	// and each place is a hard row.
	rows       []row
	firstPlace int32
	entries    []entry
	columns    []column // by option
	// sources has, by row, the options in it. A tally with none of its own has those of its events.
	sources [][]additive.Entry

	penalties []float32 // by hard row, for a unit of excess
	grains    []float64 // by hard row
	prices    []price
	feeds     []entry // what an event adds to its tally

	places  *additive.Places // nil if there are none
	placeOf []int32          // by tuple
	totals
	// faults has the rows that are out of bounds, events aside.
	faults engine.IndexSet
	// made has what the move under trial has added to rows beside its columns.
	made []entry
}

// totals are the excess of all hard rows, and the loss of all others.
type totals struct{ excess, loss int }

// row has, as its role, the index of its price if it is paid for, and of its feed if it is an event.
type row struct{ activity, least, most, role int32 }

type entry struct{ row, coef int32 }

// column has where an option's entries of each kind begin.
type column struct{ hard, paid, events, end int32 }

type price struct{ under, over, charge int }

// widest bounds activities and bounds, so that their differences fit 32 bits too.
const widest = 1 << 29

// narrow reports whether the numbers of all rows fit the tables.
func narrow(f *additive.Form) bool {
	fits := func(r *additive.Row, more int) bool {
		lo, hi := f.Reach(r.Entries)
		within := func(bound int) bool { return engine.Abs(bound) < widest || engine.Abs(bound) == additive.Unbounded }
		return hi-lo < widest-more && within(r.Least) && within(r.Most)
	}
	for _, tally := range slices.Concat(f.Tallies, f.PaidTallies) {
		events := 0
		for _, e := range tally.Events {
			if events += engine.Abs(e.Coef); events >= widest || !fits(&e.Row, 0) {
				return false
			}
		}
		if !fits(&tally.Row, events) {
			return false
		}
	}
	return !slices.ContainsFunc(f.Rows, func(r additive.Row) bool { return !fits(&r, 0) })
}

func newTables(f *additive.Form) *tables {
	t := &tables{places: f.Places}
	var events []additive.Event
	priced := map[price]int32{}
	add := func(r additive.Row, tallied []additive.Event) {
		role := int32(0)
		if p := (price{r.Under, r.Over, r.Charge}); r.Hard {
			t.grains = append(t.grains, r.Grain)
		} else if known, ok := priced[p]; ok {
			role = known
		} else {
			role = int32(len(t.prices))
			priced[p], t.prices = role, append(t.prices, p)
		}
		for _, e := range tallied {
			events, t.feeds = append(events, e), append(t.feeds, entry{int32(len(t.rows)), int32(e.Coef)})
		}
		t.addRow(r, role)
	}
	addAll := func(hard bool, tallies []additive.Tally) {
		for _, r := range f.Rows {
			if r.Hard == hard {
				add(r, nil)
			}
		}
		for _, tally := range tallies {
			add(tally.Row, tally.Events)
		}
	}
	addAll(true, f.Tallies)
	t.firstPlace = int32(len(t.rows))
	if p := t.places; p != nil {
		t.placeOf = make([]int32, len(p.Tuples))
		for range p.Count {
			add(additive.Row{Least: -additive.Unbounded, Most: 1, Hard: true, Grain: 1}, nil)
		}
	}
	t.penalties = make([]float32, len(t.rows))
	addAll(false, f.PaidTallies)
	firstEvent := int32(len(t.rows))
	for i, e := range events {
		t.addRow(e.Row, int32(i))
	}
	t.fillColumns(len(f.Owner), firstEvent)
	t.faults = engine.NewIndexSet(len(t.rows))
	own := slices.Clone(t.sources)
	for i, feed := range t.feeds {
		if len(own[feed.row]) == 0 {
			t.sources[feed.row] = append(t.sources[feed.row], events[i].Entries...)
		}
	}
	return t
}

func (t *tables) addRow(r additive.Row, role int32) {
	clip := func(bound int) int32 { return int32(min(max(bound, -widest), widest)) }
	t.rows, t.sources = append(t.rows, row{0, clip(r.Least), clip(r.Most), role}), append(t.sources, r.Entries)
}

// fillColumns stores equal columns once. Like things, such as the lectures of one course, have many.
func (t *tables) fillColumns(options int, firstEvent int32) {
	const multiplier = 0x9e3779b97f4a7c15
	all := make([][]entry, options)
	for i, source := range t.sources {
		for _, e := range source {
			all[e.At] = append(all[e.At], entry{int32(i), int32(e.Coef)})
		}
	}
	stored := map[uint64]column{}
	for _, entries := range all {
		hash, hard, unfed := uint64(0), 0, 0
		for _, e := range entries {
			hash = (hash+uint64(e.row)<<32+uint64(e.coef))*multiplier + 1
			hard, unfed = hard+engine.Bit(int(e.row) < len(t.penalties)), unfed+engine.Bit(e.row < firstEvent)
		}
		c := stored[hash]
		if first := len(t.entries); !slices.Equal(t.entries[c.hard:c.end], entries) {
			t.entries = append(t.entries, entries...)
			c = column{int32(first), int32(first + hard), int32(first + unfed), int32(len(t.entries))}
			stored[hash] = c
		}
		t.columns = append(t.columns, c)
	}
}

// reset works out all activities from the chosen options.
func (t *tables) reset(chosen []int32) {
	for i := range t.rows {
		t.rows[i].activity = 0
	}
	for _, option := range chosen {
		c := t.columns[option]
		t.add(t.entries[c.hard:c.end], 1)
	}
	for i := range t.placeOf {
		place := t.places.Base[i]
		for _, x := range t.places.Tuples[i] {
			place += t.places.Key[chosen[x]]
		}
		t.placeOf[i] = int32(place)
		t.rows[int(t.firstPlace)+place].activity++
	}
	firstEvent := len(t.rows) - len(t.feeds)
	for i, feed := range t.feeds {
		t.rows[feed.row].activity += feed.coef * int32(engine.Bit(t.rows[firstEvent+i].excess() == 0))
	}
	t.totals = totals{}
	for i := range t.rows[:firstEvent] {
		t.faults.Put(int32(i), t.rows[i].excess() > 0)
		if r := &t.rows[i]; i < len(t.penalties) {
			t.excess += int(r.excess())
		} else {
			t.loss += r.loss(&t.prices[r.role])
		}
	}
}

// setPenalty prices a grain of excess in a hard row.
func (t *tables) setPenalty(row int, price float64) {
	t.penalties[row] = float32(min(price/t.grains[row], math.MaxFloat32/widest/widest))
}

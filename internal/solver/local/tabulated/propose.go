package tabulated

import (
	"sort"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// propose appends the changes of a random move, or none.
func (a *Annealing) propose(move []change) []change {
	const draws = 16 // of which two move a variable without its tuple
	x, aim := a.pick()
	draw := a.random.Below(draws)
	if tuple := a.tables.tupleOf(x); tuple >= 0 && draw >= 2 {
		return a.relocate(move, tuple, x, aim)
	}
	if draw%2 == 0 {
		if aim < 0 {
			aim = a.otherOption(x)
		}
		return append(move, change{a.Chosen[x], aim})
	}
	y := a.neighbour(x)
	if y < 0 {
		return move
	}
	forX, forY := a.copied(x, y), a.copied(y, x)
	if forX < 0 || forY < 0 || forX == a.Chosen[x] {
		return move
	}
	return append(move, change{a.Chosen[x], forX}, change{a.Chosen[y], forY})
}

// pick returns the variable to move. Nearly half come from a row that is out of bounds, and then aim may be an option
// that helps there. Else it is -1.
func (a *Annealing) pick() (x, aim int32) {
	const draws, atFaults = 16, 7
	t := a.tables
	if faults := t.faults.Members(); len(faults) > 0 && a.random.Below(draws) < atFaults {
		fault := faults[a.random.Below(len(faults))]
		if source, r := t.sources[fault], &t.rows[fault]; len(source) > 0 {
			e := source[a.random.Below(len(source))]
			if x = a.Form.Owner[e.At]; a.Chosen[x] != e.At && (r.activity < r.least) == (e.Coef > 0) {
				return x, e.At
			}
			return x, -1
		}
	}
	return int32(a.random.Below(len(a.Chosen))), -1
}

func (a *Annealing) otherOption(x int32) int32 {
	v := &a.Form.Vars[x]
	option := v.First + int32(a.random.Below(v.Size()-1))
	if option >= a.Chosen[x] {
		option++
	}
	return option
}

// copied returns the option that gives x the value of y, or -1.
func (a *Annealing) copied(x, y int32) int32 { return a.Form.Option(x, a.Form.Value(a.Chosen[y])) }

// sharedRow returns the options of a random row that the choice of x is in, or none.
func (a *Annealing) sharedRow(x int32) []additive.Entry {
	c := a.tables.columns[a.Chosen[x]]
	if c.hard == c.end {
		return nil
	}
	return a.tables.sources[a.tables.entries[int(c.hard)+a.random.Below(int(c.end-c.hard))].row]
}

// neighbour returns a variable that shares a row or a constraint with x, or -1.
func (a *Annealing) neighbour(x int32) int32 {
	if row := a.sharedRow(x); row != nil && (!a.InRest[x] || a.random.Below(2) == 0) {
		return a.Form.Owner[row[a.random.Below(len(row))].At]
	}
	return a.Form.Place(a.Sibling(a.Var(a.Form.Vars[x].Index)).Index())
}

// likeOption returns an option of x that shares a row with its choice, or -1.
func (a *Annealing) likeOption(x int32) int32 {
	row, v := a.sharedRow(x), &a.Form.Vars[x]
	row = row[sort.Search(len(row), func(i int) bool { return row[i].At >= v.First }):]
	row = row[:sort.Search(len(row), func(i int) bool { return row[i].At >= v.End })]
	if len(row) == 0 {
		return -1
	}
	return row[a.random.Below(len(row))].At
}

// nextOption returns another option for a variable of a tuple. Related variables often want the same value.
// One that is a tuple by itself cannot have that, and keeps a row instead, such as its day or its room.
func (a *Annealing) nextOption(x int32, alone bool) int32 {
	const relatedEvery = 3
	option := int32(-1)
	if alone && a.random.Below(relatedEvery) > 0 {
		option = a.likeOption(x)
	} else if !alone && a.random.Below(relatedEvery) == 0 {
		if y := a.neighbour(x); y >= 0 {
			option = a.copied(x, y)
		}
	}
	if option < 0 || option == a.Chosen[x] {
		return a.otherOption(x)
	}
	return option
}

// relocate changes x, and at times the other variables of its tuple. A change of one variable mostly lands on a place
// that is taken, so any tuple that is there takes the old one.
func (a *Annealing) relocate(move []change, tuple, x, aim int32) []change {
	const wholeEvery = 8
	places, own := a.tables.places, a.tables.places.Tuples[tuple]
	whole, place := a.random.Below(wholeEvery) == 0, int(a.tables.placeOf[tuple])
	for _, y := range own {
		if y != x && !whole {
			continue
		}
		option := aim
		if y != x || aim < 0 {
			option = a.nextOption(y, len(own) == 1)
		}
		place += places.Key[option] - places.Key[a.Chosen[y]]
		move = append(move, change{a.Chosen[y], option})
	}
	holder := a.holders[place]
	other := places.Tuples[holder]
	if int(a.tables.placeOf[holder]) != place || holder == tuple || len(other) != len(own) {
		return move
	}
	for k, y := range other {
		if option := a.copied(y, own[k]); option < 0 {
			return move[:0]
		} else if option != a.Chosen[y] {
			move = append(move, change{a.Chosen[y], option})
		}
	}
	return move
}

// hold notes where a tuple is.
func (a *Annealing) hold(tuple int32) {
	if tuple >= 0 {
		a.holders[a.tables.placeOf[tuple]] = tuple
	}
}

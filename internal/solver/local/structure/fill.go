package structure

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/ls"
)

// Fill changes as few as it easily can of the values, one for each variable, so that they satisfy the group.
// It reports whether that is possible. Variables that the favoured solution has, if there is one, change last.
func (g *Group) Fill(inspector Inspector, values []int, favoured *ls.Solution, rng *rand.Rand) bool {
	f := filling{Group: g, inspector: inspector, rng: rng, class: make([]int32, len(values)), count: make([]int32, len(g.Least))}
	waiting := make([]int32, len(values))
	for i := range waiting {
		j := rng.IntN(i + 1)
		f.class[i], waiting[i], waiting[j] = -1, waiting[j], int32(i)
	}
	for at, front := 0, 0; favoured != nil && at < len(waiting); at++ {
		if _, known := favoured.Value(inspector.Var(g.Vars[waiting[at]])); known {
			waiting[at], waiting[front], front = waiting[front], waiting[at], front+1
		}
	}
	// The least counts come first: making room for a variable never lowers a count.
	for _, f.room = range [2][]int32{g.Least, g.Most} {
		waiting = slices.DeleteFunc(waiting, func(i int32) bool { return f.take(i, int32(g.Values.Index(values[i]))) })
		f.open = f.open[:0]
		for class, room := range f.room {
			if f.count[class] < room {
				f.open = append(f.open, int32(class))
			}
		}
		f.holders, f.via = nil, nil
		waiting = slices.DeleteFunc(waiting, f.takeOpen)
		waiting = slices.DeleteFunc(waiting, f.makeRoom)
	}
	for class, count := range f.count {
		if count < g.Least[class] || count > g.Most[class] {
			return false
		}
	}
	for i := 0; len(waiting) == 0 && i < len(values); i++ {
		values[i] = g.Values.At(int(f.class[i]))
	}
	return len(waiting) == 0
}

// filling is a matching of variables to classes, which are the indexes of values.
type filling struct {
	*Group
	inspector   Inspector
	rng         *rand.Rand
	class       []int32 // by variable; -1 for none yet
	count, room []int32 // by class
	open        []int32 // classes that may have room
	holders     [][]int32
	via         []int32 // by class, 1 + the variable that would enter it
}

func (f *filling) domain(i int32) ls.Domain { return f.inspector.Var(f.Vars[i]).Domain() }

func (f *filling) take(i, class int32) bool {
	if f.count[class] >= f.room[class] {
		return false
	}
	f.class[i] = class
	f.count[class]++
	return true
}

// takeOpen tries a few classes that have room.
func (f *filling) takeOpen(i int32) bool {
	for tries := 0; tries < 8 && len(f.open) > 0; tries++ {
		at := f.rng.IntN(len(f.open))
		class := f.open[at]
		if (f.Alike || f.domain(i).Contains(f.Values.At(int(class)))) && f.take(i, class) {
			if f.count[class] == f.room[class] {
				f.open[at], f.open = f.open[len(f.open)-1], f.open[:len(f.open)-1]
			}
			return true
		}
	}
	return false
}

// makeRoom searches breadth first for a chain of variables that each give way to the one before, and shifts it.
func (f *filling) makeRoom(first int32) bool {
	if len(f.open) == 0 {
		return false
	}
	if f.holders == nil {
		f.holders, f.via = make([][]int32, len(f.count)), make([]int32, len(f.count))
		for i, class := range f.class {
			if class >= 0 {
				f.holders[class] = append(f.holders[class], int32(i))
			}
		}
	}
	// The marks of a search that fails stay: nothing that it reached can lead to room later.
	var reached []int32
	for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
		d := f.domain(queue[0])
		for k, from := 0, f.rng.IntN(d.Size()); k < d.Size(); k++ {
			class := int32(f.Values.Index(d.At((from + k) % d.Size())))
			if f.via[class] != 0 {
				continue
			}
			f.via[class], reached = queue[0]+1, append(reached, class)
			if f.count[class] < f.room[class] {
				f.shift(class)
				for _, class := range reached {
					f.via[class] = 0
				}
				return true
			}
			queue = append(queue, f.holders[class]...)
		}
	}
	return false
}

func (f *filling) shift(class int32) {
	for f.count[class]++; class >= 0; {
		i := f.via[class] - 1
		f.holders[class] = append(f.holders[class], i)
		if f.class[i], class = class, f.class[i]; class >= 0 {
			f.holders[class] = slices.DeleteFunc(f.holders[class], func(j int32) bool { return j == i })
		}
	}
}

// Rigid reports whether the values, which satisfy the group, are the only ones that do.
//
// Each change is a cycle in the graph that leads from a value to those that its holders could take instead,
// and through one more node from values with room to values with some to spare.
func (g *Group) Rigid(inspector Inspector, values []int) bool {
	outside := len(g.Least)
	arcs, entering, count := make([][]int, outside+1), make([]int, outside+1), make([]int32, outside)
	add := func(from, to int) {
		arcs[from] = append(arcs[from], to)
		entering[to]++
	}
	for i, x := range g.Vars {
		from := g.Values.Index(values[i])
		count[from]++
		for v := range inspector.Var(x).Domain().Values() {
			if v != values[i] {
				add(from, g.Values.Index(v))
			}
		}
	}
	// A value with both room and some to spare is taken to allow a change, since its own cycle would show nothing.
	for class := range count {
		room, spare := count[class] < g.Most[class], count[class] > g.Least[class]
		if room && spare && (len(arcs[class]) > 0 || entering[class] > 0) {
			return false
		}
		if room && !spare {
			add(class, outside)
		} else if spare && !room {
			add(outside, class)
		}
	}
	var free []int
	for node, n := range entering {
		if n == 0 {
			free = append(free, node)
		}
	}
	for at := 0; at < len(free); at++ {
		for _, to := range arcs[free[at]] {
			if entering[to]--; entering[to] == 0 {
				free = append(free, to)
			}
		}
	}
	return len(free) == len(arcs)
}

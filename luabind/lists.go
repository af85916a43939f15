package luabind

import (
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// lists is a description of list variables, and binds itself to the closed model when it is first asked something.
type lists struct {
	m     *model
	value builder.Lists
	bound *ls.Lists
}

type distances struct {
	m     *model
	value builder.Distances
}

type timetable struct {
	m     *model
	value builder.Timetable
}

var listDeclarations = []*method{
	describes("partition(name, lists: count, items)", (*builder.Model).Partition, "Some lists, of which exactly one has each item."),
	describes("optional_partition(name, lists: count, items)", (*builder.Model).OptionalPartition, "Some lists, of which at most one has each item."),
	describes("ordering(name, items)", (*builder.Model).Ordering, "One list that has all the items."),
	describes("distances(table)", (*builder.Model).Distances, "The distances or times of a square table."),
	native(`euclidean(x: number[], y: number[], scale?: number, rounding?: "nearest"|"down"|"up"): Distances`, call.euclidean,
		"The straight distances between points, times a scale. Many points take no table."),
}

var listsDescriptions = []*method{
	describes("name()", builder.Lists.Name, "The name of the declaration."),
	describes("len()", builder.Lists.Len, "The number of lists."),
	describes("from(...)", builder.Lists.From, "The same lists with depots where they start and end: one for all, or one for each."),
	describes("to(...)", builder.Lists.To, "The same lists with other depots where they end. Given none, they end at their last item."),
	native("keyed(lists?: string[]|integer[], items?: string[]|integer[]): Lists", func(c call) int {
		var keys [2]any
		for i := range keys {
			if c.given(2 + i) {
				keys[i] = c.keys(2 + i)
			}
		}
		c.ownLists().value.Keyed(keys[0], keys[1])
		return c.keyed()
	}, "Gives keys to the lists, to the items in rising order, or to both, for explanations and files, and for matching an earlier plan."),
	describes("size()", builder.Lists.Size, "For each list, the number of its items."),
	describes("used()", builder.Lists.Used, "For each list, 1 if it has an item, and else 0."),
	describes("sum(weights)", builder.Lists.Sum, "For each list, the sum of `weights[item]`."),
	describes("peak(changes)", builder.Lists.Peak, "For each list, its greatest running load, which starts at 0 and changes by `changes[item]`."),
	describes("length(distances)", builder.Lists.Length, "For each list, the distance from its start to its end, and 0 if it is empty."),
	describes("missed(penalties)", builder.Lists.Missed, "The sum of `penalties[item]` over the items that are in no list."),
	native("timetable(travel: Distances, hours: Hours): Timetable", call.timetable, "The times along the lists, from their depots."),
	native("custom(name: string, value: ListFunction): Array", func(c call) int {
		convert := c.converter()
		return convert.giveDescribed(c.ownLists().value.Custom(c.text(2), convert.listFunction()))
	}, "For each list, an expression of your own: `value(items, list)` is called only for lists that change."),
	native("custom_constraint(name: string, degree: ListFunction): Constraints", func(c call) int {
		convert := c.converter()
		return convert.giveDescribed(c.ownLists().value.CustomConstraint(c.text(2), convert.listFunction()))
	}, "The same for a constraint on each list, whose degree is 0 where it holds."),
	describes("owner(item)", builder.Lists.Owner, "The number of the list that has an item, which is 0 for none. It is a variable."),
	describes("owners()", builder.Lists.Owners, "The owner of each item, in rising order of the items."),
	describes("place(item)", builder.Lists.Place, "The place of an item in its list, and 0 if it is in none."),
	describes("next(item)", builder.Lists.Next, "The item after an item, or the depot after the last. Where there is neither, the item itself."),
	describes("previous(item)", builder.Lists.Previous, "The same in the other direction."),
	describes("includes(item)", builder.Lists.Includes, "Holds if some list has the item."),
	describes("before(first, second)", builder.Lists.Before, "Holds if one list has both items in this order, or no list has either."),
}

var timetableDescriptions = []*method{
	describes("on_time()", builder.Timetable.OnTime, "For each list, the constraint that it has no lateness."),
	describes("lateness()", builder.Timetable.Lateness, "For each list, by how much it misses its windows and its `close`, in all."),
	describes("finish()", builder.Timetable.Finish, "For each list, when it reaches its end."),
	describes("duration()", builder.Timetable.Duration, "For each list, the time of its travel, service and waiting, if it leaves as late as it can."),
	describes("arrival(item)", builder.Timetable.Arrival, "When an item is reached, before any waiting, and 0 if it is in no list."),
}

func (c call) ownLists() *lists { return heldAt[*lists](c, 1, listsKind) }

func (c call) euclidean() int {
	convert, scale, rounding := c.converter(), 1.0, builder.RoundNearest
	coordinates := func(n int) []float64 {
		list := c.sequence(c.arg(n), c.l.Get(n), "a list of numbers")
		values := make([]float64, list.len)
		for i := range values {
			values[i] = float64(valueAt[lua.LNumber](c, c.arg(n).element(i+1), c.element(list, i), "a number"))
		}
		return values
	}
	if c.given(4) {
		scale = float64(valueAt[lua.LNumber](c, c.arg(4), c.l.Get(4), "a number"))
	}
	if c.given(5) {
		at := slices.Index([]string{"nearest", "down", "up"}, c.text(5))
		if at < 0 {
			c.reject(c.arg(5), c.l.Get(5), `"nearest", "down" or "up"`)
		}
		rounding = [...]builder.Rounding{builder.RoundNearest, builder.RoundDown, builder.RoundUp}[at]
	}
	return convert.giveDescribed(convert.m.builder.Euclidean(coordinates(2), coordinates(3), scale, rounding))
}

func (c call) timetable() int {
	convert, travel := c.converter(), heldAt[*distances](c, 2, distancesKind)
	p, table := c.arg(3), valueAt[*lua.LTable](c, c.arg(3), c.l.Get(3), "a table of hours")
	c.onlyFields(p, table, []string{"service", "earliest", "latest", "open", "close"}, 0)
	column := func(name string) []int {
		v := table.RawGetString(name)
		if _, isNumber := v.(lua.LNumber); isNumber && (name == "open" || name == "close") {
			return []int{c.integerAt(p.field(name), v)}
		}
		if v == lua.LNil {
			return nil
		}
		return c.integers(p.field(name), v)
	}
	hours := builder.Hours{Service: column("service"), Earliest: column("earliest"), Latest: column("latest"), Open: column("open"), Close: column("close")}
	return convert.giveDescribed(c.ownLists().value.Timetable(travel.value, hours))
}

// listFunction returns a result past any bounds after an error, which makes the engine stop the search.
func (c converter) listFunction() func(list int, items []int) int {
	e := &evaluator{c.site, c.m.failure, c.text(2), c.s.place(), function{c.function(3), c.l.NewTable()}}
	c.s.lent = true
	return func(list int, items []int) int {
		result := math.MaxInt
		e.with(&e.own, items, func(c call, f function) { result = e.whole(c, c.apply(f.body, f.values, c.number(list))) })
		return result
	}
}

// listsIn gives nil for lists that the solution has no values for.
func (c call) listsIn(s *solution, l *lists) lua.LValue {
	all := s.value.Lists(l.value.Name())
	if all == nil {
		return lua.LNil
	}
	return c.list(len(all), func(k int) lua.LValue { return c.numbers(all[k]) })
}

// fillLists takes a list of items for each list, or where there is only one, its items alone.
func (c call) fillLists(s *ls.Solution, l *lists, p spot, values lua.LValue) {
	given := c.sequence(p, values, "a list of lists of items")
	if _, flat := c.firstOf(given).(lua.LNumber); flat && l.value.Len() == 1 {
		c.check(s.SetLists(l.value.Name(), [][]int{c.integers(p, values)}))
		return
	}
	all := make([][]int, given.len)
	for k := range all {
		all[k] = c.integers(p.element(k+1), c.element(given, k))
	}
	c.check(s.SetLists(l.value.Name(), all))
}

func (c call) firstOf(list sequence) lua.LValue {
	if list.len == 0 {
		return lua.LNil
	}
	return c.element(list, 0)
}

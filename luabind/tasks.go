package luabind

import "github.com/lslua/lslua/builder"

var taskDescriptions = []*method{
	describes("when(conditions)", builder.Array.When, "The array of `a[i]` where `conditions[i]` holds, and 0 elsewhere. On durations it makes tasks optional."),
	describes("disjunctive_on(durations, machines)", builder.Array.DisjunctiveOn, "Starts task `i` at `a[i]` on `machines[i]`, and holds if no two run at once on one machine."),
	describes("disjunctive_with_setups(durations, families: indexes, setups)", builder.Array.DisjunctiveWithSetups, "`disjunctive`, with at least `setups[families[i]][families[j]]` between task `i` and any later task `j`."),
	describes("outside(durations, periods)", builder.Array.Outside, "Starts task `i` at `a[i]`, and holds if none runs in one of the periods, each `{from, to}`."),
}

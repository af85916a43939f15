package luabind

import "github.com/lslua/lslua/builder"

var globalDescriptions = []*method{
	describes("count(value)", builder.Array.Count, "How many elements equal the value, which may be an expression."),
	describes("count_in(values)", builder.Array.CountIn, "How many elements have one of the values."),
	describes("n_value()", builder.Array.NValue, "The number of different values, as an expression."),
	describes("count_between(values, least, most)", builder.Array.CountBetween, "Holds if `least` to `most` elements have one of the values."),
	describes("global_cardinality(values, least, most)", builder.Array.GlobalCardinality, "Holds if `least[k]` to `most[k]` elements take each `values[k]`."),
	describes("priced_cardinality(values, least, most, under, over)", builder.Array.PricedCardinality, "The same, where each one too few of `values[k]` costs `under[k]`, and each one too many `over[k]`."),
	describes("all_different_except(except)", builder.Array.AllDifferentExcept, "Holds if no two elements are equal, but for the values in `except`."),
	describes("sequence(values, window, least, most)", builder.Array.Sequence, "Holds if `least` to `most` of any `window` elements in a row have one of the values."),
	describes("runs(values, least, most)", builder.Array.Runs, "Holds if each unbroken run of elements with one of the values is `least` to `most` long."),
	describes("open_runs(values, least, most)", builder.Array.OpenRuns, "`runs`, where a run at either end of the array may be shorter."),
	describes("loads(weights, bins)", builder.Array.Loads, "The load of each bin, with item `i` in bin `a[i]`."),
	describes("loads_by_bin(weights, bins)", builder.Array.LoadsByBin, "The same, where item `i` weighs `weights[i][k]` in the `k`-th bin."),
	describes("knapsack_by_bin(weights, bins, capacities)", builder.Array.KnapsackByBin, "`knapsack`, where item `i` weighs `weights[i][k]` in the `k`-th bin."),
	describes("bin_packing(weights, bins, capacities)", builder.Array.BinPacking, "`knapsack` with capacities that may be expressions: a list, or one for all."),
	describes("bin_packing_loads(weights, bins, loads)", builder.Array.BinPackingLoads, "Holds if each bin's load equals its entry in `loads`."),
	describes("table(rows)", builder.Array.Table, "Holds if the values are one of the rows."),
	describes("regular(start, accepting, transitions)", builder.Array.Regular, "Holds if an automaton accepts the values. Each transition is `{from, symbol, to}`."),
	describes("inverse(other, first?: origin)", builder.Array.Inverse, "Holds if `a[i] == j` exactly when `other[j] == i`. `first`, by default 1, is the value that names the first element."),
	describes("circuit(first?: origin)", builder.Array.Circuit, "Holds if going from each `i` to `a[i]` is one tour of them all."),
	describes("subcircuit(first?: origin)", builder.Array.Subcircuit, "`circuit`, where `a[i] == i` leaves `i` out of the tour."),
	describes("cumulative(durations, demands, capacity)", builder.Array.Cumulative, "Starts task `i` at `a[i]`, and holds if the running tasks never demand more than the capacity."),
	describes("disjunctive(durations)", builder.Array.Disjunctive, "Starts task `i` at `a[i]`, and holds if no two run at once."),
	describes("no_overlap_2d(y, widths, heights)", builder.Array.NoOverlap2D, "Puts rectangle `i` at `a[i]`, `y[i]`, and holds if no two overlap."),
	describes("lex_less(other)", builder.Array.LexLess, "Holds if the array comes before `other` in dictionary order."),
	describes("lex_less_eq(other)", builder.Array.LexLessEq, "`lex_less` that also holds for equal lists."),
	describes("increasing()", builder.Array.Increasing, "Holds if no element is less than the one before."),
	describes("strictly_increasing()", builder.Array.StrictlyIncreasing, "Holds if each element exceeds the one before."),
}

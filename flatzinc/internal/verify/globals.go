package verify

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/flatzinc/internal/parse"
)

func holdsGlobal(c *parse.Constraint, a [][]int) bool {
	switch c.Name {
	case "fzn_all_different_int":
		return distinct(a[0]) == len(a[0])
	case "fzn_alldifferent_except":
		rest := slices.DeleteFunc(slices.Clone(a[0]), c.Args[1].Set.Contains)
		return distinct(rest) == len(rest)
	case "fzn_nvalue":
		return distinct(a[1]) == a[0][0]
	case "fzn_count_eq":
		return count(a[0], a[1][0]) == a[2][0]
	case "fzn_global_cardinality_low_up":
		return all(len(a[1]), func(k int) bool { n := count(a[0], a[1][k]); return a[2][k] <= n && n <= a[3][k] })
	case "fzn_increasing_int":
		return slices.IsSorted(a[0])
	case "fzn_lex_less_int":
		return slices.Compare(a[0], a[1]) < 0
	case "fzn_lex_lesseq_int":
		return slices.Compare(a[0], a[1]) <= 0
	case "lslua_circuit":
		return oneLoop(a[0], a[1][0]) && all(len(a[0]), func(i int) bool { return a[0][i] != i+a[1][0] })
	case "lslua_subcircuit":
		return oneLoop(a[0], a[1][0])
	case "lslua_inverse":
		return all(len(a[0]), func(i int) bool {
			j := a[0][i] - a[3][0]
			return j >= 0 && j < len(a[2]) && a[2][j] == i+a[1][0]
		})
	case "lslua_table":
		width := len(a[0])
		return !all(len(a[1])/width, func(row int) bool { return !slices.Equal(a[0], a[1][row*width:][:width]) })
	case "lslua_regular":
		state := run(a[0], a[1][0], a[2], a[3][0])
		return state != 0 && c.Args[4].Set.Contains(state)
	case "fzn_cumulative":
		return withinCapacity(a[0], a[1], a[2], a[3][0])
	case "fzn_disjunctive":
		return withinCapacity(a[0], a[1], slices.Repeat([]int{1}, len(a[0])), 1)
	case "lslua_no_overlap":
		return apart(a[0], a[1], a[2], a[3])
	case "lslua_bin_packing_load":
		return packed(a[0], a[1][0], a[2], a[3])
	}
	return false
}

func all(n int, test func(i int) bool) bool {
	for i := range n {
		if !test(i) {
			return false
		}
	}
	return true
}

func distinct(values []int) int { return len(slices.Compact(slices.Sorted(slices.Values(values)))) }

// oneLoop reports whether the nodes that are not their own successor, if there are any, form a single loop.
func oneLoop(next []int, first int) bool {
	start, members := 0, 0
	for i, to := range next {
		if to < first || to >= first+len(next) {
			return false
		}
		if to-first != i {
			start, members = i, members+1
		}
	}
	at := start
	for step := 1; step <= members; step++ {
		at = next[at] - first
		if (at == start) != (step == members) {
			return false
		}
	}
	return true
}

// run returns the state in which an automaton ends, or 0 if it fails.
func run(word []int, symbols int, next []int, state int) int {
	for _, symbol := range word {
		if state == 0 || symbol < 1 || symbol > symbols {
			return 0
		}
		state = next[(state-1)*symbols+symbol-1]
	}
	return state
}

func withinCapacity(starts, durations, demands []int, capacity int) bool {
	var changes [][2]int
	for i, start := range starts {
		if durations[i] < 0 || demands[i] < 0 {
			return false
		}
		changes = append(changes, [2]int{start, demands[i]}, [2]int{start + durations[i], -demands[i]})
	}
	slices.SortFunc(changes, func(a, b [2]int) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	load := 0
	return all(len(changes), func(i int) bool { load += changes[i][1]; return load <= capacity }) &&
		(capacity >= 0 || len(starts) == 0)
}

func apart(x, y, width, height []int) bool {
	return all(len(x), func(i int) bool {
		return width[i] > 0 && height[i] > 0 && all(i, func(j int) bool {
			return x[i]+width[i] <= x[j] || x[j]+width[j] <= x[i] || y[i]+height[i] <= y[j] || y[j]+height[j] <= y[i]
		})
	})
}

func packed(loads []int, first int, bins, weights []int) bool {
	sums := make([]int, len(loads))
	for i, bin := range bins {
		if bin < first || bin >= first+len(loads) {
			return false
		}
		sums[bin-first] += weights[i]
	}
	return slices.Equal(sums, loads)
}

package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// compare returns a positive number if the value a is better than b, and a negative one if it is worse.
func (in instance) compare(a, b string) int {
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	switch {
	case a == b:
		return 0
	case a == none:
		return -1
	case b == none:
		return 1
	case in.goal == "min":
		return cmp.Compare(y, x)
	}
	return cmp.Compare(x, y)
}

// pastOptimum reports whether a value beats a proven best, as it can where dropping a model's symmetry breaking
// changes the problem.
func (in instance) pastOptimum(value string) bool { return in.proven && in.compare(value, in.best) > 0 }

func (r result) faulty() bool {
	return !slices.Contains([]string{"", unsolved, solved, proved, unconfirmed}, r.status)
}

func (in instance) cell(r result) string {
	switch {
	case r.status == "":
		return "TBD"
	case r.faulty():
		return "fault"
	case r.status == unconfirmed:
		return r.value + " (unconfirmed)"
	case in.pastOptimum(r.value):
		return r.value + "‡"
	case r.status == proved:
		return r.value + "†"
	}
	return r.value
}

// tally counts a solver's solutions, and those that are as good as the best known.
type tally struct{ solved, best int }

func (t *tally) add(in instance, value string) {
	if value != none && value != "" {
		if t.solved++; in.compare(value, in.best) >= 0 && !in.pastOptimum(value) {
			t.best++
		}
	}
}

// printTable returns an error after the table if any run had a fault.
func printTable(out io.Writer, solver string, instances []instance, ours, gecode results) error {
	escape := strings.NewReplacer("|", `\|`, "_", `\_`, "*", `\*`, "<", "&lt;", "[", `\[`, "`", "\\`").Replace
	var us, yuck, them tally
	var faults []string
	matched := 0
	fmt.Fprintf(out, "| Problem | Goal | Best known | Yuck | Gecode | %s | Seconds | Found by |\n|---|---|--:|--:|--:|--:|--:|---|\n", solver)
	for _, in := range instances {
		r, seconds := ours[in.key], ""
		if r.status != "" {
			seconds = fmt.Sprintf("%.1f", r.seconds)
		}
		fmt.Fprintf(out, "| %s | %s | %s | %s | %s | %s | %s | %s |\n",
			escape(in.problem()), in.goal, in.best, in.yuck, in.cell(gecode[in.key]), in.cell(r), seconds, escape(r.by))
		us.add(in, r.value)
		yuck.add(in, in.yuck)
		them.add(in, gecode[in.key].value)
		if in.yuck != none && r.status != "" && !in.pastOptimum(r.value) && in.compare(r.value, in.yuck) >= 0 {
			matched++
		}
		if r.faulty() {
			faults = append(faults, in.problem()+": "+r.status)
		}
	}
	fmt.Fprintf(out, "| **A solution, of %d** | | | %d | %d | %d | | |\n", len(instances), yuck.solved, them.solved, us.solved)
	fmt.Fprintf(out, "| **The best known value** | | | %d | %d | %d | | |\n", yuck.best, them.best, us.best)
	fmt.Fprintf(out, "| **Yuck's value or better, of its %d** | | | | | %d | | |\n", yuck.solved, matched)
	if faults != nil {
		return fmt.Errorf("%d runs had a fault:\n%s", len(faults), strings.Join(faults, "\n"))
	}
	return nil
}

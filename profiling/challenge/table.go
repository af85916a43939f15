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
	case r.status == proved:
		return r.value + "†"
	}
	return r.value
}

// tally counts a solver's solutions, and those that are as good as the best known.
type tally struct{ solved, best int }

func (t *tally) add(in instance, value string) {
	if value != none && value != "" {
		t.solved++
		if in.compare(value, in.best) >= 0 {
			t.best++
		}
	}
}

// printTable returns an error after the table if any run had a fault.
func printTable(out io.Writer, solver string, instances []instance, ours, gecode results) error {
	escape := strings.NewReplacer("|", `\|`, "_", `\_`, "*", `\*`, "<", "&lt;", "[", `\[`, "`", "\\`").Replace
	var us, yuck, them tally
	var faults []string
	matched, rows := 0, map[string]int{}
	for _, in := range instances {
		rows[in.problem()]++
	}
	fmt.Fprintf(out, "| Problem | Goal | Best known | Yuck | Gecode | %s | Seconds | Found by |\n|---|---|--:|--:|--:|--:|--:|---|\n", solver)
	for _, in := range instances {
		r, seconds, name := ours[in.key], "", in.problem()
		if rows[name] > 1 {
			name += " " + in.name()
		}
		if r.status != "" {
			seconds = fmt.Sprintf("%.1f", r.seconds)
		}
		fmt.Fprintf(out, "| %s | %s | %s | %s | %s | %s | %s | %s |\n",
			escape(name), in.goal, in.best, in.yuck, in.cell(gecode[in.key]), in.cell(r), seconds, escape(r.by))
		us.add(in, r.value)
		yuck.add(in, in.yuck)
		them.add(in, gecode[in.key].value)
		if in.yuck != none && r.status != "" && in.compare(r.value, in.yuck) >= 0 {
			matched++
		}
		if r.faulty() {
			faults = append(faults, name+": "+r.status)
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

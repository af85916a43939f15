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

// column is one solver's part of the table.
type column struct {
	name   string
	result func(instance) result
}

func published(value string) result { return result{value: value, status: solved} }

// columnsOf returns the columns that there are results for, with the measured solver's last.
func columnsOf(solver string, instances []instance, ours, gecode results) (columns []column) {
	if len(instances) > 0 && instances[0].cpsat != "" {
		columns = append(columns, column{"CP-SAT", func(in instance) result { return published(in.cpsat) }})
	}
	columns = append(columns, column{"Yuck", func(in instance) result { return published(in.yuck) }})
	if len(gecode) > 0 {
		columns = append(columns, column{"Gecode", func(in instance) result { return gecode[in.key] }})
	}
	return append(columns, column{solver, func(in instance) result { return ours[in.key] }})
}

// totals counts a solver's solutions, and those that are as good as the best known.
func (c column) totals(instances []instance) (solutions, best int) {
	for _, in := range instances {
		if value := c.result(in).value; value != none && value != "" {
			solutions++
			if in.compare(value, in.best) >= 0 {
				best++
			}
		}
	}
	return solutions, best
}

// printTable returns an error after the table if any run had a fault.
func printTable(out io.Writer, solver string, instances []instance, ours, gecode results) error {
	escape := strings.NewReplacer("|", `\|`, "_", `\_`, "*", `\*`, "<", "&lt;", "[", `\[`, "`", "\\`").Replace
	columns, rows := columnsOf(solver, instances, ours, gecode), map[string]int{}
	for _, in := range instances {
		rows[in.problem()]++
	}
	each := func(cell func(column) any) (cells string) {
		for _, c := range columns {
			cells += fmt.Sprintf(" %v |", cell(c))
		}
		return cells
	}
	fmt.Fprintf(out, "| Problem | Goal | Best known |%s Seconds | Found by |\n", each(func(c column) any { return c.name }))
	fmt.Fprintf(out, "|---|---|--:|%s--:|---|\n", strings.Repeat("--:|", len(columns)))
	var faults []string
	for _, in := range instances {
		r, seconds, name := ours[in.key], "", in.problem()
		if rows[name] > 1 {
			name += " " + in.name()
		}
		if r.status != "" {
			seconds = fmt.Sprintf("%.1f", r.seconds)
		}
		values := each(func(c column) any { return in.cell(c.result(in)) })
		fmt.Fprintf(out, "| %s | %s | %s |%s %s | %s |\n", escape(name), in.goal, in.best, values, seconds, escape(r.by))
		if r.faulty() {
			faults = append(faults, name+": "+r.status)
		}
	}
	fmt.Fprintf(out, "| **A solution, of %d** | | |%s | |\n", len(instances), each(func(c column) any { n, _ := c.totals(instances); return n }))
	fmt.Fprintf(out, "| **The best known value** | | |%s | |\n", each(func(c column) any { _, n := c.totals(instances); return n }))
	if faults != nil {
		return fmt.Errorf("%d runs had a fault:\n%s", len(faults), strings.Join(faults, "\n"))
	}
	return nil
}

package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// These keep the chart of a large schedule small enough to open.
const mostBars, mostLanes = 4000, 300

// gantt is a Gantt chart. Places along the time axis are in percent.
type gantt struct {
	Resources []resource
	Ticks     []bar
	Note      string
}

// resource has as many lanes as it takes to show its tasks apart.
type resource struct {
	Name  string
	Lanes [][]bar
}

type bar struct {
	Left, Width, Title string
	Hue                int
	Fixed, Blamed      bool
}

// gantt returns nil for a model without tasks.
func (r page) gantt() *gantt {
	clone := r.Model.Clone()
	clone.Restore(r.Best.Solution)
	all := slices.DeleteFunc(temporal.Occupancies(clone), func(o temporal.Occupancy) bool { return len(o.Stays) == 0 })
	// Periods of closing may go on for long after the last task.
	first, last, total := 0, math.MinInt, 0
	for _, o := range all {
		for _, s := range o.Stays {
			total++
			if s.Var != nil {
				first, last = min(first, s.From), max(last, s.To)
			}
		}
	}
	if last <= first {
		return nil
	}
	percent := func(time int) string { return fmt.Sprintf("%.3f", 100*float64(time)/float64(last-first)) }
	g, blamed, bars, lanes := &gantt{}, r.marks().blamed, 0, 0
	for i, name := range resourceNames(clone, all) {
		row := resource{Name: name}
		var ends []int // by lane
		slices.SortStableFunc(all[i].Stays, func(a, b temporal.Stay) int { return cmp.Compare(a.From, b.From) })
		for _, s := range all[i].Stays {
			from, to := max(s.From, first), min(s.To, last)
			if from >= to {
				total--
			}
			if from >= to || bars == mostBars || lanes == mostLanes {
				continue
			}
			lane := slices.IndexFunc(ends, func(end int) bool { return end <= from })
			if lane < 0 {
				lane, lanes, ends, row.Lanes = len(ends), lanes+1, append(ends, 0), append(row.Lanes, nil)
			}
			b := barOf(s, all[i].Capacity)
			b.Left, b.Width, b.Blamed = percent(from-first), percent(to-from), s.Var != nil && blamed[r.Model.Var(s.Var)]
			ends[lane], row.Lanes[lane], bars = to, append(row.Lanes[lane], b), bars+1
		}
		if len(ends) > 0 {
			g.Resources = append(g.Resources, row)
		}
	}
	step := roundStep(last - first)
	for time := first / step * step; time <= last; time += step {
		g.Ticks = append(g.Ticks, bar{Left: percent(time - first), Title: fmt.Sprint(time)})
	}
	if bars < total {
		g.Note = fmt.Sprintf("The chart has %s of %s bars.", grouped(bars), grouped(total))
	}
	return g
}

func barOf(s temporal.Stay, capacity int) bar {
	const goldenAngle = 137 // keeps the hues of neighbouring jobs far apart
	b := bar{Title: "fixed", Hue: s.Job * goldenAngle % 360, Fixed: s.Var == nil}
	if s.Var != nil {
		b.Title = s.Var.Name()
	}
	b.Title += fmt.Sprintf(": %d to %d", s.From, s.To)
	if capacity > 1 {
		b.Title += fmt.Sprintf(", takes %d of %d", s.Demand, capacity)
	}
	return b
}

// roundStep returns 1, 2 or 5 times a power of ten, so that a span has at most about ten steps.
func roundStep(span int) int {
	for power := 1; ; power *= 10 {
		for _, step := range [...]int{power, 2 * power, 5 * power} {
			if span/step <= 10 {
				return step
			}
		}
	}
}

// resourceNames takes the names of the constraints, and numbers those that occur more than once.
func resourceNames(m *ls.Model, all []temporal.Occupancy) (names []string) {
	labels := map[ls.Term]string{}
	for _, part := range engine.LeafParts(structure.Inspect(m).Strict(), problem.IsConjunction) {
		labels[part.Term] = part.Label.Name
	}
	counts, seen := map[string]int{}, map[string]int{}
	for _, o := range all {
		name := cmp.Or(labels[o.Constraint], "resource")
		names = append(names, name)
		counts[name]++
	}
	for i, name := range names {
		seen[name]++
		if counts[name] > 1 {
			names[i] = fmt.Sprintf("%s #%d", name, seen[name])
		}
	}
	return names
}

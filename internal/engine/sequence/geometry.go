package sequence

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Geometry returns the first distances that any of the terms measures the lists by, or nil, and the lists' depots.
func (p *Partition) Geometry(terms ...engine.Term) (metric *Metric, ends []Ends) {
	ends = slices.Repeat([]Ends{{Nowhere, Nowhere}}, p.Count)
	measured, seen := make([]bool, p.Count), map[engine.Term]bool{}
	note := func(list int32, m *Metric, e Ends) {
		if metric == nil {
			metric = m
		}
		if !measured[list] && int(max(e.Start, e.End)) < metric.Sites {
			measured[list], ends[list] = true, e
		}
	}
	timed := func(t *Timetable) {
		for list, shift := range t.Shifts {
			note(int32(list), t.Travel, shift.Ends)
		}
	}
	for _, top := range terms {
		for stack := []engine.Term{top}; len(stack) > 0; {
			t, _ := engine.Split(stack[len(stack)-1])
			stack = stack[:len(stack)-1]
			if len(engine.Args(t)) == 0 || seen[t] {
				continue
			}
			seen[t] = true
			formula, of := FormulaOf(t)
			if of == nil {
				stack = append(stack, engine.Args(t)...)
			}
			if of == p {
				switch f := formula.(type) {
				case Length:
					note(f.List, f.Metric, f.Ends)
				case Timed:
					note(f.List, f.Timetable.Travel, f.Timetable.Shifts[f.List].Ends)
				case OnTime:
					note(f.List, f.Timetable.Travel, f.Timetable.Shifts[f.List].Ends)
				case arrival:
					timed(f.timetable)
				}
			}
		}
	}
	return metric, ends
}

package flatzinc

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/lslua/lslua/flatzinc/internal/parse"
)

func appendSolution(text []byte, outputs []parse.Output, values []int) []byte {
	for _, out := range outputs {
		text = append(append(text, out.Name...), " = "...)
		if out.Indexes != nil {
			text = fmt.Appendf(text, "array%dd(", len(out.Indexes))
			for _, indexes := range out.Indexes {
				text = fmt.Appendf(text, "%d..%d, ", indexes.Min, indexes.Max)
			}
			text = append(text, '[')
		}
		for i, x := range out.Vars {
			if i > 0 {
				text = append(text, ", "...)
			}
			if out.Bool {
				text = strconv.AppendBool(text, values[x] == 1)
			} else {
				text = strconv.AppendInt(text, int64(values[x]), 10)
			}
		}
		if out.Indexes != nil {
			text = append(text, "])"...)
		}
		text = append(text, ";\n"...)
	}
	return append(text, "----------\n"...)
}

func statusLine(o Result) string {
	switch {
	case o.Complete && o.Solutions > 0:
		return "==========\n"
	case o.Complete:
		return "=====UNSATISFIABLE=====\n"
	case o.Solutions == 0:
		return "=====UNKNOWN=====\n"
	}
	return ""
}

func (m *Model) statistics(o outcome, elapsed time.Duration) string {
	var text strings.Builder
	line := func(name string, value any) { fmt.Fprintf(&text, "%%%%%%mzn-stat: %s=%v\n", name, value) }
	line("variables", len(m.problem.Domains)-1)
	line("propagators", len(m.problem.Constraints))
	line("searchVariables", o.moved)
	line("definedVariables", o.defined)
	line("failures", o.conflicts)
	line("nSolutions", o.Solutions)
	line("localSearchSolutions", o.byLocalSearch)
	if o.Solutions > 0 && m.source.Goal != parse.Satisfy {
		line("objective", o.Objective)
	}
	line("solveTime", strconv.FormatFloat(elapsed.Seconds(), 'f', 3, 64))
	return text.String() + "%%%mzn-stat-end\n"
}

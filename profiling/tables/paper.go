package main

import (
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/samples/frequency"
	"github.com/lslua/lslua/samples/interval"
	"github.com/lslua/lslua/samples/magic"
	"github.com/lslua/lslua/samples/party"
)

// The published figures are means of 50 runs on a 2.4 GHz Pentium 4, from Van Hentenryck, Michel and Liu,
// "Constraint-Based Combinators for Local Search".

var (
	solved     = count("solved", func(r heuristics.Result) bool { return r.Feasible })
	seconds    = spread("seconds", 4, func(r heuristics.Result) float64 { return r.Elapsed.Seconds() })
	iterations = spread("iterations", 0, func(r heuristics.Result) float64 { return float64(r.Iterations) })
)

func magicTable() table {
	t := table{
		title: "Table 2: magic series", sample: magic.Sample,
		given: []string{"n", "paper: seconds"}, measured: []column{solved, iterations, seconds},
	}
	for _, given := range [][]string{
		{"10", "0.01"}, {"30", "0.09"}, {"50", "0.41"}, {"70", "1.05"}, {"90", "1.78"}, {"110", "5.70"},
		{"130", "13.58"}, {"150", "21.70"}, {"170", "47.60"}, {"190", "67.83"}, {"210", "150.41"}, {"400", ""},
	} {
		t.rows = append(t.rows, row{given: given, input: t.sample.Input("", "n="+given[0])})
	}
	return t
}

func partyTable() table {
	const fewestPeriods = 6
	t := table{
		title: "Table 3: progressive party", sample: party.Sample,
		given: []string{"hosts", "periods", "paper: seconds"}, measured: []column{solved, iterations, seconds},
	}
	for _, line := range []struct{ hosts, seconds string }{
		{"1-12,16", "0.32 0.41 0.60 1.01 3.74"},
		{"1-13", "0.41 0.77 3.15 42.22"},
		{"1,3-13,19", "0.41 0.79 3.50 28.6"},
		{"3-13,25,26", "0.44 0.93 4.53 65.32"},
		{"1-11,19,21", "1.75 36.1"},
		{"1-9,16-19", "2.81 95.4"},
	} {
		for i, published := range strings.Fields(line.seconds) {
			periods := strconv.Itoa(fewestPeriods + i)
			t.rows = append(t.rows, row{given: []string{line.hosts, periods, published}, input: t.sample.Input("", "hosts="+line.hosts, "periods="+periods)})
		}
	}
	return t
}

// frequencyTables returns Table 5, and the same instances under the sample's default search.
func frequencyTables(folder string) (published, stronger table) {
	const rounds, limit = 1500, 10 * time.Second
	toBest := []column{
		spread("frequencies", 2, func(r heuristics.Result) float64 { return float64(r.Objectives[0]) }),
		spread("iterations to best", 0, func(r heuristics.Result) float64 { return float64(r.BestIteration) }),
		spread("seconds to best", 4, func(r heuristics.Result) float64 { return r.BestElapsed.Seconds() }),
	}
	optimal := count("optimal", func(r heuristics.Result) bool { return r.StopReason == heuristics.StopTarget })
	published = table{
		title: "Table 5: frequency allocation, 1,500 rounds of the paper's search", sample: frequency.Sample,
		given: []string{"instance", "paper: frequencies", "paper: iterations", "paper: seconds"}, measured: append([]column{solved}, toBest...),
	}
	stronger = table{
		title: "Table 5 again: up to 10 s of the default search", sample: frequency.Sample,
		given: []string{"instance", "optimum"}, measured: append([]column{optimal}, toBest...),
	}
	for _, instance := range []struct {
		given   []string
		optimum int
	}{
		{[]string{"scen01", "18.76", "778.60", "4.40"}, 16},
		{[]string{"scen02", "14.00", "152.72", "0.69"}, 14},
		{[]string{"scen03", "15.36", "523.40", "2.69"}, 14},
	} {
		path := filepath.Join(folder, instance.given[0])
		published.rows = append(published.rows, row{
			given: instance.given, input: frequency.Sample.Input(path, "method=paper"),
			options: []heuristics.Option{heuristics.Iterations(rounds)},
		})
		stronger.rows = append(stronger.rows, row{
			given: []string{instance.given[0], strconv.Itoa(instance.optimum)}, input: frequency.Sample.Input(path),
			options: []heuristics.Option{heuristics.Target(instance.optimum)}, limit: limit,
		})
	}
	return published, stronger
}

func intervalTable() table {
	t := table{
		title: "Table 6: all-interval series", sample: interval.Sample,
		given: []string{"n", "paper: iterations", "paper: seconds"}, measured: []column{solved, iterations, seconds},
	}
	for _, given := range [][]string{
		{"10", "25", "0.00"}, {"15", "204", "0.01"}, {"20", "859", "0.04"}, {"25", "1183", "0.07"}, {"30", "6093", "0.39"},
		{"35", "11865", "0.86"}, {"40", "32669", "2.62"}, {"45", "78962", "6.63"}, {"50", "355817", "34.09"}, {"55", "1277633", "130.05"},
	} {
		t.rows = append(t.rows, row{given: given, input: t.sample.Input("", "n="+given[0])})
	}
	t.rows[len(t.rows)-2].mostRuns, t.rows[len(t.rows)-1].mostRuns = 10, 10
	return t
}

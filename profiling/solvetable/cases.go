package main

import "time"

// row is one instance of the table.
type row struct {
	sample string
	file   string // within the data folder
	params map[string]string
	// best is the best known objective, or 0 where feasibility is all.
	best float64
	// within is the gap to it, in percent, that counts as success.
	within int
	limit  time.Duration // if not 0, in place of the flag's
}

func rows() []row {
	list := []row{
		{sample: "party", params: map[string]string{"hosts": "1-13", "periods": "9"}},
		{sample: "magic", params: map[string]string{"n": "100"}},
	}
	for _, name := range []string{"uf250-01", "uf250-02", "uf250-03"} {
		list = append(list, row{sample: "cnf", file: "cnf/" + name + ".cnf"})
	}
	for _, name := range []string{"60-01", "70-01", "80-01", "90-01", "90-05", "4-72", "41-66"} {
		list = append(list, row{sample: "cars", file: "cars/" + name + ".txt"})
	}
	for _, name := range []string{"acc-tight0", "acc-tight1", "acc-tight2", "acc-tight4"} {
		list = append(list, row{sample: "opb", file: "opb/" + name + ".opb"})
	}
	return append(list,
		row{sample: "coloring", file: "coloring/DSJC250.5.col", params: map[string]string{"k": "29"}},
		row{sample: "frequency", file: "celar/scen01", best: 16},
		row{sample: "frequency", file: "celar/scen02", best: 14},
		row{sample: "frequency", file: "celar/scen03", best: 14},
		row{sample: "warehouse", file: "warehouse/cap131.txt", best: 793439.5625},
		row{sample: "warehouse", file: "warehouse/Kcapmo1.txt", best: 1156.909},
		row{sample: "kmedian", file: "kmedian/pmed1.txt", best: 5819},
		row{sample: "qap", file: "qap/nug30.dat", best: 6124},
		row{sample: "qap", file: "qap/tai50a.dat", best: 4938796, within: 2},
		row{sample: "tsp", file: "tsp/berlin52.tsp", best: 7542},
		row{sample: "tsp", file: "tsp/a280.tsp", best: 2579, within: 2},
		row{sample: "tsp", file: "tsp/pr1002.tsp", best: 259045, within: 6},
		row{sample: "queens", params: map[string]string{"n": "1000000"}, limit: 30 * time.Second},
	)
}

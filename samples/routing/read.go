package routing

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const (
	mostSites, mostVehicles = 200_000, 100_000
	largestAmount           = 1_000_000_000
)

// read tells the formats apart by how they begin: Li and Lim's with a number, CVRPLIB's with a key and a colon.
func read(s *textfile.Scanner) instance {
	ahead := *s
	if _, err := strconv.Atoi(s.Peek()); err == nil && len(strings.Fields(ahead.Rest())) > 1 {
		return readLiLim(s)
	}
	ahead = *s
	if strings.Contains(ahead.Rest(), ":") {
		return readCVRPLIB(s)
	}
	return readSolomon(s)
}

// readSolomon also takes the files of Gehring and Homberger. Their distances are cut to one decimal by custom.
func readSolomon(s *textfile.Scanner) instance {
	p := instance{decimals: 1, rounding: builder.RoundDown}
	if !strings.EqualFold(s.Peek(), "VEHICLE") {
		s.Rest() // the name
	}
	for _, word := range []string{"VEHICLE", "NUMBER", "CAPACITY"} {
		s.Expect(word)
	}
	p.readFleet(s)
	s.Expect("CUSTOMER")
	if s.Peek() != "0" {
		s.Rest() // the names of the columns
	}
	for line := s.NextLine(); line != nil; line = s.NextLine() {
		p.readSite(line, 0)
		_ = line.End()
	}
	p.needCustomers(s)
	return p
}

func readLiLim(s *textfile.Scanner) instance {
	p := instance{decimals: 6, pairs: []pair{}}
	first := s.NextLine()
	p.readFleet(first)
	if first.More() {
		if speed := first.Float("the speed"); speed != 0 && speed != 1 { // some files have 0, and mean 1
			_ = first.Failf("the speed is %v; divide the coordinates by it, and give 1", speed)
		}
	}
	_ = first.End()
	var pickups []int
	for line := s.NextLine(); line != nil; line = s.NextLine() {
		site := len(p.demand)
		p.readSite(line, -largestAmount)
		pickup, delivery := line.Int("the pickup", 0, mostSites), line.Int("the delivery", 0, mostSites)
		if site > 0 && (pickup == 0) == (delivery == 0) {
			_ = line.Failf("site %d must name either its pickup or its delivery, and give 0 for the other", site)
		}
		pickups = append(pickups, pickup)
		if site > 0 && delivery > 0 {
			p.pairs = append(p.pairs, pair{site, delivery})
		}
		_ = line.End()
	}
	p.needCustomers(s)
	for _, pair := range p.pairs {
		if pair.delivery >= len(pickups) || pickups[pair.delivery] != pair.pickup {
			_ = s.Failf("site %d is delivered at %d, which does not name it as its pickup; make the two agree", pair.pickup, pair.delivery)
		}
	}
	if 2*len(p.pairs) != len(pickups)-1 {
		_ = s.Failf("there are %d pickups among %d customers; give each delivery a pickup of its own", len(p.pairs), len(pickups)-1)
	}
	return p
}

func (p *instance) readFleet(s *textfile.Scanner) {
	p.vehicles, p.capacity = s.Int("the number of vehicles", 1, mostVehicles), s.Int("the capacity", 1, largestAmount)
}

func (p *instance) readSite(line *textfile.Scanner, leastDemand int) {
	site := len(p.demand)
	if number := line.Int("the number of a site", 0, mostSites); number != site {
		_ = line.Failf("site %d stands where %d belongs; number them in order, from the depot as 0", number, site)
	}
	p.x, p.y = append(p.x, line.Float("an x coordinate")), append(p.y, line.Float("a y coordinate"))
	p.demand = append(p.demand, line.Int("a demand", leastDemand, largestAmount))
	time := func(what string) int {
		const latest = 1e7
		t := line.Decimal(what, p.decimals)
		if t < 0 || float64(t) > latest*math.Pow10(p.decimals) {
			_ = line.Failf("%s is out of range; give 0 to %d", what, int(latest))
		}
		return t
	}
	h := &p.hours
	h.Earliest, h.Latest = append(h.Earliest, time("the ready time")), append(h.Latest, time("the due time"))
	h.Service = append(h.Service, time("the service time"))
	switch {
	case h.Earliest[site] > h.Latest[site]:
		_ = line.Failf("site %d is due before it is ready; give the earlier time first", site)
	case site == 0 && h.Service[0] > 0:
		_ = line.Failf("the depot has a service time; add it to its ready time, and give 0")
	}
}

func (p *instance) needCustomers(s *textfile.Scanner) {
	if len(p.demand) < 2 {
		_ = s.Failf("the file has no customers; give a line for the depot, and one for each customer")
	}
}

// readCVRPLIB takes distances between points, rounded to the nearest, or a table of them.
func readCVRPLIB(s *textfile.Scanner) (p instance) {
	n, format := 0, ""
	for s.More() && !s.Accept("EOF") {
		word := strings.TrimSuffix(strings.ToUpper(s.Peek()), ":")
		if !strings.HasSuffix(word, "_SECTION") {
			key, value, _ := strings.Cut(s.Rest(), ":")
			p.readEntry(s, strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value), &n, &format)
			continue
		}
		s.Word("a section")
		s.Accept(":")
		if n == 0 {
			_ = s.Failf("%s comes before DIMENSION; state the number of nodes first", word)
		} else {
			p.readSection(s, word, n, format)
		}
	}
	switch {
	case p.capacity == 0:
		_ = s.Failf("the file has no CAPACITY; give that of a vehicle")
	case p.demand == nil:
		_ = s.Failf("the file has no DEMAND_SECTION; give each node its demand")
	case p.table == nil && (p.x == nil || format != ""):
		_ = s.Failf("the file has no distances; give a NODE_COORD_SECTION or an EDGE_WEIGHT_SECTION")
	case p.vehicles == 0:
		p.vehicles = p.enoughVehicles()
	}
	return p
}

func (p *instance) readEntry(s *textfile.Scanner, key, value string, n *int, format *string) {
	number := func(lo, hi int) int {
		v, err := strconv.Atoi(value)
		if err != nil || v < lo || v > hi {
			_ = s.Failf("%s is %s; give a whole number from %d to %d", key, textfile.Quote(value), lo, hi)
			return lo
		}
		return v
	}
	oneOf := func(known ...string) {
		if !slices.Contains(known, strings.ToUpper(value)) {
			_ = s.Failf("%s is %s; this sample takes %s", key, textfile.Quote(value), strings.Join(known, " or "))
		}
	}
	switch key {
	case "NAME", "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
	case "TYPE":
		oneOf("CVRP", "ACVRP")
	case "DIMENSION":
		if *n > 0 {
			_ = s.Failf("DIMENSION is given twice; give it once")
		}
		*n = number(2, mostSites)
	case "CAPACITY":
		p.capacity = number(1, largestAmount)
	case "VEHICLES":
		p.vehicles = number(1, mostVehicles)
	case "EDGE_WEIGHT_TYPE":
		oneOf("EUC_2D", "EXPLICIT")
	case "EDGE_WEIGHT_FORMAT":
		oneOf("FUNCTION", "FULL_MATRIX", "LOWER_ROW")
		*format = strings.TrimPrefix(strings.ToUpper(value), "FUNCTION")
	default:
		_ = s.Failf("this sample has no rule for %s; remove the line, or add the rule to a copy of the model", textfile.Quote(key))
	}
}

func (p *instance) readSection(s *textfile.Scanner, section string, n int, format string) {
	eachNode := func(words int, read func()) {
		if !s.Holds(n, 1+words, "nodes") {
			return
		}
		for node := 1; node <= n && s.Err() == nil; node++ {
			if number := s.Int("the number of a node", 1, n); number != node {
				_ = s.Failf("node %d stands where %d belongs; list them in order", number, node)
			}
			read()
		}
	}
	switch section {
	case "DISPLAY_DATA_SECTION": // only for drawing
		eachNode(2, func() { s.Float("an x coordinate"); s.Float("a y coordinate") })
	case "NODE_COORD_SECTION":
		p.x, p.y = nil, nil
		eachNode(2, func() { p.x, p.y = append(p.x, s.Float("an x coordinate")), append(p.y, s.Float("a y coordinate")) })
	case "DEMAND_SECTION":
		p.demand = nil
		eachNode(1, func() { p.demand = append(p.demand, s.Int("a demand", 0, largestAmount)) })
	case "EDGE_WEIGHT_SECTION":
		p.readTable(s, n, format)
	case "DEPOT_SECTION":
		if !s.Accept("1") || !s.Accept("-1") {
			_ = s.Failf("the depot must be node 1 alone; list 1, and then -1")
		}
	default:
		_ = s.Failf("this sample has no rule for %s; remove it, or add the rule to a copy of the model", textfile.Quote(section))
	}
}

func (p *instance) readTable(s *textfile.Scanner, n int, format string) {
	if format == "" {
		_ = s.Failf("the distances have no EDGE_WEIGHT_FORMAT; give FULL_MATRIX or LOWER_ROW before them")
	}
	if s.Err() != nil || !s.Holds(n*(n-1)/2, 1, "distances") {
		return
	}
	p.table = sample.Table(n, n)
	for from := range n {
		for to := 0; s.Err() == nil && (to < from || to < n && format == "FULL_MATRIX"); to++ {
			p.table[from][to] = s.Int("a distance", 0, largestAmount)
			if format != "FULL_MATRIX" {
				p.table[to][from] = p.table[from][to]
			}
		}
	}
}

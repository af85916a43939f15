package tsp

import (
	"slices"
	"strings"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli/textfile"
	"github.com/lslua/lslua/ls"
)

func (p *parser) city(what string) int { return p.Int(what, 1, p.n) - 1 }

// listEnds takes the -1 that ends a list of cities. EOF serves too, but not the bare end of a file that is cut short.
func (p *parser) listEnds() bool {
	return p.Accept("-1") || strings.EqualFold(p.Peek(), "EOF") || p.Err() != nil
}

func (p *parser) edgeList(edges [][2]int) [][2]int {
	for !p.listEnds() {
		edges = append(edges, [2]int{p.city("a city or -1"), p.city("a city")})
	}
	return edges
}

// edgeData reads the edges of a graph that is not complete.
func (p *parser) edgeData() {
	if p.edges == nil {
		p.edges = [][2]int{}
	}
	switch p.edgeFormat {
	case "EDGE_LIST":
		p.edges = p.edgeList(p.edges)
	case "ADJ_LIST":
		for !p.listEnds() {
			from := p.city("a city or -1")
			for !p.listEnds() {
				p.edges = append(p.edges, [2]int{from, p.city("a city or -1")})
			}
		}
	default:
		_ = p.Failf("expected the EDGE_DATA_FORMAT EDGE_LIST or ADJ_LIST before EDGE_DATA_SECTION, found %s", textfile.Quote(p.edgeFormat))
	}
}

// skipTours passes over known tours, each of which ends in -1.
func (p *parser) skipTours() {
	for p.More() && strings.Trim(p.Peek(), "-0123456789") == "" {
		p.Int("a city or -1", -1, p.n)
	}
}

// linkCities works out where each city leads. A fixed edge exists even if the list of edges leaves it out.
func (p *parser) linkCities() {
	if p.edges == nil || p.Err() != nil {
		return
	}
	p.onward = make([][]int, p.n)
	for _, e := range slices.Concat(p.edges, p.fixed) {
		p.onward[e[0]] = append(p.onward[e[0]], e[1])
		if !p.directed {
			p.onward[e[1]] = append(p.onward[e[1]], e[0])
		}
	}
	if city := slices.IndexFunc(p.onward, func(to []int) bool { return to == nil }); city >= 0 {
		_ = p.Failf("expected an edge from city %d, found none, so there is no tour", city+1)
	}
}

// successors returns, for each city, those that may follow it.
func (p instance) successors() []ls.Domain {
	domains := slices.Repeat([]ls.Domain{builder.Range(0, len(p.distance)-1)}, len(p.distance))
	for city, onward := range p.onward {
		domains[city] = builder.Values(onward...)
	}
	return domains
}

package frequency

import (
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// generate makes 20 duplex pairs of links, 238 apart, on 24 frequencies, and 120 rules between the pairs.
// If the instance is to be crowded, the gaps are five times as wide, and some rules must break.
func generate(crowded bool) instance {
	const links, duplex = 40, 238
	var band []int
	for f := 16; f <= 170; f += 14 {
		band = append(band, f, f+duplex)
	}
	p, dice := instance{breakPrice: [5]int{0, 1000, 100, 10, 1}}, sample.Dice(8)
	for i := range links {
		if p.links = append(p.links, link{number: i + 1, domain: ls.Values(band...)}); i%2 == 1 {
			p.rules = append(p.rules, rule{i - 1, i, "=", duplex, 0})
		}
	}
	for len(p.rules) < links/2+120 {
		r := rule{dice.Roll(0, links-1), dice.Roll(0, links-1), ">", dice.Roll(1, 60), dice.Roll(1, 4)}
		if crowded {
			r.gap *= 5
		}
		if r.a/2 != r.b/2 {
			p.rules = append(p.rules, r)
		}
	}
	return p
}

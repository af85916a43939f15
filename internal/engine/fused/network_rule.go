package fused

import "github.com/lslua/lslua/internal/engine"

// rule gives a link's degree from the difference between the value at one end and that at the other.
type rule struct {
	shift, sign, constant int
	mirror                int // -1 to take the absolute value, else 0
	Penalty
	reach int // the degree is 0 where abs(difference+shift) exceeds it; -1 if there is no such bound
}

func newRule(l Link, capped bool) rule {
	if l.Gap && l.Penalty == NotAbove() && l.Sign == -1 && l.Constant == 1 { // a distance of at least 1
		l.Penalty, l.Constant = Unequal(), 0
	}
	r := rule{shift: l.Shift, sign: l.Sign, constant: l.Constant, mirror: -engine.Bit(l.Gap), reach: -1}
	r.Penalty = l.Penalty.cappedIf(capped)
	switch {
	case r.flip == 1 && r.constant == 0: // symmetric, so that both ends of x != y get the same rule
		r.sign, r.mirror, r.reach = 1, -1, 0
	case l.Gap && r.below == 0 && r.sign < 0:
		r.reach = max(r.constant-1, 0)
	}
	return r
}

// reversed returns the rule for the other end.
func (r rule) reversed() rule {
	r.shift = -r.shift
	if r.mirror == 0 {
		r.sign = -r.sign
	}
	return r
}

// clashes reports whether the rule is x != y.
func (r *rule) clashes() bool { return r.flip == 1 && r.reach == 0 && r.shift == 0 }

func (r *rule) degree(difference int) int {
	u := difference + r.shift
	return r.of(r.sign*((u^(u>>63&r.mirror))-(u>>63&r.mirror)) + r.constant)
}

// addRow adds weight times the degree for each value in d against the value at the other end,
// less an amount that is the same for all.
func (r *rule) addRow(row []int, d *engine.Domain, other, weight int) {
	centre, first := other-r.shift, 0
	if r.below != 0 && r.most == 1 { // the degree is the same everywhere but at the distance where the two sides meet
		gap, dip := -r.sign*r.constant, weight*(2*r.flip-1)
		if i := d.Index(centre + gap); i >= 0 && gap >= 0 {
			row[i] += dip
		}
		if i := d.Index(centre - gap); i >= 0 && gap > 0 {
			row[i] += dip
		}
		return
	}
	if r.reach >= 0 {
		first = engine.Rank(d, centre-r.reach)
		row = row[first:engine.Rank(d, centre+r.reach+1)]
		if r.most == 1 {
			weight *= r.degree(-r.shift)
			for i := range row {
				row[i] += weight
			}
			return
		}
	}
	for i := range row {
		row[i] += weight * r.degree(d.At(first+i)-other)
	}
}

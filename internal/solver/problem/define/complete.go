package define

import (
	"github.com/lslua/lslua/internal/solver/problem"
)

// Complete computes the fixed and the defined variables from the values of the Free and Selected ones.
// The result means something only if those satisfy the constraints.
func (plan *Plan) Complete(values []int) {
	p := plan.Problem
	for x, domain := range p.Domains {
		if domain.Fixed() {
			values[x] = domain.Min()
		}
	}
	var room []int
	gather := func(vars []problem.Var) []int {
		room = room[:0]
		for _, x := range vars {
			room = append(room, values[x])
		}
		return room
	}
	for _, x := range plan.Order {
		d := &plan.Definitions[x]
		if d.How == Free {
			continue
		}
		switch c := &p.Constraints[d.By[0]]; d.How {
		case Function:
			values[x], _ = c.Apply(gather(c.Vars))
		case Truth:
			if values[x] = 0; c.Holds(values) != c.Control.Negated {
				values[x] = 1
			}
		case Solved:
			values[x] = 0
			values[x] = (c.K - c.Sum(values)) * c.Ints[d.At]
		case Column:
			values[x] = d.Lookup.Entries[d.Lookup.index(p, gather(d.Lookup.Keys))]
		case Either:
			value := d.Branches.Values[0]
			if guard := d.Branches.Guard; (values[guard.Var] == 1) == guard.Negated {
				value = d.Branches.Values[1]
			}
			if values[x] = value.Offset; value.Var != problem.None {
				values[x] += values[value.Var]
			}
		case Tight:
			values[x] = plan.tightest(x, values)
		}
	}
}

func (plan *Plan) tightest(x problem.Var, values []int) int {
	d, domain := &plan.Definitions[x], plan.Problem.Domains[x]
	room := max(d.At*domain.Min(), d.At*domain.Max())
	values[x] = 0
	for _, i := range d.By {
		c := &plan.Problem.Constraints[i]
		sign, limit := Inequality(c)
		room = min(room, limit-sign*c.Sum(values))
	}
	return d.At * room
}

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
	gather := func(vars []Var) []int {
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
			values[x] = 0
			if c.Holds(values) != c.Control.Negated {
				values[x] = 1
			}
		case Solved:
			values[x] = 0
			f, _ := c.Equation()
			values[x] = (f.Bound - problem.Total(f, values)) * f.Coefs[d.At]
		case Column:
			values[x] = d.Lookup.Entries[d.Lookup.index(p, gather(d.Lookup.Keys))]
		case Either:
			value := d.Branches.Values[0]
			if guard := d.Branches.Guard; (values[guard.Var] == 1) == guard.Negated {
				value = d.Branches.Values[1]
			}
			values[x] = value.Offset
			if value.Var != problem.None {
				values[x] += values[value.Var]
			}
		case Tight:
			values[x] = plan.tightest(x, values)
		case Free, Selected:
		}
	}
}

func (plan *Plan) tightest(x Var, values []int) int {
	d, domain := &plan.Definitions[x], plan.Problem.Domains[x]
	room := max(d.At*domain.Min(), d.At*domain.Max())
	values[x] = 0
	for _, i := range d.By {
		f, sign, _ := plan.Problem.Constraints[i].Inequality()
		room = min(room, f.Bound-sign*problem.Total(f, values))
	}
	return d.At * room
}

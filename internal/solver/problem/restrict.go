package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// restrict narrows each variable to where its functions are defined, and to what its globals could ever allow.
func (p *Problem) restrict() {
	tables := tableCache{}
	stated := len(p.Constraints) // a table may add more
	for i := 0; i < stated && !p.Refuted; i++ {
		c := &p.Constraints[i]
		if !c.Required() {
			continue
		}
		switch f := c.Form.(type) {
		case Division[Var]:
			p.Narrow(p.Domains[f.Y].Without(intset.Of(0)), f.Y)
		case Element[Var]:
			p.Narrow(places(f.First, len(f.Cells)), f.Index)
		case Lookup[Var]:
			p.Narrow(places(f.First, len(f.Entries)), f.Index)
		case Circuit[Var]:
			p.restrictCircuit(f)
		case Inverse[Var]:
			p.Narrow(places(f.FirstOfG, len(f.G)), f.F...)
			p.Narrow(places(f.FirstOfF, len(f.F)), f.G...)
		case Packing[Var]:
			p.restrictPacking(f)
		case Regular[Var]:
			p.restrictRegular(f)
		case Cumulative[Var]:
			p.Narrow(intset.Range(0, intset.Infinity), f.Capacity)
		case Table[Var]:
			p.restrictTable(i, f, tables)
		}
	}
	p.Constraints = slices.DeleteFunc(p.Constraints, func(c Constraint) bool { return c.Form == nil })
}

func places(first, n int) intset.Set { return intset.Range(first, first+n-1) }

func (p *Problem) restrictCircuit(f Circuit[Var]) {
	nodes := places(f.First, len(f.Next))
	p.Narrow(nodes, f.Next...)
	if f.Partial || len(f.Next) == 1 {
		return
	}
	for i, x := range f.Next {
		p.Narrow(nodes.Without(intset.Of(f.First+i)), x)
	}
}

// restrictPacking keeps each item to the bins, and refutes one that is heavier than any of them can hold.
func (p *Problem) restrictPacking(f Packing[Var]) {
	p.Narrow(f.Bins, f.Items...)
	roomiest := 0
	for _, limit := range f.Limits {
		roomiest = max(roomiest, p.Hull(limit).Max)
	}
	if slices.ContainsFunc(f.Weights, func(weight int) bool { return weight > roomiest }) {
		p.Refuted = true
	}
}

func (p *Problem) restrictRegular(f Regular[Var]) {
	symbols := make([]int, len(f.Transitions))
	for i, t := range f.Transitions {
		symbols[i] = t.Symbol
	}
	p.Narrow(intset.Of(symbols...), f.Vars...)
	if len(f.Vars) == 0 && !f.Accepting.Contains(f.Start) {
		p.Refuted = true
	}
}

package learn

// Computed requires the result to be f of the arguments. It knows nothing until they are all fixed.
func (s *Solver) Computed(result View, args []View, f func(values []int) int) {
	s.add(&computed{result: result, args: args, f: f, values: make([]int, len(args))}, bothWays(args...)...)
}

type computed struct {
	result View
	args   []View
	f      func([]int) int
	open   int // the argument that was last found open, and most likely still is
	values []int
	bounds []Lit
}

func (p *computed) propagate(s *Solver, _ int32) bool {
	const workEach = 8 // for each argument of an evaluation
	for range p.args {
		if !s.Fixed(p.args[p.open]) {
			return true
		}
		p.open = (p.open + 1) % len(p.args)
		s.Work++
	}
	p.bounds = p.bounds[:0]
	for i, x := range p.args {
		p.values[i], p.bounds = s.Min(x), append(p.bounds, s.atLeast(x), s.atMost(x))
	}
	s.Work += workEach * len(p.args)
	v := p.f(p.values)
	return s.imply(p.result.AtLeast(v), p.bounds...) && s.imply(p.result.AtMost(v), p.bounds...)
}

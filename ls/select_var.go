package ls

// MostViolated returns a movable variable of o with the greatest blame, or nil if o has no movable variable.
// It takes time logarithmic in their number. Here and in every selector, ties break uniformly at random.
func MostViolated(o Objective) *Var {
	m := o.Model()
	return m.varAt(o.root().MostBlamed(m.rng))
}

// MostViolatedAmong is [MostViolated] for those of the variables that keep accepts; a nil keep accepts all.
// It scans them.
func MostViolatedAmong(o Objective, vars []*Var, keep func(x *Var) bool) *Var {
	m, root := o.Model(), o.root()
	i := SelectMax(m.rng, len(vars),
		func(i int) int { return root.Blame(vars[i].id) },
		func(i int) bool { return m.owns(vars[i]) && vars[i].Movable() && (keep == nil || keep(vars[i])) })
	if i < 0 {
		return nil
	}
	return vars[i]
}

// RandomBlamed returns a uniformly chosen movable variable with positive blame, or nil.
func RandomBlamed(o Objective) *Var {
	m := o.Model()
	return m.varAt(o.root().RandomBlamed(m.rng))
}

// Blamed returns the movable variables with positive blame, in the order of their declaration.
// It writes them to list if that has room.
func Blamed(o Objective, list []*Var) []*Var {
	m := o.Model()
	m.picks, list = o.root().AppendBlamed(m.picks[:0]), list[:0]
	for _, id := range m.picks {
		list = append(list, &m.vars[id])
	}
	return list
}

func (m *Model) varAt(id int32) *Var {
	if id < 0 {
		return nil
	}
	return &m.vars[id]
}

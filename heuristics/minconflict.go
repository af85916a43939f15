package heuristics

import "github.com/lslua/lslua/ls"

// MinConflict gives a random variable that has blame its best value, step after step.
func MinConflict(w *Walk) error {
	m := w.Model()
	w.Start(func() { m.Randomize(m.Variables()) })
	var guide ls.Objective = m.Required()
	for w.Next() {
		x := ls.RandomBlamed(guide)
		if x == nil || m.Rand().IntN(50) == 0 {
			vars := m.Variables()
			i := ls.SelectRandom(m.Rand(), len(vars), func(i int) bool { return vars[i].Movable() })
			if i < 0 {
				return w.giveUp()
			}
			m.Randomize(vars[i : i+1])
			continue
		}
		x.Set(ls.BestValue(guide, x))
	}
	return nil
}

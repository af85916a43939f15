package saved

import (
	"fmt"
	"hash/fnv"

	"github.com/lslua/lslua/ls"
)

// Fingerprint tells models apart by how they behave: by their domains, and their violations and objectives under
// a few fixed assignments. So it is the same in Go and in Lua, and however the engine compiles the model.
// Saved files hold it, so none of its steps may ever change.
func Fingerprint(model *ls.Model) string {
	probe := scratch(model)
	vars := probe.Variables()
	hash, noise := fnv.New64a(), uint64(0)
	var domains uint64
	for _, x := range vars {
		d := x.Domain()
		domains = mix(mix(mix(domains+uint64(d.Min()))+uint64(d.Max())) + uint64(d.Size()))
	}
	fmt.Fprintln(hash, domains)
	const mostProbes, budget = 16, 1 << 14
	values := make([]int, len(vars))
	for round := range min(mostProbes, 3+budget/max(len(vars), 1)) {
		for i, x := range vars {
			switch d := x.Domain(); round {
			case 0:
				values[i] = d.Min()
			case 1:
				values[i] = d.Max()
			default:
				noise++
				values[i] = d.At(int(mix(noise) % uint64(d.Size())))
			}
		}
		probe.Assign(vars, values)
		s := score(probe)
		fmt.Fprintln(hash, s.Violations, s.Objectives)
	}
	return fmt.Sprintf("%016x", hash.Sum64())
}

// mix is the output step of SplitMix64.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// scratch returns a clone without pins, and with its parameters as they were declared.
func scratch(model *ls.Model) *ls.Model {
	clone := model.Clone()
	for _, x := range clone.Variables() {
		x.Unpin()
	}
	for _, d := range clone.Declarations() {
		if d.Parameter {
			for _, p := range clone.Named(d.Name) {
				p.Set(p.Domain().Min())
			}
		}
	}
	return clone
}

func score(model *ls.Model) Score {
	s := Score{Violations: model.Violations()}
	for level := range model.Goals() {
		s.Objectives = append(s.Objectives, model.GoalValue(level))
	}
	return s
}

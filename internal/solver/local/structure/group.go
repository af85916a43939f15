package structure

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/ls"
)

// Group is a set of movable variables among which each value must occur a bounded number of times.
// Permutations, fixed counts and exactly k of n are all groups.
type Group struct {
	Vars []int
	// Values has every value that one of them can take. Least and Most go by its indexes.
	Values      ls.Domain
	Least, Most []int32
	// Alike is set if all the variables have Values as their domain.
	Alike bool
	// Tight is set if no variable can change without another.
	Tight bool
}

// candidate is a group, and the constraints that it would keep.
type candidate struct {
	Group
	list        []int // as written, with the entries that cannot move
	constraints []int
}

func (g *Group) tight() bool {
	least, most := 0, 0
	for i := range g.Least {
		least, most = least+int(g.Least[i]), most+int(g.Most[i])
	}
	return least == len(g.Vars) || most == len(g.Vars) || len(g.Least) == 2 && (g.Least[0] == g.Most[0] || g.Least[1] == g.Most[1])
}

// binding reports whether the group is hard enough to satisfy by chance to be worth its moves.
func (g *Group) binding() bool {
	once := slices.Index(g.Most, 1)
	return slices.Max(g.Least) > 0 || slices.Max(g.Most) <= 1 || once >= 0 && slices.Contains(g.Most[once+1:], 1)
}

func (a *analysis) findGroups() {
	var candidates []*candidate
	bySize := map[[3]int][]*candidate{}
	// Constraints on the same list make one group together.
	find := func(list []int) *candidate {
		key := [3]int{len(list), list[0], list[len(list)-1]}
		if at := slices.IndexFunc(bySize[key], func(c *candidate) bool { return slices.Equal(c.list, list) }); at >= 0 {
			return bySize[key][at]
		}
		c := a.newCandidate(list)
		if c != nil {
			candidates, bySize[key] = append(candidates, c), append(bySize[key], c)
		}
		return c
	}
	for i, p := range a.patterns {
		if counts := p.Counts; counts != nil {
			if c := find(counts.Vars); c != nil {
				a.limit(c, counts.Constants, counts.Offset, counts.Values, counts.Least, counts.Most, counts.Others)
				c.constraints = append(c.constraints, i)
			}
		} else if p.Inverse != nil {
			f := p.Inverse[0]
			if c := find(f.Vars); c != nil {
				once := slices.Repeat([]int{1}, len(f.Vars))
				a.limit(c, f.Constants, f.Offset, slices.Collect(ls.Range(f.First, f.First+len(f.Vars)-1).Values()), once, once, 0)
			}
		}
	}
	for _, c := range candidates {
		c.Tight = c.tight()
	}
	rank := func(c *candidate) int {
		if c.Tight {
			return -len(c.Vars) - a.Size
		}
		return -len(c.Vars)
	}
	slices.SortStableFunc(candidates, func(b, c *candidate) int { return cmp.Compare(rank(b), rank(c)) })
	for _, c := range candidates {
		if !c.binding() || !a.unclaimed(c.Vars) || !c.Fill(a.inspector, a.values(c.Vars), nil, rand.New(rand.NewPCG(1, 1))) {
			continue
		}
		a.Groups = append(a.Groups, c.Group)
		a.claim(c.Vars)
		for _, i := range c.constraints {
			a.kept[i] = true
		}
		a.findMirrors(c.list)
	}
}

func (a *analysis) values(vars []int) []int {
	values := make([]int, len(vars))
	for i, x := range vars {
		values[i] = a.inspector.Var(x).Value()
	}
	return values
}

// newCandidate returns a group without limits, or nil if the list has too many values or too few variables.
func (a *analysis) newCandidate(list []int) *candidate {
	c := &candidate{list: list, Group: Group{Alike: true}}
	c.Vars = slices.DeleteFunc(slices.Clone(list), func(x int) bool { return !a.movable(x) })
	if len(c.Vars) < 2 {
		return nil
	}
	mostValues := 4*len(list) + 64
	c.Values = a.inspector.Var(c.Vars[0]).Domain()
	var union []int
	for _, x := range c.Vars {
		d := a.inspector.Var(x).Domain()
		if d.Size() > mostValues {
			return nil
		}
		if d.Equal(c.Values) {
			continue
		}
		c.Alike = false
		if within := c.Values.Index(d.Max()) - c.Values.Index(d.Min()); c.Values.Contains(d.Min()) && within == d.Max()-d.Min() {
			continue
		}
		if union = slices.AppendSeq(union, d.Values()); len(union) > 2*mostValues {
			if c.Values, union = ls.Values(slices.AppendSeq(union, c.Values.Values())...), union[:0]; c.Values.Size() > mostValues {
				return nil
			}
		}
	}
	if len(union) > 0 {
		c.Values = ls.Values(slices.AppendSeq(union, c.Values.Values())...)
	}
	c.Least, c.Most = make([]int32, c.Values.Size()), slices.Repeat([]int32{int32(len(c.Vars))}, c.Values.Size())
	return c
}

// limit adds one constraint's limits, less what the entries that cannot move have used up.
// Where those entries break the limits by themselves, or a wanted value is out of reach, no value is left.
func (a *analysis) limit(c *candidate, constants []int, offset int, values, least, most []int, others int) {
	fixed := map[int]int{}
	for i, x := range c.list {
		if x < 0 {
			fixed[constants[i]]++
		} else if !a.movable(x) {
			fixed[a.inspector.Var(x).Value()+offset]++
		}
	}
	n, possible := len(c.list), true
	bound := func(v, least, most int) {
		least, most = min(least, n+1)-fixed[v], min(most, n)-fixed[v]
		if at := c.Values.Index(v - offset); at >= 0 && most >= 0 {
			c.Least[at], c.Most[at] = max(c.Least[at], int32(max(least, 0))), min(c.Most[at], int32(most))
		} else if least > 0 || most < 0 {
			possible = false
		}
	}
	for i, v := range values {
		bound(v, least[i], most[i])
	}
	if listed := ls.Values(values...); others < n {
		for v := range c.Values.Values() {
			if !listed.Contains(v + offset) {
				bound(v+offset, 0, others)
			}
		}
		for v, count := range fixed {
			possible = possible && (listed.Contains(v) || count <= others)
		}
	}
	if !possible {
		clear(c.Most)
	}
}

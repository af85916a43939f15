package translate

import (
	"slices"

	"github.com/lslua/lslua/flatzinc/internal/lower"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// declare makes the search variables. An output of which nothing is computed keeps its name, for scripts to use.
func (t *translator) declare(outputs []parse.Output) {
	taken := func(x Var) bool { return t.built[x] || t.plan.Definitions[x].How != define.Free }
	for _, out := range outputs {
		vars := lower.Vars(t.p, out.Vars)
		open := slices.DeleteFunc(slices.Sorted(slices.Values(vars)), t.p.Fixed)
		if n := len(open); n > 0 && !slices.ContainsFunc(open, taken) && len(slices.Compact(open)) == n {
			t.declareArray(out.Name, vars)
		}
	}
	if rest := slices.DeleteFunc(slices.Sorted(slices.Values(t.plan.Order)), taken); len(rest) > 0 {
		t.declareArray("other variables", rest)
	}
	if len(t.plan.Selectors) == 0 {
		return
	}
	domains := make([]ls.Domain, len(t.plan.Selectors))
	for k, i := range t.plan.Selectors {
		domains[k] = ls.Range(0, len(t.p.Constraints[i].Vars)-1)
	}
	array := t.m.IntEach("which is true", domains)
	for k, i := range t.plan.Selectors {
		t.selectors[i] = array.At(k)
	}
}

func (t *translator) declareArray(name string, vars []Var) {
	domains := make([]ls.Domain, len(vars))
	for i, x := range vars {
		if i > 0 && slices.Equal(t.p.Domains[x], t.p.Domains[vars[i-1]]) {
			domains[i] = domains[i-1]
		} else {
			domains[i] = domainOf(t.p.Domains[x])
		}
	}
	array := t.m.IntEach(name, domains)
	for i, x := range vars {
		if t.p.Fixed(x) {
			continue
		}
		t.exprs[x], t.built[x], t.free = array.At(i), true, append(t.free, x)
		if d := t.p.Domains[x]; d.Size() < domains[i].Size() {
			t.m.Require(t.member(t.exprs[x], d))
		}
	}
}

// longestList is the size up to which a set with holes is listed value by value.
const longestList = 1 << 16

// domainOf returns a set as a domain, or its hull if it is too long to list.
func domainOf(s intset.Set) ls.Domain {
	if len(s) == 1 || s.Size() > longestList {
		return ls.Range(s.Min(), s.Max())
	}
	return ls.Values(slices.Collect(s.Values())...)
}

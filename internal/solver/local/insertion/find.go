// Package insertion searches a sequence of jobs whose cost builds up along it, by taking jobs out and putting them
// back elsewhere. That keeps the order of all others, which a swap or a new value does not.
package insertion

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Applies reports whether a plan moves one permutation and nothing else, under a first goal that is a custom function
// or has a long chain of maxima.
func Applies(m *ls.Model, plan *structure.Plan) bool {
	const fewest = 4
	if len(m.Goals()) == 0 || len(plan.Groups) != 1 || len(plan.Rings)+len(plan.Pairs) > 0 {
		return false
	}
	g := &plan.Groups[0]
	if len(g.Vars) < fewest || len(g.Vars) != len(plan.Leaders) || !g.Tight || int(slices.Max(g.Most)) > len(g.Vars)/2 {
		return false
	}
	maxima := map[ls.Term]int{} // the most on any path down from a term
	loss, custom := m.Goals()[0].Loss(), false
	walk(loss, func(t ls.Term) {
		most := 0
		for _, a := range engine.Args(t) {
			most = max(most, maxima[base(a)])
		}
		_, isExtremum := problem.Describe(t).(problem.Extremum[ls.Term])
		_, isCustom := engine.OpOf(t).(interface{ Custom() })
		maxima[t], custom = most+engine.Bit(isExtremum), custom || isCustom && len(engine.Args(t)) >= len(g.Vars)
	})
	return custom || maxima[base(loss)] > len(g.Vars)/2
}

func base(t ls.Term) ls.Term {
	t, _ = engine.Split(t)
	return t
}

// walk visits each term under top once, without its offset and after its arguments.
func walk(top ls.Term, visit func(ls.Term)) {
	type frame struct {
		term ls.Term
		next int
	}
	seen := map[ls.Term]bool{}
	for stack := []frame{{term: base(top)}}; len(stack) > 0; {
		f := &stack[len(stack)-1]
		args := engine.Args(f.term)
		if f.next == len(args) {
			visit(f.term)
			stack = stack[:len(stack)-1]
			continue
		}
		a := base(args[f.next])
		f.next++
		if !seen[a] {
			seen[a], stack = true, append(stack, frame{term: a})
		}
	}
}

// FlowShop is a goal that is the makespan of jobs which pass the same machines in the same order.
type FlowShop struct {
	jobs, machines int
	times          []int32 // job by job
}

func (f *FlowShop) row(job int32) []int32 { return f.times[int(job)*f.machines:][:f.machines] }

func (f *FlowShop) makespan(order []int32) int32 {
	free := make([]int32, f.machines)
	for _, job := range order {
		advance(free, free, f.row(job))
	}
	return free[f.machines-1]
}

// advance sets when each machine is free after a job, from when it was before.
func advance(after, before, times []int32) {
	after, before = after[:len(times)], before[:len(times)]
	end := int32(0)
	for k, time := range times {
		end = max(end, before[k]) + time
		after[k] = end
	}
}

// FindFlowShop returns the flow shop of a model to which the package [Applies], or nil. It takes for the times the
// tables that the goal reads by the last job, in the order in which it uses them, and tests that guess on the model.
// So the wording does not matter. A wrong guess that passed could waste time, but the model scores every solution.
func FindFlowShop(m *ls.Model, plan *structure.Plan) *FlowShop {
	g := &plan.Groups[0]
	if len(plan.Constraints)+len(plan.Followers)+len(plan.Mirrors) > 0 || len(m.Goals()) > 1 || !g.Alike || g.Values.Size() != len(g.Vars) {
		return nil
	}
	tables := tablesOf(m.Goals()[0].Loss(), g.Vars[len(g.Vars)-1])
	if len(tables) == 0 {
		return nil
	}
	f := &FlowShop{jobs: len(g.Vars), machines: len(tables), times: make([]int32, len(g.Vars)*len(tables))}
	sum := 0
	for k, table := range tables {
		for job := range f.jobs {
			time := valueAt(table, g.Values.At(job))
			sum += time
			if time < 0 || sum > math.MaxInt32/2 {
				return nil
			}
			f.row(int32(job))[k] = int32(time)
		}
	}
	if !f.agrees(m, g) {
		return nil
	}
	return f
}

// valueAt returns the value of a term whose only variable has the value v.
func valueAt(t ls.Term, v int) int {
	_, offset := engine.Split(t)
	if f, isLookup := problem.Describe(t).(problem.Lookup[ls.Term]); isLookup {
		if leaf, isLeaf := engine.LeafOf(f.Index); isLeaf {
			return f.Entries[v+leaf.Offset-f.First] + offset // as below, but many times quicker
		}
	}
	value, _ := engine.Evaluate(t, func(*engine.Block, int) (int, bool) { return v, true })
	return value
}

// tablesOf returns the largest terms that depend on one variable alone, in the order of their use.
func tablesOf(loss ls.Term, x int) (tables []ls.Term) {
	alone := map[ls.Term]bool{}
	walk(loss, func(t ls.Term) {
		if leaf, isLeaf := engine.LeafOf(t); isLeaf {
			alone[t] = int(leaf.Node) == x
			return
		}
		args := slices.DeleteFunc(slices.Clone(engine.Args(t)), func(a ls.Term) bool { return base(a) == ls.Term{} })
		if len(args) > 0 && !slices.ContainsFunc(args, func(a ls.Term) bool { return !alone[base(a)] }) {
			alone[t] = true
			return
		}
		for _, a := range args {
			if alone[base(a)] {
				tables = append(tables, a)
			}
		}
	})
	return tables
}

// agrees reports whether the model's goal differs from the makespan by one constant on some random orders.
func (f *FlowShop) agrees(m *ls.Model, g *structure.Group) bool {
	const tries = 12
	loss, rng := m.Expr(m.Goals()[0].Loss()), rand.New(rand.NewPCG(1, 1))
	vars, values, order := make([]*ls.Var, f.jobs), make([]int, f.jobs), make([]int32, f.jobs)
	var differences []int
	for range tries {
		for at, job := range rng.Perm(f.jobs) {
			vars[at], values[at], order[at] = structure.Inspect(m).Var(g.Vars[at]), g.Values.At(job), int32(job)
		}
		differences = append(differences, loss.MultiDelta(vars, values)-int(f.makespan(order)))
	}
	return slices.Min(differences) == slices.Max(differences)
}

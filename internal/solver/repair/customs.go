package repair

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// customs are the objects that only a user's code can compute. The solver takes their values to be free.
// Each whole assignment is then checked, and a wrong value adds a no-good, so every proof still holds.
type customs struct {
	objects  []custom
	literals int // in all no-goods so far
	err      error
}

type custom struct {
	*problem.Constraint
	evaluator *engine.Evaluator
}

// mostNoGoodLiterals bounds the memory of no-goods, which are never forgotten.
const mostNoGoodLiterals = 1 << 21

func customsOf(p *problem.Problem) customs {
	var all customs
	for i := range p.Constraints {
		if f, ok := p.Constraints[i].Form.(problem.Computed[problem.Var]); ok {
			if _, isCustom := f.Op.(engine.Custom); isCustom {
				all.objects = append(all.objects, custom{&p.Constraints[i], engine.NewEvaluator(f.Op)})
			}
		}
	}
	return all
}

// agree reports whether the solver's whole assignment has the right value for each object.
// If not, it leaves the solver at the root, and knowing those that were wrong.
func (all *customs) agree(s *learn.Solver) bool {
	const workEach = 16 // for each argument of an evaluation
	var noGoods [][]learn.Lit
	var args []int
	for _, c := range all.objects {
		args = args[:0]
		for _, x := range c.Vars {
			args = append(args, s.Min(encode.View(x)))
		}
		s.Work += workEach * len(args)
		v, err := c.evaluator.Value(args)
		if err != nil {
			all.err = err
			return false
		}
		if result := encode.View(c.Result); v != s.Min(result) {
			noGoods = append(noGoods, append(differences(c.Vars, args), result.AtLeast(v)), append(differences(c.Vars, args), result.AtMost(v)))
		}
	}
	for _, lits := range noGoods {
		s.Backtrack(0)
		s.Clause(lits...)
		all.literals += len(lits)
	}
	return len(noGoods) == 0
}

// differences returns literals of which one holds unless the variables have the values.
func differences(vars []problem.Var, values []int) []learn.Lit {
	lits := make([]learn.Lit, 0, 2*len(vars)+1)
	for i, x := range vars {
		lits = append(lits, encode.View(x).AtMost(values[i]-1), encode.View(x).AtLeast(values[i]+1))
	}
	return lits
}

// Err returns the error of a custom object, such as a value outside its bounds.
func (r *Searcher) Err() error { return r.customs.err }

// Spent reports whether the searcher can take no more steps, though it has proved nothing.
func (r *Searcher) Spent() bool {
	return r.customs.err != nil || r.customs.literals > mostNoGoodLiterals
}

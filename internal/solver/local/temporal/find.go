package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// role is what a variable stands for.
type role uint8

const (
	undecided role = iota
	timing
	sizing // a duration, a demand or a capacity depends on it
)

// finder is a network in the making.
type finder struct {
	Network
	model       *ls.Model
	inspector   structure.Inspector
	constraints []structure.Constraint
	known       []bool // by constraint
	fuel        int    // for opening maxima, which may nest without end

	roles  []role
	starts []int   // the times that resources have, and then the others
	places []place // by variable, if it is a time
	modes  modeFinder
}

// place says that a time is a task's start plus an offset.
type place struct {
	task   int32
	offset ls.Term
	amount Amount // of the offset
	found  bool
}

// statement is a constraint, read as differences that must all hold, or as two of which one must.
type statement struct {
	constraint    int
	differences   []difference
	either, equal bool
	partial       bool // the constraint says more
}

// Find returns the network of a model with the given required constraints, or nil if no tasks share a resource.
func Find(m *ls.Model, constraints []structure.Constraint) *Network {
	const fuelEach, leastFuel = 16, 1 << 12
	inspector := structure.Inspect(m)
	f := &finder{
		model: m, inspector: inspector, constraints: constraints, known: make([]bool, len(constraints)),
		roles: make([]role, inspector.Len()), fuel: leastFuel + fuelEach*(inspector.Len()+len(constraints)),
	}
	shared := f.readResources()
	if len(shared) == 0 && !f.hasPair() {
		return nil
	}
	statements := f.readStatements()
	f.spreadTimes(statements)
	f.modes = newModeFinder(f)
	if !f.makeTasks(statements) {
		return nil
	}
	for _, r := range shared {
		f.known[r.constraint] = f.addResource(r)
	}
	var pairs []pair
	for _, s := range statements {
		if s.either {
			pairs = f.addEither(pairs, s)
		} else {
			f.known[s.constraint] = f.addAll(s.differences) && !s.partial
		}
	}
	f.addMachines(pairs)
	f.readGoals()
	f.narrowStarts()
	if len(f.Resources) == 0 || slices.ContainsFunc(f.Tasks, func(t Task) bool { return len(t.Allowed) == 0 }) {
		return nil
	}
	for i, c := range constraints {
		if !f.known[i] {
			f.Unknown = append(f.Unknown, c)
		}
	}
	f.sortTasks()
	network := f.Network // so that the rest can be freed
	return &network
}

// hasPair reports whether some constraint puts two variables in one order or the other. It is quick on other models.
func (f *finder) hasPair() bool {
	const mostTried = 64 // of the clauses with two comparisons
	tried := 0
	var literals []literal
	for i := 0; i < len(f.constraints) && tried < mostTried; i++ {
		form, isClause := problem.Demand(f.constraints[i].Term).(problem.Clause[ls.Term])
		if !isClause || !slices.ContainsFunc(form.Vars, func(t ls.Term) bool { return engine.BoundsOf(t).Hi > 1 }) {
			continue
		}
		literals = disjuncts(literals[:0], literal{f.constraints[i].Term, true}, 0)
		s, ok := f.readEither(literals)
		if ok && s.differences[0].from != none && s.differences[0].to != none {
			return true
		}
		tried += engine.Bit(!ok && len(s.differences) > 1)
	}
	return false
}

// readEither looks among some literals for two opposite differences. The others become their exceptions.
func (f *finder) readEither(literals []literal) (s statement, ok bool) {
	var places []int
	for i, l := range literals {
		if e, equal, isComparison := l.excess(); isComparison && !equal {
			if list, read := f.differences(nil, e, nil, deepest); read {
				s.differences, places = append(s.differences, list[0]), append(places, i)
			}
		}
	}
	for i, a := range s.differences {
		for j, b := range s.differences[:i] {
			if a.from != a.to && a.from == b.to && a.to == b.from {
				a.unless = truthsBut(literals, places[i], places[j])
				b.unless = a.unless
				return statement{differences: []difference{b, a}, either: true}, true
			}
		}
	}
	return s, false
}

func truthsBut(literals []literal, left ...int) (truths []ls.Term) {
	for i, l := range literals {
		if !slices.Contains(left, i) {
			truths = append(truths, l.truth())
		}
	}
	return truths
}

// readStatements reads the clauses of two opposite differences, whose variables are times, and then the constraints
// that are differences outright or under conditions.
func (f *finder) readStatements() (statements []statement) {
	clauses := make([][]literal, len(f.constraints))
	for i, c := range f.constraints {
		clauses[i] = disjuncts(nil, literal{c.Term, true}, 0)
		if len(clauses[i]) == 1 {
			continue
		}
		if s, ok := f.readEither(clauses[i]); ok {
			s.constraint, clauses[i] = i, nil
			statements = append(statements, s)
			if d := s.differences[0]; d.from != none && d.to != none {
				f.markTime(d.from)
				f.markTime(d.to)
			}
		}
	}
	for i, literals := range clauses {
		at := 0
		if len(literals) != 1 {
			at = slices.IndexFunc(literals, func(l literal) bool { return !f.timeless(l.term) })
		}
		if at < 0 {
			continue
		}
		if s, ok := f.readComparison(literals[at], truthsBut(literals, at)); ok {
			s.constraint = i
			statements = append(statements, s)
		}
	}
	return statements
}

func (f *finder) readComparison(l literal, unless []ls.Term) (s statement, ok bool) {
	e, equal, ok := l.excess()
	if !ok {
		return s, false
	}
	s.differences, ok = f.differences(nil, e, unless, 0)
	if !ok || !equal {
		return s, ok
	}
	back, ok := f.differences(nil, negated(e), unless, 0)
	switch {
	case !ok:
		return s, false
	case len(s.differences) == 1 && len(back) == 1:
		s.differences, s.equal = append(s.differences, back...), unless == nil
		return s, true
	case len(s.differences) == 1:
		s.differences, back = back, s.differences
	}
	// A variable that equals a maximum need only be kept above it, unless a resource may hold it back.
	s.partial = len(back) > 1 || f.isTime(s.differences[0].to)
	return s, true
}

func (f *finder) markTime(x int) {
	if x != none && f.roles[x] != timing {
		f.roles[x], f.starts = timing, append(f.starts, x)
	}
}

// spreadTimes takes for a time whatever a difference ties to one. Constant lags go first, so that a sum of times
// is not mistaken for a time and a lag.
func (f *finder) spreadTimes(statements []statement) {
	for _, anyLag := range []bool{false, true} {
		tied := make([][]int, len(f.roles))
		for _, s := range statements {
			for _, d := range s.differences {
				if d.from != none && d.to != none && !s.either && (anyLag && f.timeless(d.lag) || !f.mayBeTime(d.lag)) {
					tied[d.from], tied[d.to] = append(tied[d.from], d.to), append(tied[d.to], d.from)
				}
			}
		}
		for done := 0; done < len(f.starts); { // which grows meanwhile
			for _, y := range tied[f.starts[done]] {
				f.markTime(y)
			}
			done++
		}
	}
}

// makeTasks gives each time a task, which it shares with those that equations tie to it.
func (f *finder) makeTasks(statements []statement) bool {
	equations := map[int][]difference{}
	for _, s := range statements {
		for _, d := range s.differences {
			if s.equal && f.isTime(d.from) && f.isTime(d.to) && f.timeless(d.lag) {
				equations[d.from] = append(equations[d.from], d)
			}
		}
	}
	f.places = make([]place, len(f.roles))
	for _, first := range f.starts {
		if f.places[first].found {
			continue
		}
		task := f.newTask(intset.Range(-farthest, farthest))
		f.places[first] = place{task: task, found: true}
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			x := queue[0]
			if !f.addPoint(x) {
				return false
			}
			for _, d := range equations[x] {
				if !f.places[d.to].found {
					f.places[d.to] = place{task: task, offset: shifted(d.lag, f.places[x].offset, ls.Term{}), found: true}
					queue = append(queue, d.to)
				}
			}
		}
	}
	return true
}

func (f *finder) newTask(allowed intset.Set) int32 {
	f.Tasks = append(f.Tasks, Task{Allowed: allowed})
	return int32(len(f.Tasks) - 1)
}

func (f *finder) addPoint(x int) bool {
	offset, ok := f.modes.amount(f.places[x].offset, nil)
	ok = ok && max(offset.Most, -offset.Least) <= longest
	f.places[x].amount = offset
	t, domain := &f.Tasks[f.places[x].task], f.inspector.Var(x).Domain()
	t.Points = append(t.Points, Point{x, offset})
	if !ok || offset.table == nil {
		t.Allowed = t.Allowed.Intersect(problem.SetOf(engine.Domain(domain)).Shifted(-offset.Least))
		return ok
	}
	return f.addAll([]difference{
		{from: none, to: x, lag: engine.Const(max(domain.Min(), -farthest))},
		{from: x, to: none, lag: engine.Const(-min(domain.Max(), farthest))},
	})
}

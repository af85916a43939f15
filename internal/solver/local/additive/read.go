package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

const (
	widestDomain = 1 << 10 // a variable with more values is a quantity rather than a choice
	mostOptions  = 1 << 20
	mostSteps    = 1 << 23 // terms visited and entries written, which bounds the time and the memory of reading
	// LeastCoverage is the share of a model that must fit the form for a search of the form to say much about it.
	LeastCoverage = 0.5
)

type reader struct {
	*Form
	inspector structure.Inspector
	steps     int
	unaries   map[ls.Term]unary
	inverses  map[ls.Term]map[int][]int32 // of unaries
}

// Read returns the form of a model under a plan that keeps nothing true. It returns nil if the model has no goal,
// is too large, or fits too little.
func Read(m *ls.Model, loose *structure.Plan) *Form {
	if len(m.Goals()) == 0 || len(loose.Leaders) == 0 {
		return nil
	}
	r := &reader{Form: &Form{Coverage: 1, TalliedCoverage: 1}, inspector: structure.Inspect(m), unaries: map[ls.Term]unary{}}
	r.inverses = map[ls.Term]map[int][]int32{}
	if !r.number(loose) || !r.readGoal(m.Goals()[0].Loss()) || !r.readConstraints(loose.Constraints) || r.spent() {
		return nil
	}
	r.mergeRows()
	r.fillColumns()
	return r.Form
}

func (r *reader) spent() bool { return r.steps > mostSteps }

func (r *reader) number(plan *structure.Plan) bool {
	options := 0
	for _, index := range plan.Leaders {
		size := r.inspector.Var(index).Domain().Size()
		options += size
		if size > widestDomain || options > mostOptions {
			return false
		}
	}
	r.places, r.Owner, r.Cost = slices.Repeat([]int32{-1}, plan.Size), make([]int32, 0, options), make([]int, options)
	for x, index := range plan.Leaders {
		domain, first := r.inspector.Var(index).Domain(), len(r.Owner)
		for range domain.Size() {
			r.Owner = append(r.Owner, int32(x))
		}
		r.places[index] = int32(x)
		r.Vars = append(r.Vars, Variable{index, domain, int32(first), int32(len(r.Owner))})
	}
	return true
}

// fits reports whether enough of some things have been read, if so many are left.
func fits(left, all int) bool { return float64(all-left) >= LeastCoverage*float64(all) }

func (r *reader) noteCoverage(left, restated, all int) {
	r.Coverage = min(r.Coverage, 1-float64(left)/float64(max(all, 1)))
	r.TalliedCoverage = min(r.TalliedCoverage, 1-float64(left-restated)/float64(max(all, 1)))
}

func (r *reader) readConstraints(constraints []structure.Constraint) bool {
	opaque := 0 // rules that even a tactic which knows automata and tallies cannot read
	for _, c := range constraints {
		rows, ok := r.rowsOf(c.Term, 0)
		demand := problem.Demand(c.Term)
		r.notePlaces(demand, ok)
		if ok {
			for _, row := range rows {
				row.Hard = true
				r.Rows = append(r.Rows, row)
			}
			continue
		}
		tally, isTally := r.tallyOf(demand)
		if isTally {
			tally.Rule, tally.Hard = len(r.Rules), true
			r.Tallies = append(r.Tallies, tally)
		} else if _, isRegular := demand.(problem.Regular[ls.Term]); !isRegular {
			opaque++
		}
		r.Rules = append(r.Rules, c.Term)
		if r.spent() || opaque > 1 && !fits(opaque, len(constraints)) {
			return false
		}
	}
	r.noteCoverage(len(r.Rules), len(r.Rules)-len(r.opaqueRules()), len(constraints))
	return true
}

// mergeRows drops the rows that always hold, and joins those that bound one activity from both sides.
func (r *reader) mergeRows() {
	const multiplier = 0x9e3779b97f4a7c15
	latest := map[uint64]int{}
	merged := r.Rows[:0]
	for _, row := range r.Rows {
		if row.alwaysHolds() {
			continue
		}
		hash := uint64(engine.Bit(row.Hard))
		for _, e := range row.Entries {
			hash = (hash+uint64(e.At)<<20+uint64(e.Coef))*multiplier + 1
		}
		if at, seen := latest[hash]; !seen || !merged[at].absorb(row) {
			latest[hash], merged = len(merged), append(merged, row)
		}
	}
	r.Rows = merged
}

func (r *Row) absorb(other Row) bool {
	switch {
	case r.Hard != other.Hard || r.Charge+other.Charge > 0 || !slices.Equal(r.Entries, other.Entries):
		return false
	case max(r.Least, other.Least) > min(r.Most, other.Most):
		return false
	case r.Hard:
		r.Least, r.Most = max(r.Least, other.Least), min(r.Most, other.Most)
	case r.Least == -Unbounded && other.Most == Unbounded:
		r.Least, r.Under = other.Least, other.Under
	case r.Most == Unbounded && other.Least == -Unbounded:
		r.Most, r.Over = other.Most, other.Over
	default:
		return false
	}
	return true
}

func (r *reader) fillColumns() {
	counts, total := make([]int, len(r.Owner)), 0
	for _, row := range r.Rows {
		total += len(row.Entries)
		for _, e := range row.Entries {
			counts[e.At]++
		}
	}
	cells := make([]Entry, total)
	r.Columns = make([][]Entry, len(r.Owner))
	for option, count := range counts {
		r.Columns[option], cells = cells[:0:count], cells[count:]
	}
	for i, row := range r.Rows {
		for _, e := range row.Entries {
			r.Columns[e.At] = append(r.Columns[e.At], Entry{int32(i), e.Coef})
		}
	}
}

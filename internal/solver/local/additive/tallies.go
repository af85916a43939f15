package additive

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Tally is a row whose activity also counts events. A hard one restates Rules[Rule].
type Tally struct {
	Row
	Rule   int
	Events []Event
}

// Event adds Coef to a tally while its row is within bounds.
type Event struct {
	Row
	Coef int
}

// Remainder returns a form with the same options and costs, but no rows. Its rest is what no tally or place restates.
func (f *Form) Remainder() *Form {
	return &Form{
		Vars: f.Vars, Owner: f.Owner, Cost: f.Cost, Constant: f.Constant, Columns: make([][]Entry, len(f.Owner)),
		Rules: f.opaqueRules(), RestLoss: f.opaqueLoss, places: f.places,
	}
}

func (f *Form) opaqueRules() (rules []ls.Term) {
	restated := make([]bool, len(f.Rules))
	for _, tally := range f.Tallies {
		restated[tally.Rule] = true
	}
	if f.Places != nil && f.Places.Rule >= 0 {
		restated[f.Places.Rule] = true
	}
	for i, rule := range f.Rules {
		if !restated[i] {
			rules = append(rules, rule)
		}
	}
	return rules
}

// tallyOf reads a linear relation in which some terms are the truths of single rows, or numbers of distinct values.
func (r *reader) tallyOf(form problem.Form[ls.Term]) (Tally, bool) {
	f, ok := form.(problem.Linear[ls.Term])
	if !ok || f.Comparison == problem.Unequal {
		return Tally{}, false
	}
	var s sum
	for i, t := range f.Vars {
		r.add(&s, t, f.Coefs[i])
	}
	tally := Tally{Row: r.bound(s, leastOf(f), f.Bound)}
	for _, part := range s.others {
		rows, ok := r.rowsOfEvents(part.Term)
		if !ok {
			return Tally{}, false
		}
		for _, row := range rows {
			tally.Events = append(tally.Events, Event{row, part.Coef})
		}
	}
	return tally, true
}

// rowsOfEvents returns rows of which as many are within their bounds as the value of t says.
func (r *reader) rowsOfEvents(t ls.Term) (rows []Row, ok bool) {
	if engine.KindOf(t) != engine.Expression {
		return nil, false
	}
	if f, isNValue := problem.Describe(t).(problem.NValue[ls.Term]); isNValue {
		counts, ok := r.loads(f.Vars, nil)
		for _, value := range counts.values() {
			rows = append(rows, r.bound(counts[value], 1, Unbounded))
		}
		return rows, ok
	}
	rows, ok = r.rowsOfTruth(t, 0)
	return rows, ok && len(rows) == 1
}

// addPaidTally reads a constraint whose degree is a term of the goal.
func (r *reader) addPaidTally(part engine.Part) bool {
	if engine.KindOf(part.Term) != engine.Constraint || part.Coef < 0 {
		return false
	}
	_, most := part.Term.Bounds()
	form := problem.Describe(part.Term)
	if most == 1 {
		form = problem.Demand(part.Term)
	}
	tally, ok := r.tallyOf(form)
	if !ok {
		return false
	}
	if most == 1 {
		tally.Charge = part.Coef
	} else {
		tally.Under, tally.Over = part.Coef, part.Coef
	}
	r.PaidTallies = append(r.PaidTallies, tally)
	return true
}

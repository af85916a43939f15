package heuristics

import (
	"fmt"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/portfolio"
)

// stepwise runs a tactic that changes one variable at a time.
func stepwise[T tactic.Tactic](w *Walk, name string, origin moves.Origin, build func(*tactic.SearchState) T) error {
	return w.play(name, func(s *portfolio.Survey) ([]portfolio.Entry, error) {
		if len(s.Loose.Constraints) == 0 && len(w.model.Goals()) > 0 {
			return nil, fmt.Errorf("%s does not apply: it follows violated constraints, and this model has only an objective; "+
				"use tabu, guided, annealing or auto", name)
		}
		return []portfolio.Entry{{Plan: s.Loose, Origin: origin, Share: 1, New: func(g *tactic.SearchState) tactic.Tactic { return build(g) }}}, nil
	})
}

// MinConflict gives the variable with the most blame its best value. After a step that does not improve, it takes any
// variable with blame, and once in fifty times gives that a random value. While the assignment is feasible it lowers the
// objective, at times by breaking a constraint. Like [ConstraintDirected] and [Walser], it needs required constraints.
func MinConflict(w *Walk) error {
	return stepwise(w, "min-conflict", moves.Random, tactic.NewMinConflict)
}

// ConstraintDirected picks a violated constraint, its variable with the most blame, and the value that is best for
// that constraint. It makes the move unless the whole system loses, and then one time in ten.
func ConstraintDirected(w *Walk) error {
	return stepwise(w, "constraint-directed", moves.Random, tactic.NewDirected)
}

// Walser is the integer search WSAT(OIP), made for 0-1 and integer linear models. It picks a violated constraint, and
// of the moves that ease it the best for the whole system, preferring variables that have not moved for long.
func Walser(w *Walk) error { return stepwise(w, "walser", moves.Low, tactic.NewWalser) }

// Guided is guided local search. At each local minimum it raises the weights of the violated constraints or,
// if there is none, penalises the assignment that has the most blame for the objective.
func Guided(w *Walk) error {
	return w.play("guided", func(s *portfolio.Survey) ([]portfolio.Entry, error) {
		build := func(g *tactic.SearchState) tactic.Tactic { return tactic.NewGuided(g) }
		return []portfolio.Entry{{Plan: s.Natural, Weighted: true, Share: 1, New: build}}, nil
	})
}

// Weighting lets variables of violated constraints jump to their best values, and raises the weights of those
// constraints where no jump helps. While the assignment is feasible, the weight of the objective rises instead.
func Weighting(w *Walk) error {
	return w.play("weighting", func(s *portfolio.Survey) ([]portfolio.Entry, error) { return s.Weighting(), nil })
}

// Tabu returns adaptive tabu search. With neighbourhoods, each step takes the best of a sample of their moves.
// Without, it takes turns between scanning the variable with the most blame and scanning all that have any.
func Tabu(neighbourhoods ...Neighbourhood) Search {
	return over("tabu", neighbourhoods, (*portfolio.Survey).Tabu, func(g *tactic.SearchState, source tactic.Source) tactic.Tactic {
		search := tactic.NewTabuSearch(g)
		search.Propose = source.Propose
		return search
	})
}

// Annealing returns simulated annealing in rounds of growing length, at temperatures that it finds for itself.
// Without neighbourhoods, it uses those that suit the model's structure.
func Annealing(neighbourhoods ...Neighbourhood) Search {
	return over("annealing", neighbourhoods, func(s *portfolio.Survey) []portfolio.Entry { return []portfolio.Entry{s.Annealing()} },
		func(g *tactic.SearchState, source tactic.Source) tactic.Tactic { return tactic.NewAnnealing(g, source) })
}

// LateAcceptance returns late acceptance hill climbing, whose memory grows each time that it settles.
// Without neighbourhoods, it uses those that suit the model's structure.
func LateAcceptance(neighbourhoods ...Neighbourhood) Search {
	return over("late-acceptance", neighbourhoods, func(s *portfolio.Survey) []portfolio.Entry { return []portfolio.Entry{s.LateAcceptance()} },
		func(g *tactic.SearchState, source tactic.Source) tactic.Tactic {
			return tactic.NewLateAcceptance(g, source)
		})
}

// over returns a search with the given neighbourhoods, or with the usual entries if there are none.
func over(
	name string, list []Neighbourhood,
	usual func(*portfolio.Survey) []portfolio.Entry, build func(*tactic.SearchState, tactic.Source) tactic.Tactic,
) Search {
	all := Union(list...)
	return func(w *Walk) error {
		if len(list) == 0 {
			return w.play(name, func(s *portfolio.Survey) ([]portfolio.Entry, error) { return usual(s), nil })
		}
		return w.play(&all, func(s *portfolio.Survey) ([]portfolio.Entry, error) {
			return []portfolio.Entry{{Plan: s.Loose, Opening: s.Kept, Share: 1, New: func(g *tactic.SearchState) tactic.Tactic {
				return build(g, &source{walk: w, state: g, draw: all.bound(g)})
			}}}, nil
		})
	}
}

package heuristics

import "errors"

var errNoSearch = errors.New("a search is nil; check the error of the call that made it")

// Restarts returns a search that starts another one afresh after every so many steps. With 0 steps, the runs
// last 1, 1, 2, 1, 1, 2, 4 and so on times ten steps for each variable, which suits any model within a small factor.
func Restarts(search Search, steps int) Search {
	return func(w *Walk) error {
		if steps < 0 {
			return errors.New("the number of steps between restarts is negative; give a positive one, or 0 to let it grow")
		}
		unit := max(100, 10*len(w.model.Variables()))
		for round, factor := 1, 1; ; round, factor = nextLuby(round, factor) {
			first, length := w.iteration, steps
			if steps == 0 {
				length = factor * unit
			}
			// A search that takes no step would take none the next time either.
			if err := w.Within(length, search); err != nil || w.iteration == first || w.Stopped() || w.iteration >= w.until {
				return err
			}
		}
	}
}

func nextLuby(round, factor int) (int, int) {
	if round&-round == factor {
		return round + 1, 1
	}
	return round, 2 * factor
}

// FromHere returns a search that runs another one from the assignment that it finds, in place of that search's own start.
func FromHere(search Search) Search {
	return func(w *Walk) error {
		if search == nil {
			return errNoSearch
		}
		w.start, w.wholeStart = w.model.Save(), true
		return search(w)
	}
}

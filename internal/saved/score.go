package saved

import (
	"encoding/json"

	"github.com/lslua/lslua/ls"
)

// Score is the quality of a solution.
type Score struct {
	Violations int
	Objectives []int
}

// ScoreOf works out the score of a solution, and leaves the model as it is.
func ScoreOf(model *ls.Model, solution *ls.Solution) (Score, error) {
	clone := model.Clone()
	for _, x := range clone.Variables() {
		x.Unpin()
	}
	clone.Restore(solution)
	return score(clone), clone.Err()
}

// Beats reports whether s is strictly better than other.
func (s Score) Beats(other Score, goals []ls.Goal) bool {
	if s.Violations != other.Violations {
		return s.Violations < other.Violations
	}
	for level := range min(len(goals), len(s.Objectives), len(other.Objectives)) {
		if a, b := s.Objectives[level], other.Objectives[level]; a != b {
			return (a > b) == goals[level].Maximize
		}
	}
	return false
}

// Status is the word for the score in saved files and in the command's output.
func (s Score) Status() string {
	if s.Violations == 0 {
		return "feasible"
	}
	return "unsolved"
}

// Numbers is the part of a score that saved files and --json lines have in common.
type Numbers struct {
	Violations int `json:"violations"`
	// Objective is the first level, and Objectives has all if there are several.
	Objective  *json.Number  `json:"objective"`
	Objectives []json.Number `json:"objectives,omitempty"`
}

// Numbers places the decimal points.
func (s Score) Numbers(goals []ls.Goal) Numbers {
	n := Numbers{Violations: s.Violations}
	var levels []json.Number
	for level, v := range s.Objectives {
		levels = append(levels, json.Number(goals[level].Format(v)))
	}
	if len(levels) > 0 {
		n.Objective = &levels[0]
	}
	if len(levels) > 1 {
		n.Objectives = levels
	}
	return n
}

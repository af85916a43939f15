// Package savefile keeps solutions in files, in the format of the lslua command's --save and --start.
package savefile

import (
	"errors"
	"fmt"

	"github.com/lslua/lslua/internal/savefile"
	"github.com/lslua/lslua/ls"
)

// ErrChanged says that a file's variables fit the model, but that it was saved under other constraints or data.
var ErrChanged = errors.New("the model has changed")

// Write saves a solution of the model. Whatever goes wrong, the file is either as it was or complete.
// Write scores the solution on clones, so no other goroutine may be moving the model.
func Write(path string, model *ls.Model, solution *ls.Solution) error {
	score, err := savefile.ScoreOf(model, solution)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return savefile.Write(path, savefile.Record{
		Fingerprint: savefile.Fingerprint(model), Goals: model.Goals(), Score: score, Solution: solution,
	})
}

// Read returns the solution in a saved file, a line of --json output, or a JSON object of values by name.
// With an error that matches [ErrChanged] it returns the solution too, which may still make a good warm start.
func Read(path string, model *ls.Model) (*ls.Solution, error) {
	file, err := savefile.Read(path)
	if err != nil {
		return nil, err
	}
	solution, err := file.Solution(model)
	if err != nil {
		return nil, err
	}
	if message := file.Changed(func() string { return savefile.Fingerprint(model) }); message != "" {
		return solution, fmt.Errorf("%w: %s", ErrChanged, message)
	}
	return solution, nil
}

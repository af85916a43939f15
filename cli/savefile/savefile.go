// Package savefile keeps a solution in a file, as --save does, and reads it back for any later model.
// docs/solution-files.md describes the format. The package links no Lua.
package savefile

import (
	"errors"
	"fmt"

	"github.com/lslua/lslua/internal/saved"
	"github.com/lslua/lslua/ls"
)

// Write saves a whole solution of the model with its score. It replaces the file in one step, or leaves it as it was.
// No search may be running on the model.
func Write(path string, model *ls.Model, solution *ls.Solution) error {
	if model == nil || solution == nil {
		return errors.New("saving needs a model and a solution, but one is nil; check the error of the call that made it")
	}
	whole, fit := model.Adapt(solution)
	if fit.Missing+len(fit.Dropped) > 0 {
		return fmt.Errorf("cannot save to %s: this is no whole solution of the model; json.Marshal writes any other\n%v", path, fit)
	}
	score, err := saved.ScoreOf(model, whole)
	if err != nil {
		return err
	}
	return saved.Write(path, saved.Record{Fingerprint: saved.Fingerprint(model), Model: model, Score: score, Solution: whole})
}

// Read reads a saved file, a line of --json output, or an object of values by name, however the text was saved.
// The solution belongs to no model yet: see [ls.Model.Adapt]. For a missing file, the error matches fs.ErrNotExist.
func Read(path string) (*ls.Solution, error) {
	file, err := saved.Read(path)
	if err != nil {
		return nil, err
	}
	return file.Solution, nil
}

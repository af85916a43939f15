package saved

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/ls"
)

// Keeper keeps the best solution that it is offered in a file. It never replaces a better solution of the same
// model, and sets aside whatever else the file held before.
type Keeper struct {
	Path string
	// Name says which model the solutions belong to, for messages.
	Name string
	// Notify hears what a user would not expect.
	Notify func(message string)

	fingerprint string
	goals       []ls.Goal
	held        *Score // of the file, if that is of this model
	inherited   bool   // the file is not ours yet
	stranger    bool   // the file is of no use to this model
	written     bool
}

// Use says which model the next solutions are of. No search may be running on it.
func (k *Keeper) Use(model *ls.Model, fingerprint string) {
	if fingerprint == k.fingerprint {
		return
	}
	k.fingerprint, k.goals, k.held, k.inherited, k.stranger = fingerprint, model.Goals(), nil, false, false
	if info, err := os.Stat(k.Path); k.written || err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return
	}
	k.stranger = true
	file, err := Read(k.Path)
	if err != nil || file.Fingerprint != fingerprint {
		return
	}
	if solution, err := file.Solution(model); err == nil {
		if score, err := ScoreOf(model, solution); err == nil {
			k.held, k.inherited, k.stranger = &score, true, false
		}
	}
}

// Offer saves a solution if it is better than the file's. A final one also replaces an equal one from before.
func (k *Keeper) Offer(solution *ls.Solution, score Score, seed uint64, final bool) error {
	if k.held != nil && !score.Beats(*k.held, k.goals) {
		if !final || !k.inherited || k.held.Beats(score, k.goals) {
			return nil
		}
	}
	if err := k.setAside(); err != nil {
		return err
	}
	if err := Write(k.Path, Record{k.Name, k.fingerprint, k.goals, score, &seed, solution}); err != nil {
		return err
	}
	k.held, k.inherited, k.written = &Score{score.Violations, slices.Clone(score.Objectives)}, false, true
	return nil
}

// Unbeaten reports whether the file still has a solution from before, since no offer was as good.
func (k *Keeper) Unbeaten() bool { return k.inherited }

func (k *Keeper) setAside() error {
	if !k.stranger {
		return nil
	}
	backup := k.Path + ".bak"
	for n := 2; ; n++ {
		if _, err := os.Lstat(backup); err != nil {
			break
		}
		backup = fmt.Sprintf("%s.bak%d", k.Path, n)
	}
	data, err := os.ReadFile(k.Path)
	if err == nil {
		err = atomicfile.Write(backup, data)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot set aside the old %s: %w", k.Path, err)
	}
	if k.stranger = false; err == nil {
		k.Notify(fmt.Sprintf("%s held something other than a solution of this model; that is now in %s", k.Path, backup))
	}
	return nil
}

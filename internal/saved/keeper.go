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
// model that its pins allow, and sets aside whatever else the file held before.
type Keeper struct {
	Path string
	// Name says which model the solutions belong to, for messages.
	Name string
	// Notify hears what a user would not expect.
	Notify func(message string)

	model       *ls.Model
	fingerprint string
	held        *ls.Solution // by the file, if that is of this model
	score       Score        // of held
	inherited   bool         // the file is not ours yet
	unwanted    string       // what the file holds, if that is of no use to this model
	written     bool
}

// Use says which model the next solutions are of, with its pins and parameters as they are now.
// No search may be running on it.
func (k *Keeper) Use(model *ls.Model, fingerprint string) {
	k.model = model
	if fingerprint != k.fingerprint {
		k.fingerprint = fingerprint
		k.inherit()
	} else if k.held != nil && slices.ContainsFunc(model.Declarations(), func(d ls.Declaration) bool { return d.Parameter }) {
		k.hold(k.held)
	}
	if k.held == nil || !slices.ContainsFunc(model.Variables(), k.breaksPin) {
		return
	}
	if k.inherited {
		k.unwanted = "a solution that this model's pins forbid"
	}
	k.held, k.inherited = nil, false
}

func (k *Keeper) breaksPin(x *ls.Var) bool {
	if !x.Pinned() {
		return false
	}
	v, _ := k.held.Value(x)
	return v != x.Value()
}

// inherit looks at what the file held before.
func (k *Keeper) inherit() {
	k.held, k.inherited, k.unwanted = nil, false, ""
	if info, err := os.Stat(k.Path); k.written || err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return
	}
	if file, err := Read(k.Path); err == nil && file.Fingerprint == k.fingerprint {
		if solution, err := file.Exact(k.model); err == nil {
			k.hold(solution)
		}
	}
	k.inherited = k.held != nil
	if !k.inherited {
		k.unwanted = "something other than a solution of this model"
	}
}

func (k *Keeper) hold(solution *ls.Solution) {
	k.held = nil
	if score, err := ScoreOf(k.model, solution); err == nil {
		k.held, k.score = solution, score
	}
}

// Offer saves a solution if it is better than the file's. A final one also replaces an equal one from before.
func (k *Keeper) Offer(solution *ls.Solution, score Score, seed uint64, final bool) error {
	if goals := k.model.Goals(); k.held != nil && !score.Beats(k.score, goals) {
		if !final || !k.inherited || k.score.Beats(score, goals) {
			return nil
		}
	}
	if err := k.setAside(); err != nil {
		return err
	}
	if err := Write(k.Path, Record{k.Name, k.fingerprint, k.model, score, &seed, solution}); err != nil {
		return err
	}
	k.held, k.score = solution.Clone(), Score{score.Violations, slices.Clone(score.Objectives)}
	k.inherited, k.written = false, true
	return nil
}

// Unbeaten reports whether the file still has a solution from before, since no offer was as good.
func (k *Keeper) Unbeaten() bool { return k.inherited }

func (k *Keeper) setAside() error {
	if k.unwanted == "" {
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
	if err == nil {
		k.Notify(fmt.Sprintf("%s held %s; that is now in %s", k.Path, k.unwanted, backup))
	}
	k.unwanted = ""
	return nil
}

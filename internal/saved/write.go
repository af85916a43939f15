// Package saved reads and writes solution files, which docs/solution-files.md describes.
package saved

import (
	"encoding/json"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/valuetree"
	"github.com/lslua/lslua/ls"
)

// Record is what a file holds.
type Record struct {
	// Name says which model the solution is of, for messages.
	Name, Fingerprint string
	Model             *ls.Model
	Score             Score
	// Seed is nil if no search is known to have found the solution.
	Seed     *uint64
	Solution *ls.Solution
}

// Write replaces the file in one step, or leaves it as it was.
func Write(path string, r Record) error {
	data, err := Encode(r)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

// Encode returns the text of the file.
func Encode(r Record) ([]byte, error) {
	data, err := json.Marshal(struct {
		Format      int    `json:"format"`
		Model       string `json:"model,omitempty"`
		Fingerprint string `json:"fingerprint"`
		Status      string `json:"status"`
		Numbers
		Seed     *uint64      `json:"seed,omitempty"`
		Solution *ls.Solution `json:"solution"`
	}{formatOf(r.Model), r.Name, r.Fingerprint, r.Score.Status(), r.Score.Numbers(r.Model.Goals()), r.Seed, r.Solution})
	return append(data, '\n'), err
}

// formatOf returns the first format that can hold a model's solutions, so that as many releases as possible read it.
func formatOf(model *ls.Model) int {
	for _, d := range model.Declarations() {
		vars := model.Named(d.Name)
		if d.Parameter || len(vars) == 0 {
			continue
		}
		b, _ := engine.BlockOf(vars[0].Term())
		if _, valueKeys := b.ValueKeys(); valueKeys != nil || b.Keyed() || b.Lists != nil {
			return valuetree.KeyedFormat
		}
	}
	return valuetree.PlainFormat
}

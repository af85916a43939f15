// Package saved reads and writes solution files, which docs/solution-files.md describes.
package saved

import (
	"encoding/json"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/ls"
)

// Format is the version that Write writes. Read takes it and every earlier one.
const Format = 1

// Record is what a file holds.
type Record struct {
	Model, Fingerprint string
	Goals              []ls.Goal
	Score              Score
	// Seed is nil if no search is known to have found the solution.
	Seed     *uint64
	Solution *ls.Solution
}

// Write replaces the file in one step, or leaves it as it was.
func Write(path string, r Record) error {
	data, err := json.Marshal(struct {
		Format      int    `json:"format"`
		Model       string `json:"model,omitempty"`
		Fingerprint string `json:"fingerprint"`
		Status      string `json:"status"`
		Numbers
		Seed     *uint64      `json:"seed,omitempty"`
		Solution *ls.Solution `json:"solution"`
	}{Format, r.Model, r.Fingerprint, r.Score.Status(), r.Score.Numbers(r.Goals), r.Seed, r.Solution})
	if err != nil {
		return err
	}
	return atomicfile.Write(path, append(data, '\n'))
}

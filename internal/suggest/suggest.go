// Package suggest finds what a mistyped name was meant to be.
package suggest

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

const longestWord = 200

// Nearest returns the candidate closest to word, or "" if none is close enough to be a likely typing mistake.
// Case, '_' and '-' are ignored, and the order of the candidates does not matter.
func Nearest(word string, candidates []string) string {
	typed := fold(word)
	if typed == "" || len(typed) > longestWord {
		return ""
	}
	best, bestDistance := "", 0
	for _, candidate := range candidates {
		distance, near := distance(typed, fold(candidate))
		if near && (best == "" || distance < bestDistance || distance == bestDistance && candidate < best) {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

// Hint returns `; did you mean "name"?` to end a message with, or "" if no candidate is near.
func Hint(word string, candidates []string) string {
	if nearest := Nearest(word, candidates); nearest != "" {
		return `; did you mean "` + nearest + `"?`
	}
	return ""
}

var separators = strings.NewReplacer("_", "", "-", "")

func fold(word string) string { return separators.Replace(strings.ToLower(word)) }

// distance counts edits, and says whether they are few for a word of this length.
func distance(typed, name string) (edits int, near bool) {
	if transposed(typed, name) {
		return 1, true
	}
	edits = levenshtein.ComputeDistance(typed, name)
	abbreviated := min(len(typed), len(name)) >= 3 && (strings.HasPrefix(name, typed) || strings.HasPrefix(typed, name))
	return edits, abbreviated || edits <= max(1, (max(len(typed), len(name))+1)/3)
}

// transposed reports whether exchanging two neighbouring letters turns a into b.
func transposed(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) - 1 {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// Package byhand has the searches of two samples written out for their one problem, with no engine.
// They are the baseline for what the engine's abstraction costs.
package byhand

import (
	"math"
	"math/rand/v2"
)

// lottery collects the candidates with the least score.
type lottery struct {
	least int
	ties  []int
}

func (l *lottery) reset() { l.least, l.ties = math.MaxInt, l.ties[:0] }

func (l *lottery) enter(candidate, score int) {
	if score > l.least {
		return
	}
	if score < l.least {
		l.least, l.ties = score, l.ties[:0]
	}
	l.ties = append(l.ties, candidate)
}

func (l *lottery) draw(rng *rand.Rand) int { return l.ties[rng.IntN(len(l.ties))] }

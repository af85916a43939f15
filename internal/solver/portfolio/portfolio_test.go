package portfolio

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/share"
	"github.com/lslua/lslua/ls"
)

// stub is a host whose best changes only when a test says so.
type stub struct {
	model *ls.Model
	score []int
	steps int
}

func (s *stub) Best() (*ls.Solution, []int) { return s.model.Save(), s.score }
func (s *stub) OwnBest() []int              { return s.score }
func (s *stub) Next() bool                  { s.steps--; return s.steps >= 0 }
func (s *stub) Spawn() *ls.Model            { return s.model.Clone() }
func (*stub) Clock() time.Duration          { return 0 }
func (*stub) Halted() bool                  { return false }
func (*stub) Record() bool                  { return false }
func (*stub) Use(*ls.Model)                 {}
func (*stub) Decides() bool                 { return true }
func (*stub) Optimal()                      {}
func (*stub) Infeasible(Conflict)           {}
func (*stub) Opened()                       {}
func (*stub) Aside(f func()) bool           { f(); return true }

type stepFunc func()

func (f stepFunc) Step() { f() }
func (stepFunc) Begin()  {}

func TestMoreTimeGoesToWhatWorks(t *testing.T) {
	m := builder.New()
	x := m.Var("x", ls.Range(0, 100))
	m.Require(x.Le(-1))
	model, err := m.Close()
	require.NoError(t, err)
	host, survey := &stub{model: model, score: []int{1 << 20}, steps: 1000}, NewSurvey(model)

	var turns [3]int
	entry := func(i, value, gain int) Entry {
		return Entry{Plan: survey.Loose, Share: 1, New: func(g *tactic.SearchState) tactic.Tactic {
			return stepFunc(func() {
				g.Model.Var(x).Set(value)
				turns[i], g.Work, host.score[0] = turns[i]+1, g.Work+share.TurnWork, host.score[0]-gain
			})
		}}
	}
	const far, level, improving = 0, 1, 2
	require.True(t, New(host, survey, []Entry{entry(far, 100, 0), entry(level, 0, 0), entry(improving, 0, 1)}, false).Run(nil))
	assert.Greater(t, turns[improving], 3*turns[level])
	assert.Greater(t, turns[level], 5*turns[far])
	assert.Greater(t, turns[far], 5, "no tactic is given up")
}

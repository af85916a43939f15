package heuristics

import (
	"errors"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Move is a change to several variables that a neighbourhood is putting together. The model has not made it yet.
// Its methods take the variables of the model or of any clone.
type Move struct {
	model *ls.Model
	draft moves.Draft
}

func (m *Move) own(x *ls.Var) *ls.Var {
	if x != nil && x.Model() != m.model {
		x = m.model.Var(x)
	}
	if x == nil {
		m.model.Fail(errors.New("a move names something that is not a variable of this model"))
	}
	return x
}

// Set gives x a value, in place of any that the move has for it.
func (m *Move) Set(x *ls.Var, v int) {
	if x = m.own(x); x != nil {
		m.draft.Set(x, v)
	}
}

// Value returns the value that x would have after the move.
func (m *Move) Value(x *ls.Var) int {
	if x = m.own(x); x != nil {
		return m.draft.Value(x)
	}
	return 0
}

// allowed drops what changes nothing, and reports whether domains and pins allow the rest.
func (m *Move) allowed() bool {
	m.draft.Prune()
	for i, x := range m.draft.Vars {
		if !x.Movable() || !x.Allows(m.draft.Values[i]) {
			return false
		}
	}
	return true
}

// source feeds a tactic from a neighbourhood.
type source struct {
	walk     *Walk
	state    *tactic.SearchState
	draw     draw
	move     Move
	failures int
}

func (*source) Reward() {}

func (s *source) Propose(out *moves.Move) bool {
	s.move.model = s.state.Model
	s.move.draft.Clear()
	s.state.Work += 4
	if s.draw(&s.move) && s.move.allowed() && len(s.move.draft.Vars) > 0 {
		s.failures = 0
		out.Copy(&s.move.draft.Move)
		return true
	}
	if s.failures++; s.failures == 10000+100*s.state.Plan.Size {
		s.walk.giveUp()
	}
	return false
}

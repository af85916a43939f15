package heuristics

import (
	"sync"

	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// autoKey is the key of Auto's portfolio. It alone searches the normal form and pins the givens, since the moves that
// users choose for the other searches are meant for their own terms, and may need a start that has the givens elsewhere.
type autoKey struct{}

// study is the wording that a portfolio searches, and what is known of it.
type study struct {
	form   *normal.Form
	survey *portfolio.Survey
}

// study looks into a snapshot of the walk's model. Walks that borrow one model do so only once.
// It also returns the model of the form that this took, if it took one.
func (w *Walk) study(key any, snapshot *ls.Model) (study, *ls.Model) {
	if _, auto := key.(autoKey); !auto {
		form := normal.Written(snapshot)
		m := form.Compile()
		return study{form, portfolio.NewSurvey(m)}, m
	}
	if !w.borrowed {
		return studyForAuto(snapshot, nil)
	}
	return w.team.study.of(snapshot, w.team.source)
}

func studyForAuto(snapshot *ls.Model, source *portfolio.Source) (study, *ls.Model) {
	form := normal.Of(snapshot, source == nil) // a front end reads and sets the variables itself
	m := form.Compile()
	return study{form, portfolio.NewFullSurvey(m, form, source)}, m
}

// sharedStudy is made by the first walk that needs it.
type sharedStudy struct {
	once  sync.Once
	study study
	fault any // what making it panicked with
}

func (s *sharedStudy) of(snapshot *ls.Model, source *portfolio.Source) (_ study, m *ls.Model) {
	s.once.Do(func() {
		defer func() { s.fault = recover() }()
		s.study, m = studyForAuto(snapshot, source)
	})
	if s.fault != nil {
		panic(s.fault)
	}
	return s.study, m
}

package cluster

import (
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/internal/saved"
	"github.com/lslua/lslua/ls"
)

// peers is a job as a search sees it. It implements [exchange.Job].
type peers struct {
	job    *Job
	series *series // nil unless the search is one of several runs
}

func (p peers) Apart() bool { return p.series != nil }

func (p peers) Enter(subject exchange.Subject, search exchange.Search) (exchange.Member, error) {
	return p.job.enter(subject, search, p.series)
}

func (p peers) Join(model *ls.Model, walks int, run exchange.Run) (exchange.Member, error) {
	// A value may grow by its digits, or by a longer key.
	const slack, slackEach, growth = 1 << 20, 24, 4
	s := modelSearch{run, saved.Record{Name: p.job.options.Title, Fingerprint: saved.Fingerprint(model), Model: model}}
	sample, err := model.Save().MarshalJSON()
	if err != nil {
		return nil, err
	}
	return p.Enter(exchange.Subject{
		Fingerprint: s.file.Fingerprint + "-" + givens(model), Goals: model.Goals(), Walks: walks,
		LargestFile: slack + slackEach*len(model.Variables()) + growth*len(sample),
	}, s)
}

// givens sums up what a solution file's fingerprint leaves out, though scores and proofs depend on it:
// the names of the variables, the pins, the parameters, the direction of each goal, and the rest of the data.
func givens(model *ls.Model) string {
	hash := sha256.New()
	for _, d := range model.Declarations() {
		fmt.Fprintf(hash, "%q %v\n", d.Name, d.Shape)
		for i, x := range model.Named(d.Name) {
			if d.Parameter || x.Pinned() {
				fmt.Fprintln(hash, i, x.Value())
			}
		}
	}
	for _, goal := range model.Goals() {
		fmt.Fprintln(hash, goal.Maximize, goal.Decimals)
	}
	fmt.Fprintln(hash, content(model))
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// modelSearch turns the solutions of a run into solution files, and back. It implements [exchange.Search].
// Of the model it reads only the description, since the run moves the rest.
type modelSearch struct {
	exchange.Run
	file saved.Record // without a solution
}

func (s modelSearch) Progress() exchange.Progress[exchange.File] {
	p := s.Run.Progress()
	return exchange.Progress[exchange.File]{Score: p.Score, Iterations: p.Iterations, Best: func() ([]byte, error) {
		file := s.file
		file.Solution, file.Score = p.Best, saved.Score{Violations: p.Score[0]}
		for level, goal := range file.Model.Goals() {
			file.Score.Objectives = append(file.Score.Objectives, signed(p.Score[1+level], goal.Maximize))
		}
		return saved.Encode(file)
	}}
}

func (s modelSearch) Take(data []byte) ([]int, error) {
	file, err := saved.Parse("its file", string(data))
	if err != nil {
		return nil, err
	}
	if file.Fingerprint != s.file.Fingerprint {
		return nil, errors.New("it is not of this model")
	}
	solution, err := file.Exact(s.file.Model)
	if err != nil {
		return nil, err
	}
	return s.Run.Take(solution)
}

// signed turns a goal's value into its place in a score, and back.
func signed(value int, maximize bool) int {
	if maximize {
		return -value
	}
	return value
}

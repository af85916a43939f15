package flatzinc

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/lslua/lslua/flatzinc/internal/lower"
	"github.com/lslua/lslua/flatzinc/internal/verify"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

const anotherMember = "another member"

// share is a run's part in a job. It implements [exchange.Search].
//
// Members need not have the same local-search model, which depends on how far propagation came in its time.
// So they exchange solutions of the presolved problem, and check them against the file.
type share struct {
	*run
	member      exchange.Member
	fingerprint string
	taken       atomic.Pointer[[]int] // the best solution from another member
	news        chan struct{}         // says that taken has changed
	local       atomic.Pointer[relay] // nil until the solver's run begins
}

// sharedFile is a solution as it travels. But for Values, it is a solution file of the output variables.
type sharedFile struct {
	Format      int            `json:"format"`
	Fingerprint string         `json:"fingerprint"`
	Status      string         `json:"status"`
	Violations  int            `json:"violations"`
	Objective   *int           `json:"objective"`
	Solution    map[string]any `json:"solution"`
	Values      []int          `json:"values"`
}

// join makes the run a member of the job that its options name, if they do. The function that it returns leaves again.
func (r *run) join(ctx context.Context) (leave func(), err error) {
	if r.options.Share == nil {
		return func() {}, nil
	}
	job, isJob := exchange.PeersOf(r.options.Share).(exchange.Job)
	switch {
	case !isJob || job.Apart():
		return nil, errors.New("the option Share must be what Share of a cluster.Job returns")
	case r.problem.Goal == problem.Satisfy && r.limit != 1:
		return nil, errors.New("a job ends at the first solution of a satisfaction problem, so it cannot list several; drop -a and -n, or --cluster")
	}
	s := &share{run: r, fingerprint: r.fingerprint(), news: make(chan struct{}, 1)}
	s.member, err = job.Enter(s.subject(), s)
	if err != nil {
		return nil, err
	}
	r.options.Seed += uint64(s.member.FirstWalk()) << 32 // clear of the seeds of later rounds
	r.peers = exchange.Option[heuristics.Option](s)
	s.member.CatchUp()
	stop := exchange.Following(ctx, s.member)
	return func() {
		stop()
		s.member.Leave(s.ending())
	}, nil
}

func (s *share) subject() exchange.Subject {
	const slack, bytesEach = 1 << 20, 24
	subject := exchange.Subject{Fingerprint: s.fingerprint, Walks: max(1, s.options.Threads), LargestFile: slack + bytesEach*len(s.problem.Domains)}
	for _, output := range s.source.Outputs {
		subject.LargestFile += len(output.Name) + bytesEach*(1+len(output.Vars))
	}
	if goal := s.problem.Goal; goal != problem.Satisfy {
		subject.Goals = []ls.Goal{{Maximize: goal == problem.Maximize}}
	}
	return subject
}

// ending returns why the job is over, if this member has found that out.
func (s *share) ending() exchange.Ending {
	s.mu.Lock()
	defer s.mu.Unlock()
	taken := s.taken.Load()
	switch o := s.outcome; {
	case o.Complete && o.Solutions == 0:
		return exchange.Infeasible
	case o.Complete && s.problem.Goal != problem.Satisfy:
		return exchange.Optimal
	case o.Solutions == 0 || taken != nil && slices.Equal(*taken, s.last):
		return ""
	case s.problem.Goal == problem.Satisfy:
		return exchange.Solved
	case s.target != nil && s.reaches(*s.target):
		return exchange.Target
	}
	return ""
}

func (s *share) score(values []int) []int {
	if s.problem.Goal == problem.Satisfy {
		return []int{0}
	}
	return []int{0, s.problem.Loss(values)}
}

// Progress has the last solution that was printed.
func (s *share) Progress() (progress exchange.Progress[exchange.File]) {
	if local := s.local.Load(); local != nil {
		progress.Iterations = local.run.Progress().Iterations
	}
	var values []int
	s.locked(func() { values = s.last })
	if values != nil {
		progress.Score, progress.Best = s.score(values), func() ([]byte, error) { return s.encode(values) }
	}
	return progress
}

func (s *share) encode(values []int) ([]byte, error) {
	file := sharedFile{Format: 1, Fingerprint: s.fingerprint, Status: "feasible", Solution: map[string]any{}, Values: values}
	if s.problem.Goal != problem.Satisfy {
		file.Objective = &values[s.problem.Objective]
	}
	own := lower.Values(s.source, s.problem, values)
	for _, output := range s.source.Outputs {
		list := make([]int, len(output.Vars))
		for i, x := range output.Vars {
			list[i] = own[x]
		}
		file.Solution[output.Name] = list
		if output.Indexes == nil {
			file.Solution[output.Name] = list[0]
		}
	}
	data, err := json.Marshal(file)
	return append(data, '\n'), err
}

// Take checks a solution against the file, and if it is better prints it and passes it on to the solver.
func (s *share) Take(data []byte) ([]int, error) {
	var file struct{ Values []int }
	if err := json.Unmarshal(data, &file); err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	values := file.Values
	if s.problem.Refuted || len(values) != len(s.problem.Domains) {
		return nil, errors.New("it is not of this model")
	}
	if err := verify.Solution(s.source, lower.Values(s.source, s.problem, values)); err != nil {
		return nil, err
	}
	wanted := false
	s.locked(func() { wanted = s.wants(s.problem.Loss(values)) })
	if wanted {
		s.Found(values, anotherMember)
		s.taken.Store(&values)
		select {
		case s.news <- struct{}{}:
		default:
		}
	}
	return s.score(values), nil
}

// End stops the run without a status line, since another member's proof cannot be checked here.
func (s *share) End() { s.locked(s.end) }

// Apart implements [exchange.Peers].
func (*share) Apart() bool { return false }

// Join implements [exchange.Peers], for the solver's run.
func (s *share) Join(_ *ls.Model, _ int, run exchange.Run) (exchange.Member, error) {
	local := &relay{s, run}
	s.local.Store(local)
	return local, nil
}

// relay passes the solutions of other members on to the solver's run. Those of the run go out by way of the printer.
type relay struct {
	share *share
	run   exchange.Run
}

func (r *relay) FirstWalk() int      { return r.share.member.FirstWalk() }
func (*relay) Leave(exchange.Ending) {}

func (r *relay) CatchUp() {
	values := r.share.taken.Load()
	if values == nil {
		return
	}
	hints := make([]problem.Hint, len(*values))
	for x, v := range *values {
		hints[x] = problem.Hint{Var: problem.Var(x), Value: v}
	}
	_, _ = r.run.Take(r.share.Start(hints)) // it is printed already, whatever the solver makes of it
}

func (r *relay) Follow(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-r.share.news:
			r.CatchUp()
		}
	}
}

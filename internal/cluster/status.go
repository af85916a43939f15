package cluster

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/ls"
)

// Status is how a job stands, in the words of its members: without the model, nothing of it can be checked.
type Status struct {
	Model string `json:"model"`
	// State is running, idle (no member is searching), stopped, or what ended the job: solved, target, optimal or infeasible.
	State string `json:"state"`
	// Best is nil until a member has handed in a solution.
	Best    *Score         `json:"best"`
	Members []MemberStatus `json:"members"`
	// Runs lists the seeds that [Job.Runs] has given out.
	Runs []RunStatus `json:"runs"`
}

// Score is the quality of a solution. The objectives have their decimal points.
type Score struct {
	Violations int           `json:"violations"`
	Objectives []json.Number `json:"objectives"`
}

// MemberStatus is a member's last heartbeat.
type MemberStatus struct {
	// Name has the host and the process.
	Name string `json:"name"`
	// State is searching, left, or lost once the heartbeats have ceased.
	State   string  `json:"state"`
	Threads int     `json:"threads"`
	Seconds float64 `json:"seconds"`
	// Iterations counts the steps of one walk, and Best is the best that the member has found or heard of.
	Iterations int    `json:"iterations"`
	Best       *Score `json:"best"`
	// Messages and Bytes count what it has sent and received.
	Messages uint64 `json:"messages"`
	Bytes    uint64 `json:"bytes"`
}

// RunStatus is one seed of [Job.Runs]. Until its run is done, it has only the Seed and the Member.
type RunStatus struct {
	Seed       uint64                `json:"seed"`
	Member     string                `json:"member"`
	Done       bool                  `json:"done"`
	StopReason heuristics.StopReason `json:"stop_reason"`
	Best       *Score                `json:"best"`
	Seconds    float64               `json:"seconds"`
	Iterations int                   `json:"iterations"`
}

const searching = "searching"

// Status returns how the job stands.
func (j *Job) Status() (Status, error) {
	var model modelRecord
	var best bestRecord
	var end endRecord
	for key, record := range map[string]any{modelKey: &model, bestKey: &best, endKey: &end} {
		e, err := j.get(key)
		if err != nil {
			return Status{}, err
		}
		if e.revision != 0 && !e.into(record) {
			j.warn("its %s record is damaged", key)
		}
	}
	members, err := j.members(model)
	if err != nil {
		return Status{}, err
	}
	status := Status{Model: model.Name, State: cmp.Or(string(end.Reason), "idle"), Best: model.score(best.Score), Members: members}
	if (end.Reason == "" || end.Reason == exchange.Target) && anySearching(members) {
		status.State = "running"
	}
	status.Runs, err = j.runs(model)
	return status, err
}

func anySearching(members []MemberStatus) bool {
	return slices.ContainsFunc(members, func(m MemberStatus) bool { return m.State == searching })
}

func (j *Job) members(model modelRecord) ([]MemberStatus, error) {
	// Heartbeats carry the server's time, which this machine's clock need not agree with.
	if err := j.put(clockKey, encode(0)); err != nil {
		return nil, err
	}
	now, err := j.get(clockKey)
	if err != nil {
		return nil, err
	}
	entries, err := j.list(memberPrefix)
	members := []MemberStatus{}
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		var r memberRecord
		state := searching
		switch e := entries[name]; {
		case !e.into(&r):
			continue
		case r.Left:
			state = "left"
		case now.written.Sub(e.written) > j.lease():
			state = "lost"
		}
		members = append(members, MemberStatus{name, state, r.Walks, r.Seconds, r.Iterations, model.score(r.Score), r.Messages, r.Bytes})
	}
	return members, err
}

func (j *Job) runs(model modelRecord) ([]RunStatus, error) {
	entries, err := j.list(seedPrefix)
	runs := []RunStatus{}
	for key, e := range entries {
		var r seedRecord
		seed, invalid := strconv.ParseUint(key, 10, 64)
		if invalid != nil || !e.into(&r) || r.Member == "" {
			continue
		}
		run := RunStatus{Seed: seed, Member: r.Member, Done: r.Done, StopReason: r.StopReason, Seconds: r.Seconds, Iterations: r.Iterations}
		if r.Done {
			run.Best = model.format(r.Violations, r.Objectives)
		}
		runs = append(runs, run)
	}
	slices.SortFunc(runs, func(a, b RunStatus) int { return cmp.Compare(a.Seed, b.Seed) })
	return runs, err
}

// score returns a score as people read it, or nil if it is none of this model.
func (m modelRecord) score(score []int) *Score {
	if len(score) != 1+len(m.Goals) {
		return nil
	}
	var objectives []int
	for level, goal := range m.Goals {
		objectives = append(objectives, signed(score[1+level], goal.Maximize))
	}
	return m.format(score[0], objectives)
}

func (m modelRecord) format(violations int, objectives []int) *Score {
	const mostDecimals = 18
	s := &Score{Violations: violations, Objectives: []json.Number{}}
	for level, value := range objectives[:min(len(objectives), len(m.Goals))] {
		goal := ls.Goal{Decimals: min(max(m.Goals[level].Decimals, 0), mostDecimals)}
		s.Objectives = append(s.Objectives, json.Number(goal.Format(value)))
	}
	return s
}

// Best returns the job's best solution as a solution file. It checks that the file is whole, but cannot score it.
func (j *Job) Best() (file []byte, err error) {
	const largest = 1 << 30
	err = rereading(func() error {
		e, err := j.get(bestKey)
		if err != nil {
			return err
		}
		if e.revision == 0 {
			return fmt.Errorf("job %s has no solution yet", j.name)
		}
		var best bestRecord
		e.into(&best) // or it stays without an ID, which counts as damage
		file, err = j.download(best, e.revision, largest)
		if err == nil && !json.Valid(file) {
			return damage{errors.New("it is no solution file")}
		}
		return err
	})
	if _, damaged := errors.AsType[damage](err); damaged {
		return nil, fmt.Errorf("cannot use the best solution of job %s: %w; the next member to search will replace it", j.name, err)
	}
	return file, err
}

// Stop ends the search of every member, and of any that joins later. The best solution stays.
func (j *Job) Stop() error { return j.declare(endRecord{Reason: exchange.Stopped}) }

// Delete stops the job, and removes it from the server with its solution.
// It first waits for the members to leave or be lost, since one that is searching would found the job again.
func (j *Job) Delete() error {
	if err := j.Stop(); err != nil {
		return err
	}
	for deadline := time.Now().Add(j.lease() + j.beat); time.Now().Before(deadline); time.Sleep(j.beat / 20) {
		members, err := j.members(modelRecord{})
		if err != nil {
			return err
		}
		if !anySearching(members) {
			break
		}
	}
	defer j.detach()
	j.founds.Store(false)
	return j.js.DeleteKeyValue(context.Background(), j.bucketName())
}

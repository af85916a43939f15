package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/internal/cluster"
)

// launcher starts one lslua command in its several forms.
type launcher struct {
	line []string
	url  string
	jobs int
}

// run returns the time that one process has searched. It is an error if that did not reach its aim.
func (l *launcher) run(ctx context.Context, seed, threads int, flags ...string) (seconds float64, err error) {
	own := []string{"--json", "--quiet", "--seed", fmt.Sprint(seed), "--threads", fmt.Sprint(threads)}
	command := exec.CommandContext(ctx, l.line[0], slices.Concat(l.line[1:], own, flags)...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	var outcome struct {
		StopReason string  `json:"stop_reason"`
		Seconds    float64 `json:"search_seconds"`
	}
	if err == nil {
		err = json.Unmarshal(out, &outcome)
	}
	if err == nil && !slices.Contains([]string{"solved", "target", "optimal"}, outcome.StopReason) {
		err = fmt.Errorf("its stop reason is %s; give a target that it can reach, and enough time", outcome.StopReason)
	}
	if err != nil {
		return 0, fmt.Errorf("the run with seed %d: %w", seed, err)
	}
	return outcome.Seconds, nil
}

// job runs one-thread members on a new job, and returns the time from the start of the first to the exit of the last.
func (l *launcher) job(ctx context.Context, seed, members int) (seconds float64, _ []cluster.MemberStatus, err error) {
	l.jobs++
	name, errs, began := fmt.Sprint("scaling-", l.jobs), make([]error, members), time.Now()
	var running sync.WaitGroup
	for i := range members {
		running.Go(func() { _, errs[i] = l.run(ctx, seed, 1, "--cluster", l.url, "--job", name) })
	}
	running.Wait()
	seconds = time.Since(began).Seconds()
	if err := errors.Join(errs...); err != nil {
		return 0, nil, err
	}
	job, err := cluster.Open(l.url, name, cluster.Options{})
	if err != nil {
		return 0, nil, err
	}
	defer job.Close()
	status, err := job.Status()
	return seconds, status.Members, err
}

// lone returns the search times of single walks, of which it runs two at a time.
func (l *launcher) lone(ctx context.Context, count int) ([]float64, error) {
	times, errs := make([]float64, count), make([]error, count)
	var next atomic.Int64
	var running sync.WaitGroup
	for range 2 {
		running.Go(func() {
			for seed := int(next.Add(1)); seed <= count; seed = int(next.Add(1)) {
				times[seed-1], errs[seed-1] = l.run(ctx, seed, 1)
			}
		})
	}
	running.Wait()
	return times, errors.Join(errs...)
}

package luabind

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Host is what a program gives to a script. The zero value gives nothing, and sets no limit.
type Host struct {
	// Params are the values of ls.params. [Script.Run] refuses a key that the script never asks for,
	// unless KnownParams lists it.
	Params      map[string]string
	KnownParams []string
	// Args are the script's arguments: `...`, arg and ls.args.
	Args []string
	// Stdout receives what the script prints. If it is nil, that is dropped.
	Stdout io.Writer
	// Warnings receives a line for each doubt about the script or its data. If it is nil, that is standard error.
	Warnings io.Writer
	// Trusted gives the script os, io, the readers of data files, and the loading of code from files.
	Trusted bool
	// Modules holds Lua files that require finds, also for a script that is not trusted.
	Modules fs.FS

	// Seed is that of the script's random numbers and of its first search. Each later search takes the next.
	Seed uint64
	// Threads, unless 0, is the number of walks in each search. A bare loop always has one.
	Threads int
	// TimeLimit and Iterations, unless 0, bound all of a script's searches together. The time counts from the
	// first search. It also stops a script that goes on for as long, or for a second, without starting one.
	TimeLimit  time.Duration
	Iterations int
	// DefaultTime, unless nil or its result is 0, limits a search that has no other limit.
	// A bare loop is one that moves the model with no walk, until a condition of its own.
	DefaultTime func(model *ls.Model, bare bool) time.Duration

	// OnParam is called with each key of ls.params that the script asks for, from any of its threads.
	OnParam func(key string)
	// OnClose is called when a model has been closed. An error ends the script.
	OnClose func(model *ls.Model) error
	// Run, unless nil, stands in for [heuristics.Run] in each search of the script, a bare loop included, and for
	// [heuristics.Solve] where search is nil. It may add options, or run another search or none.
	Run func(ctx context.Context, model *ls.Model, search heuristics.Search, options ...heuristics.Option) (heuristics.Result, error)
}

// Outcome is what came of a script.
type Outcome struct {
	// Model is the one that was searched last. It is nil if the script made none, or if a function of one of its
	// constraints or objectives failed, and then there is no Result.
	Model *ls.Model
	// Result has the best solution of all searches on Model, and their iterations and times added up.
	Result heuristics.Result
	// Build is the time before the first search.
	Build time.Duration
	// Stopped tells that a limit or the context cut the script short, or that Host.Run replaced its bare loop.
	Stopped bool
}

// ErrStopped is the cause of the error for a script that a limit or the context stopped before it had a closed model.
var ErrStopped = errors.New("the script was stopped")

// shared returns a host whose output several Lua states can write to at once.
func (h Host) shared() *Host {
	if h.Stdout == nil {
		h.Stdout = io.Discard
	} else {
		h.Stdout = &lockedWriter{to: h.Stdout}
	}
	if h.Warnings == nil {
		h.Warnings = os.Stderr
	}
	h.Warnings = &onceWriter{to: h.Warnings, seen: map[string]bool{}}
	return &h
}

type lockedWriter struct {
	mu sync.Mutex
	to io.Writer
}

func (w *lockedWriter) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.to.Write(p)
}

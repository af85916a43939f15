package heuristics

import (
	"context"
	"errors"
	"runtime"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

var errInUse = errors.New("another goroutine is searching this model; give each goroutine its own copy, " +
	"made with Model.Clone before any of them starts")

// claim reserves a model for a run until release is called. A run within another on the same model shares its
// claim: it is on the same goroutine, or has a context that comes from the walk's.
func claim(ctx context.Context, model *ls.Model) (claimed context.Context, release func(), err error) {
	slot, own := &engine.Reveal(model).Run, &engine.RunClaim{Goroutine: goroutine()}
	for !slot.CompareAndSwap(nil, own) {
		switch other := slot.Load(); {
		case other == nil:
		case other.Goroutine == own.Goroutine || ctx.Value(other) != nil:
			return ctx, func() {}, nil
		default:
			return nil, nil, errInUse
		}
	}
	return context.WithValue(ctx, own, true), func() { slot.Store(nil) }, nil
}

// goroutine returns what tells the calling goroutine from others. Go offers it only in a stack trace.
func goroutine() string {
	var trace [40]byte
	header, _, _ := strings.Cut(string(trace[:runtime.Stack(trace[:], false)]), "[")
	return header
}

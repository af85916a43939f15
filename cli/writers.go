package cli

import (
	"fmt"
	"io"
	"sync"
)

// sticky is a writer that several walks may share, and that remembers its first error.
type sticky struct {
	mu  sync.Mutex
	w   io.Writer
	err error
}

func (s *sticky) Write(p []byte) (n int, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

func (s *sticky) failure() error {
	if s.err != nil {
		return fmt.Errorf("cannot write the result: %w", s.err)
	}
	return nil
}

// transcript keeps what a script prints. If it also passes that on, it keeps only enough for a report.
type transcript struct {
	live io.Writer
	mu   sync.Mutex
	text []byte
	// fresh says that the script has printed since its last search began.
	fresh bool
}

func (t *transcript) Write(p []byte) (int, error) {
	const enough = 64 << 10
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.fresh = true; t.live == nil || len(t.text) < enough {
		t.text = append(t.text, p...)
	}
	if t.live == nil {
		return len(p), nil
	}
	return t.live.Write(p)
}

func (t *transcript) mark() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.fresh = false
}

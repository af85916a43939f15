package luabind

import "sync"

// spares are copies of a state, in which parallel walks evaluate its functions while it is busy.
type spares struct {
	mu        sync.Mutex
	all, idle []*copier
	// retired tells that the script is over.
	retired bool
}

func (p *spares) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, spare := range p.all {
		spare.to.vm.Stop(ErrStopped)
	}
}

// takeSpare returns a copy of s for the caller alone.
func (s *state) takeSpare() *copier {
	p := &s.spares
	p.mu.Lock()
	if last := len(p.idle) - 1; last >= 0 {
		spare := p.idle[last]
		p.idle = p.idle[:last]
		p.mu.Unlock()
		return spare
	}
	p.mu.Unlock()
	spare := newCopier(s, newState(s.host, s.dir, 0))
	p.mu.Lock()
	defer p.mu.Unlock()
	p.all = append(p.all, spare)
	return spare
}

func (p *spares) put(spare *copier) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.retired {
		spare.to.vm.Release()
	}
	p.idle = append(p.idle, spare)
}

// retire releases what the idle spares hold. Any other is released when it is put back.
func (p *spares) retire() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.retired = true
	for _, spare := range p.idle {
		spare.to.vm.Release()
	}
}

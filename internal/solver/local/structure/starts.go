package structure

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine/sequence"
)

// CheckStarts returns an error if a search over plain variables has broken the pinned start of a list.
func (in Inspector) CheckStarts() error {
	state := in.State()
	if !state.HasStarts() {
		return nil
	}
	for _, p := range sequence.All(state.Space()) {
		hub, err := p.Bind(state)
		if err != nil {
			return err
		}
		if list, found := hub.Overtaken(); found {
			return fmt.Errorf("the search has put an item ahead of the pinned start of %s; use Solve, or the moves of lists", p.Block.ListName(int(list)))
		}
	}
	return nil
}

package engine

// Changes serves a [Listener] that deals with a whole move at once in Value, and changes nothing in a probe.
type Changes struct {
	// Old and Now hold each input as of the last commit, and as last noted.
	Old, Now []int
	noted    []int32
	listed   []bool
	taken    []int32 // by the last commit, and not yet copied to Old
}

// NewChanges starts from the current values of the inputs.
func NewChanges(s *State, in []Input) Changes {
	c := Changes{Old: make([]int, len(in)), Now: make([]int, len(in)), noted: make([]int32, 0, len(in)), listed: make([]bool, len(in))}
	for slot, input := range in {
		c.Old[slot], c.Now[slot] = s.At(input), s.At(input)
	}
	return c
}

// Note records the new value of a slot.
func (c *Changes) Note(s *State, slot, now int) {
	for _, done := range c.taken {
		c.Old[done] = c.Now[done]
	}
	c.taken = nil
	s.Set(&c.Now[slot], now)
	if !c.listed[slot] {
		c.listed[slot], c.noted = true, append(c.noted, int32(slot))
	}
}

// Take returns the slots where Now differs from Old. Value must call it once. All three are valid until it returns.
func (c *Changes) Take(s *State) []int32 {
	changed := c.noted[:0]
	for _, slot := range c.noted {
		if c.listed[slot] = false; c.Now[slot] != c.Old[slot] {
			changed = append(changed, slot)
		}
	}
	if c.noted = c.noted[:0]; !s.probing {
		c.taken = changed
	}
	return changed
}

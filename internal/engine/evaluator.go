package engine

// Evaluator computes one operation for any values of its arguments, apart from a model.
type Evaluator struct {
	op    Op
	state *State // nil until the first call, whose values are the first that the operation sees
	root  *Root
	ids   []int32
}

// NewEvaluator returns an evaluator of op.
func NewEvaluator(op Op) *Evaluator { return &Evaluator{op: op} }

// Value returns the operation's value, degree or cost. Each value must lie within the bounds of its argument.
// The error is that of a custom object.
func (e *Evaluator) Value(values []int) (int, error) {
	if e.state == nil {
		if err := e.compile(values); err != nil {
			return 0, err
		}
	}
	e.state.Commit(e.ids, values)
	return e.root.Value(), e.state.Err()
}

func (e *Evaluator) compile(values []int) error {
	var space Space
	args, err := space.Declare(Declaration{Name: "argument", Shape: []int{len(values)}, Domains: []Domain{Range(-Limit, Limit)}})
	if err != nil {
		return err
	}
	state := NewState(&space, true)
	state.trail = trail{} // which only probes need
	copy(state.value, values)
	roots, err := state.Roots(New(Objective, e.op, args, Bounds{-Limit, Limit}))
	if err != nil {
		return err
	}
	e.state, e.root = state, roots[0]
	for id := range values {
		e.ids = append(e.ids, int32(id))
	}
	return nil
}

package routing

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/engine/sequence"
)

// ended is the pace and the store of a run that is over.
type ended struct{ routes [][]int32 }

func (*ended) Halted() bool      { return true }
func (*ended) Spent() float64    { return 1 }
func (e *ended) Best() [][]int32 { return e.routes }

func (e *ended) Keep(changed []int32, route func(vehicle int32) []int32) {
	for _, k := range changed {
		e.routes[k] = append(e.routes[k][:0], route(k)...)
	}
}

func TestAHaltedConstructionPlacesTheRestAtOnce(t *testing.T) {
	const n = 4000 // finding each pair its place would take far more work
	x, y := make([]float64, n), make([]float64, n)
	for i := range x {
		x[i], y[i] = float64(i*7919%1009), float64(i*104729%997)
	}
	travel, err := sequence.NewPoints(x, y, 1, sequence.Nearest)
	require.NoError(t, err)
	p := &Problem{Vehicles: []Vehicle{{Travel: travel, Rate: 1, Range: Unlimited}}}
	for site := range int32(n) {
		p.Sites, p.Items = append(p.Sites, site), append(p.Items, Item{Partner: site ^ 1, Delivery: site%2 == 1, Owner: None})
	}
	p.Prepare()
	run := &ended{routes: make([][]int32, 1)}
	s := NewSearch(p, run, nil, run, 1)
	s.Begin(nil)
	assert.Len(t, run.routes[0], n)
	assert.True(t, s.mayDrive(0, run.routes[0]))
	assert.Less(t, s.Work, 1<<23)
}

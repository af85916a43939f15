package main

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResamplingCountsEveryDraw(t *testing.T) {
	// Of the four pairs of draws from 1 and 3, three have the least 1.
	assert.InDelta(t, 2/1.5, resampledGain([]float64{3, 1}, 2), 1e-9)
	assert.InDelta(t, 1, resampledGain([]float64{3, 1, 8}, 1), 1e-9)
}

func TestBothEstimatesFindAKnownGain(t *testing.T) {
	rng, times := rand.New(rand.NewPCG(1, 2)), make([]float64, 20000)
	for i := range times {
		times[i] = 0.1 + 2*rng.ExpFloat64()
	}
	const want = 2.1 / (0.1 + 2.0/64)
	assert.InEpsilon(t, want, resampledGain(times, 64), 0.05)
	assert.InEpsilon(t, want, fittedGain(times, 64), 0.05)
}

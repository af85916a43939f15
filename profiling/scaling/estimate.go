package main

import (
	"math"
	"slices"
)

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

func deviation(values []float64) float64 {
	centre, squares := mean(values), 0.0
	for _, v := range values {
		squares += (v - centre) * (v - centre)
	}
	return math.Sqrt(squares / float64(len(values)-1))
}

func standardError(values []float64) float64 {
	return deviation(values) / math.Sqrt(float64(len(values)))
}

// resampledGain divides the mean time by the expected least of so many draws from the times. No draw is shorter
// than the shortest run that was seen, so with more walks than times it errs low.
func resampledGain(times []float64, walks int) float64 {
	n, least := float64(len(times)), 0.0
	noneBelow := func(rank int) float64 { return math.Pow((n-float64(rank))/n, float64(walks)) }
	for rank, t := range slices.Sorted(slices.Values(times)) {
		least += t * (noneBelow(rank) - noneBelow(rank+1))
	}
	return mean(times) / least
}

// fittedGain takes a run for a fixed time and then an exponential wait, which alone the walks divide among them.
// Both are the unbiased estimates for a shifted exponential distribution.
func fittedGain(times []float64, walks int) float64 {
	n, average := float64(len(times)), mean(times)
	fixed := max(0, (n*slices.Min(times)-average)/(n-1))
	return average / (fixed + (average-fixed)/float64(walks))
}

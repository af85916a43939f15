package stats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSummary(t *testing.T) {
	s := Of([]float64{9, 1, 5})
	assert.Equal(t, Summary{Min: 1, Mean: 5, Max: 9, Deviation: 4}, s)
	assert.Equal(t, Row{"n", "9", "5.00", "1", "4.00"}, s.Row("n", 0, true))
	assert.Equal(t, Summary{Min: 0.1, Mean: 0.1, Max: 0.1}, Of([]float64{0.1, 0.1, 0.1}))
	assert.Equal(t, Summary{Min: 3, Mean: 3, Max: 3}, Of([]float64{3}))
	assert.Zero(t, Of(nil))
}

func TestShort(t *testing.T) {
	for v, want := range map[float64]string{0: "0", 999: "999", 999.7: "1k", 12345: "12.3k", 4.561e6: "4.56M"} {
		assert.Equal(t, want, Short(v))
	}
}

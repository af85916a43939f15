// Package samples lists the problems that "lslua sample" solves. Each has its own folder.
package samples

import (
	"github.com/lslua/lslua/internal/sample"
	"github.com/lslua/lslua/samples/magic"
	"github.com/lslua/lslua/samples/party"
	"github.com/lslua/lslua/samples/queens"
)

// All returns every sample.
func All() []sample.Sample {
	return []sample.Sample{
		queens.Sample,
		magic.Sample,
		party.Sample,
	}
}

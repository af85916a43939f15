// Package samples lists the problems that "lslua sample" solves. Each has its own folder.
package samples

import (
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/samples/cars"
	"github.com/lslua/lslua/samples/cnf"
	"github.com/lslua/lslua/samples/coloring"
	"github.com/lslua/lslua/samples/fjsp"
	"github.com/lslua/lslua/samples/flowshop"
	"github.com/lslua/lslua/samples/frequency"
	"github.com/lslua/lslua/samples/interval"
	"github.com/lslua/lslua/samples/jobshop"
	"github.com/lslua/lslua/samples/kmedian"
	"github.com/lslua/lslua/samples/magic"
	"github.com/lslua/lslua/samples/opb"
	"github.com/lslua/lslua/samples/party"
	"github.com/lslua/lslua/samples/qap"
	"github.com/lslua/lslua/samples/queens"
	"github.com/lslua/lslua/samples/rcpsp"
	"github.com/lslua/lslua/samples/roster"
	"github.com/lslua/lslua/samples/routing"
	"github.com/lslua/lslua/samples/shifts"
	"github.com/lslua/lslua/samples/tsp"
	"github.com/lslua/lslua/samples/warehouse"
)

// All returns every sample.
func All() []cli.Program {
	return []cli.Program{
		queens.Sample,
		magic.Sample,
		party.Sample,
		interval.Sample,
		frequency.Sample,
		warehouse.Sample,
		kmedian.Sample,
		coloring.Sample,
		opb.Sample,
		cars.Sample,
		cnf.Sample,
		qap.Sample,
		tsp.Sample,
		routing.Sample,
		jobshop.Sample,
		fjsp.Sample,
		rcpsp.Sample,
		flowshop.Sample,
		roster.Sample,
		shifts.Sample,
	}
}

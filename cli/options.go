package cli

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"time"

	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/ls"
)

// flagValues is what the command line gave to [Flags].
type flagValues struct {
	Params map[string]string
	// Search is empty for the model's own.
	Search string
	// Seed, Time, Iterations and Threads are nil unless they were given.
	Seed                          *uint64
	Time                          *time.Duration
	Iterations, Threads           *int
	Runs                          int
	JSON, Quiet, Explain, Check   bool
	Profile                       string
	Evaluate, Start, Save, Report string
	job                           *cmdline.JobFlags
	// improving replaces [Input.DefaultTime] unless it is 0.
	improving time.Duration
}

const (
	// targetKey is the parameter that every sample and script takes.
	targetKey      = "target"
	mostThreads    = 1024
	longestDefault = time.Minute
	// improvingTime is the default limit on a search for ever better objectives.
	improvingTime = 10 * time.Second
)

var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?$`)

func (o *flagValues) validate() error {
	switch target, aimed := o.Params[targetKey]; {
	case o.Runs < 1:
		return fmt.Errorf("--runs %d: give 1 or more", o.Runs)
	case o.Time != nil && *o.Time < 0:
		return fmt.Errorf("--time %v: a limit cannot be negative", *o.Time)
	case o.Iterations != nil && *o.Iterations < 0:
		return fmt.Errorf("--iterations %d: a limit cannot be negative", *o.Iterations)
	case o.Threads != nil && (*o.Threads < 1 || *o.Threads > mostThreads):
		return fmt.Errorf("--threads %d: give a number from 1 to %d", *o.Threads, mostThreads)
	case aimed && !decimal.MatchString(target):
		return fmt.Errorf("-p target=%s: give a number, such as 14 or 932615.75", target)
	case o.Evaluate != "" && (o.Start != "" || o.Search != "" || o.Runs > 1):
		return errors.New("--evaluate scores one solution without searching, so it does not go with --start, --search or --runs")
	}
	return o.checkReport()
}

// seed returns the seed of a run, counted from 0.
func (o *flagValues) seed(run int) uint64 {
	if o.Seed == nil {
		return 1 + uint64(run)
	}
	return *o.Seed + uint64(run)
}

// targetValue returns the worst value of the goal, in its own units, that meets a valid target.
// Published decimal costs are rounded, so those may miss it by 0.002.
func targetValue(target string, goal ls.Goal) int {
	sign := int64(1)
	if goal.Maximize {
		sign = -1
	}
	loss, _ := new(big.Rat).SetString(target)
	loss.Mul(loss, big.NewRat(sign, 1))
	if goal.Decimals > 0 {
		loss.Add(loss, big.NewRat(2, 1000))
	}
	units := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(goal.Decimals)), nil)
	units.Div(units.Mul(units, loss.Num()), loss.Denom()) // rounds down
	if units.CmpAbs(big.NewInt(math.MaxInt)) > 0 {
		return int(sign) * units.Sign() * math.MaxInt
	}
	return int(sign * units.Int64())
}

// defaultTime returns the limit of a search that was given none. A search for ever better objectives gets improving.
func (o *flagValues) defaultTime(model *ls.Model, improving time.Duration) time.Duration {
	const fewAssignments = 10_000
	assignments := 1.0
	for _, x := range model.Variables() {
		if x.Movable() {
			assignments *= float64(x.Domain().Size())
		}
	}
	switch _, aimed := o.Params[targetKey]; {
	case assignments <= fewAssignments:
		return time.Second
	case len(model.Goals()) > 0 && !aimed:
		return improving
	}
	return longestDefault
}

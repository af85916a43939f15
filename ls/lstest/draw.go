package lstest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Draw makes the random arguments of an object.
type Draw struct {
	*rand.Rand
	// Size is how large the object should be: a few in most checks, and hundreds or more in benchmarks.
	Size int

	style      style
	depth      int // how many more levels a tree may have
	companions []Entry
	space      ls.Space
	domains    []ls.Domain // by the index of the variable or parameter
	variables  []*spec
	parameters []*spec
	specs      []*spec
	known      map[ls.Term]*spec
	used       map[ls.Term][]int
}

// style says what an object's arguments are. The first three reach the fast paths.
type style uint8

const (
	bare   style = iota // new variables over the whole domain
	views               // new variables over parts of it, plus constants
	gaps                // the distances between neighbours in a row of variables
	shared              // old and repeated variables, constants and parameters
	nested              // any expression
	styles
)

func newDraw(seed uint64, st style, size int) *Draw {
	return &Draw{
		Rand: rand.New(rand.NewPCG(seed, 0)), Size: size, style: st, depth: 3,
		known: map[ls.Term]*spec{}, used: map[ls.Term][]int{},
	}
}

// Between returns a number from lo to hi.
func (d *Draw) Between(lo, hi int) int { return lo + d.IntN(hi-lo+1) }

// Ints returns n numbers from lo to hi.
func (d *Draw) Ints(n, lo, hi int) []int { return repeat(n, func() int { return d.Between(lo, hi) }) }

// Domain returns a domain of about n values: a range, a set with holes, or values that lie far apart.
func (d *Draw) Domain(n int) ls.Domain {
	n = max(n, 1)
	if d.style == bare || d.style == gaps {
		return ls.Range(0, n-1)
	}
	switch lo := d.Between(-3, 3); d.IntN(5) {
	case 0:
		return ls.Values(d.Ints(n, lo, lo+2*n)...)
	case 1:
		return ls.Values(d.Ints(n, -1<<24, 1<<24)...)
	default:
		return ls.Range(lo, lo+n-1)
	}
}

// Exprs returns n expressions whose values lie in a domain. From round to round they are different variables,
// views, repeated variables, constants, parameters or whole trees.
func (d *Draw) Exprs(n int, domain ls.Domain) []ls.Term { return termsOf(d.exprs(n, domain)) }

// Weights returns n expressions from 0 to most: constants or parameters in most rounds.
func (d *Draw) Weights(n, most int) []ls.Term {
	switch domain := ls.Range(0, most); {
	case d.style != bare && d.oneIn(3):
		return d.Exprs(n, domain)
	case d.oneIn(2):
		return termsOf(d.declare(n, domain, true))
	}
	return termsOf(apply(d.Ints(n, 0, most), d.constant))
}

func (d *Draw) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d *Draw, items ...T) T { return items[d.IntN(len(items))] }

func (d *Draw) valueIn(domain ls.Domain) int { return domain.At(d.IntN(domain.Size())) }

func (d *Draw) declare(n int, domain ls.Domain, parameter bool) []*spec {
	first := len(d.domains)
	terms, err := d.space.Declare(ls.Declaration{
		Name: fmt.Sprint("block", len(d.specs), "of", len(engine.Blocks((*engine.Space)(&d.space)))), Shape: []int{n}, Domains: []ls.Domain{domain}, Parameter: parameter,
	})
	if err != nil {
		failf("%v", err)
	}
	leaves := make([]*spec, n)
	for i, t := range terms {
		d.domains = append(d.domains, domain)
		leaves[i] = d.add(&spec{name: "x" + strconv.Itoa(first+i), term: t, eval: func(w *world) (int, int) { return w.values[first+i], 0 }})
	}
	if parameter {
		d.parameters = append(d.parameters, leaves...)
	} else {
		d.variables = append(d.variables, leaves...)
	}
	return leaves
}

func (d *Draw) constant(v int) *spec {
	if s := d.known[expr.Const(v)]; s != nil && len(s.args) == 0 {
		return s
	}
	return d.add(&spec{name: strconv.Itoa(v), term: expr.Const(v), eval: func(*world) (int, int) { return v, 0 }})
}

func isRange(domain ls.Domain) bool { return domain.Size() == domain.Max()-domain.Min()+1 }

func (d *Draw) exprs(n int, domain ls.Domain) []*spec {
	switch {
	case d.style == gaps && isRange(domain) && domain.Min() == 0:
		return d.gapsOf(d.declare(n+1, domain, false))
	case d.style == bare || d.style == gaps:
		return d.declare(n, domain, false)
	case d.style == views:
		return repeat(n, func() *spec { return d.view(domain) })
	}
	return repeat(n, func() *spec {
		switch k := d.IntN(16); {
		case k == 0:
			return d.constant(d.valueIn(domain))
		case k == 1:
			return d.declare(1, domain, true)[0]
		case k < 8 && d.style == nested && isRange(domain):
			return d.clamp(d.expression(), domain)
		case k < 13:
			return d.reuse(domain)
		}
		return d.view(domain)
	})
}

func (d *Draw) gapsOf(row []*spec) []*spec {
	distances := make([]*spec, len(row)-1)
	for i := range distances {
		distances[i] = d.abs(d.sub(row[i+1], row[i]))
	}
	return distances
}

// view returns a new variable plus a constant, over all or part of a domain.
func (d *Draw) view(domain ls.Domain) *spec {
	offset, lo, hi := d.Between(-2, 2)*d.IntN(2), domain.Min(), domain.Max()
	own := ls.Range(lo-offset, hi-offset)
	if !isRange(domain) || d.oneIn(3) {
		own = ls.Values(repeat(min(2*domain.Size(), 16), func() int { return d.valueIn(domain) - offset })...)
	} else if d.oneIn(4) {
		own = ls.Range(d.Between(lo, (lo+hi)>>1)-offset, hi-offset)
	}
	return d.plus(d.declare(1, own, false)[0], offset)
}

// reuse returns a variable that is already in use, shifted into the domain if need be.
func (d *Draw) reuse(domain ls.Domain) *spec {
	for range min(4, len(d.variables)) {
		x := pick(d, d.variables...)
		lo, _ := x.term.Bounds()
		offsets := []int{0, domain.Min() - lo}
		if at := slices.IndexFunc(offsets, func(c int) bool { return engine.Within(expr.Add(x.term, expr.Const(c)), engine.Domain(domain)) }); at >= 0 {
			return d.plus(x, offsets[at])
		}
	}
	return d.declare(1, domain, false)[0]
}

// clamp bends an expression into a range.
func (d *Draw) clamp(e *spec, to ls.Domain) *spec {
	switch lo, hi := e.term.Bounds(); {
	case lo >= to.Min() && hi <= to.Max():
		return e
	case d.oneIn(3):
		return d.least(d.greatest(e, d.constant(to.Min())), d.constant(to.Max()))
	}
	return d.plus(d.mod(d.abs(e), d.constant(to.Size())), to.Min())
}

// variable returns a decision variable, most often an old one.
func (d *Draw) variable() *spec {
	switch {
	case len(d.variables) > 2 && !d.oneIn(8):
		return pick(d, d.variables...)
	case d.oneIn(12):
		return d.declare(1, ls.Range(-1<<24, 1<<24), false)[0]
	}
	return d.declare(1, d.Domain(d.Between(2, 6)), false)[0]
}

// deeper runs f with one level less to spend.
func deeper[T any](d *Draw, f func() T) T {
	d.depth--
	defer func() { d.depth++ }()
	return f()
}

// companion returns a small instance of another entry over the variables that are there, or nil.
func (d *Draw) companion() *spec {
	if len(d.companions) == 0 {
		return nil
	}
	defer func(size int, st style) { d.Size, d.style = size, st }(d.Size, d.style)
	d.Size, d.style = d.Between(2, 4), pick(d, shared, nested)
	entry := pick(d, d.companions...)
	return d.plain(entry.Name, entry.Make(d))
}

package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Penalties price the violations of an assignment in units of its loss. They rise and fall so that a search stays
// near the edge of what is feasible, and crosses it both ways (strategic oscillation).
type Penalties struct {
	// Rows has the price of a unit of excess in each hard row, and Rest that of a violation in the rest.
	Rows []float64
	Rest float64

	assignment *Assignment
	changes    []int // by row; all 0 between calls
}

// NewPenalties returns penalties that price one grain of each row at unit.
func NewPenalties(a *Assignment, unit float64) *Penalties {
	p := &Penalties{Rows: make([]float64, len(a.Activity)), assignment: a, changes: make([]int, len(a.Activity))}
	p.Level(unit)
	return p
}

// Level prices one grain of each row, and a violation in the rest, at unit.
func (p *Penalties) Level(unit float64) {
	p.Rest = unit
	for i := range p.Rows {
		p.Rows[i] = unit / p.assignment.Form.Rows[i].Grain
	}
	p.assignment.Work += len(p.Rows) / 8
}

// Delta returns how the options would change the loss of the rows and the rest, and their penalties.
// It leaves out the options' own costs.
func (p *Penalties) Delta(options ...int32) float64 {
	violations, loss := p.assignment.RestDeltas(options...)
	return p.rowDelta(options) + float64(loss) + float64(p.Rest*float64(violations))
}

func (p *Penalties) rowDelta(options []int32) float64 {
	a, f := p.assignment, p.assignment.Form
	var room [8][]Entry
	columns := room[:0]
	for _, option := range options {
		gained, lost := f.Columns[option], f.Columns[a.Chosen[f.Owner[option]]]
		for _, e := range gained {
			p.changes[e.At] += e.Coef
		}
		for _, e := range lost {
			p.changes[e.At] -= e.Coef
		}
		columns = append(columns, gained, lost)
		a.Work += (len(gained) + len(lost)) / 6
	}
	penalty, loss := 0.0, 0
	for _, column := range columns {
		for _, e := range column {
			change := p.changes[e.At]
			if change == 0 {
				continue
			}
			p.changes[e.At] = 0
			if row, now := &f.Rows[e.At], a.Activity[e.At]; row.Hard {
				penalty += float64(p.Rows[e.At] * float64(row.Excess(now+change)-row.Excess(now)))
			} else {
				loss += row.Loss(now+change) - row.Loss(now)
			}
		}
	}
	return penalty + float64(loss)
}

// Adapt raises the penalties of what is violated by a factor, or lowers all by it if nothing is.
func (p *Penalties) Adapt(factor float64) {
	const lowest, highest = 1e-9, 1e18
	a := p.assignment
	if a.Holds() {
		for i, price := range p.Rows {
			p.Rows[i] = max(price/factor, lowest)
		}
		p.Rest = max(p.Rest/factor, lowest)
		a.Work += len(p.Rows) / 16
		return
	}
	for _, i := range a.Broken.Members() {
		p.Rows[i] = min(p.Rows[i]*factor, highest)
	}
	if a.RestViolations() > 0 {
		p.Rest = min(p.Rest*factor, highest)
	}
}

// CostUnit returns the mean of the ranges of the variables' own costs and of the prices of the soft rows, or 1.
func (f *Form) CostUnit() float64 {
	total, count := 0.0, 0
	note := func(size float64) { total, count = total+size, count+engine.Bit(size > 0) }
	for _, v := range f.Vars {
		costs := f.Cost[v.First:v.End]
		note(float64(slices.Max(costs) - slices.Min(costs)))
	}
	for _, row := range f.Rows {
		note(float64(row.Charge) + float64(float64(max(row.Under, row.Over))*row.Grain))
	}
	return max(total/float64(max(count, 1)), 1)
}

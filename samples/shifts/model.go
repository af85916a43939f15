// Package shifts solves the employee scheduling benchmark of Curtois and Qu: a roster within each contract, with the
// least penalty for refused requests and for too few or too many on a shift.
package shifts

import (
	"fmt"
	"io"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "shifts",
	Summary: "staff rostering: keep each contract, and meet the cover and requests at the least penalty",
	File:    "an instance of Curtois and Qu's employee scheduling benchmark",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	working := builder.Range(1, len(p.minutes)-1)
	all := slices.Collect(builder.Range(off, working.Max()).Values())
	shifts := all[1:]

	m := builder.New()
	shift := m.IntEach("shift", p.domains()).Reshape(len(p.staff), p.days)
	minutes, steps, penalty := m.Array(p.minutes), p.successions(), m.System()
	for e, c := range p.staff {
		row, who := shift.Row(e), c.name+": "
		worked := row.Map(func(_ int, s builder.Expr) builder.Expr { return minutes.Element(s) })
		weekends := m.ConstraintsOf(p.days/7, func(w int) builder.Constraint { return row.Slice(7*w+saturday, 7*w+7).Ne(off).Or() })
		m.Require(
			row.Regular(off, all, steps).Named(who+"rest between shifts"),
			row.GlobalCardinality(shifts, make([]int, len(shifts)), c.mostShifts[1:]).Named(who+"shifts of each kind"),
			worked.Sum().Between(c.leastMinutes, c.mostMinutes).Named(who+"minutes"),
			row.OpenRuns(working, c.leastRun, c.mostRun).Named(who+"shifts in a row"),
			row.OpenRuns(builder.Values(off), c.leastRest, max(c.leastRest, p.days)).Named(who+"days off in a row"),
			weekends.AtMost(c.mostWeekends).Named(who+"weekends"),
		)
	}
	for _, r := range p.requests {
		granted := shift.At(r.employee, r.day).Ne(r.shift)
		if r.wanted {
			granted = shift.At(r.employee, r.day).Eq(r.shift)
		}
		penalty.PostWeighted(r.weight, granted.Satisfaction().Named("requests"))
	}
	for day, c := range p.cover {
		penalty.Post(shift.Column(day).PricedCardinality(shifts, c.wanted, c.wanted, c.under, c.over).Named(fmt.Sprint("cover on day ", day)))
	}
	m.Minimize(penalty)
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: p.print}, err
}

// domains leaves out the shifts that an employee never works, and all of them on a day off.
func (p instance) domains() (domains []ls.Domain) {
	for _, c := range p.staff {
		allowed := []int{off}
		for s, most := range c.mostShifts {
			if most > 0 {
				allowed = append(allowed, s)
			}
		}
		row := slices.Repeat([]ls.Domain{builder.Values(allowed...)}, p.days)
		for _, day := range c.daysOff {
			row[day] = builder.Values(off)
		}
		domains = append(domains, row...)
	}
	return domains
}

// successions is an automaton whose state is yesterday's shift.
func (p instance) successions() (steps [][]int) {
	for yesterday, barred := range p.barredAfter {
		for today := range p.barredAfter {
			if !slices.Contains(barred, today) {
				steps = append(steps, []int{yesterday, today, today})
			}
		}
	}
	return steps
}

func (p instance) print(w io.Writer, solution *ls.Solution) {
	values := solution.Named("shift")
	fmt.Fprintln(w, "Shifts count from 1 in the order of the file, and 0 is a day off.")
	for e := range p.staff {
		sample.List(w, fmt.Sprint("employee ", e+1), values[e*p.days:][:p.days])
	}
}

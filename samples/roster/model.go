// Package roster plans nurses' shifts under hard rules, and as many of their wishes as it can.
// docs/tutorial-go.md builds this model step by step.
package roster

import (
	"fmt"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "roster",
	Summary: "a nurse roster with hard rules and soft wishes",
	Params: []cli.Param{
		{Name: "nurses", Help: "the number of nurses", Default: "8"},
		{Name: "weeks", Help: "the number of weeks, from a Monday", Default: "2"},
	},
	Build: build,
}

// The shifts, in the order of their hours.
const (
	off = iota
	early
	late
	night
)

const saturday = 5

// What each unmet wish costs.
const refusedDayOff, splitWeekend, extraNight = 3, 2, 5

func build(in cli.Input) (*cli.Problem, error) {
	nurses, err := in.Int("nurses", 5, 500)
	if err != nil {
		return nil, err
	}
	weeks, err := in.Int("weeks", 1, 52)
	if err != nil {
		return nil, err
	}
	days, perShift, perNight := 7*weeks, nurses/4, max(1, nurses/8)
	fairNights := (days*perNight + nurses - 1) / nurses
	wishes := wishedDaysOff(nurses, weeks)

	m := builder.New()
	shift := m.Matrix("shift", nurses, days, builder.Range(off, night))
	staff := []int{nurses - 2*perShift - perNight, perShift, perShift, perNight}
	for d := range days {
		m.Require(shift.Column(d).GlobalCardinality([]int{off, early, late, night}, staff, staff).Named(fmt.Sprintf("cover on day %d", d+1)))
	}
	soft := m.System()
	for n := range nurses {
		row, who := shift.Row(n), fmt.Sprintf("nurse %d: ", n+1)
		m.Require(row.Sequence(builder.Range(early, night), 6, 0, 5).Named(who + "at most 5 days in a row"))
		m.Require(row.Regular(off, []int{off, early, late, night}, restfulSteps()).Named(who + "rest between shifts"))

		soft.PostWeighted(extraNight, row.Count(night).Le(fairNights).Named(who+"a fair share of nights"))
		for week, d := range wishes[n] {
			soft.PostWeighted(refusedDayOff, row.At(d).Eq(off).Satisfaction().Named(fmt.Sprintf("%sday %d off", who, d+1)))
			weekend := row.Slice(7*week+saturday, 7*week+7)
			soft.PostWeighted(splitWeekend, weekend.Count(off).Ne(1).Named(fmt.Sprintf("%sweekend %d in one piece", who, week+1)))
		}
	}
	m.Minimize(soft)
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: wishes.printRoster}, err
}

// restfulSteps is an automaton whose state is yesterday's shift. A shift may not start earlier than yesterday's did.
func restfulSteps() (steps [][]int) {
	for yesterday := off; yesterday <= night; yesterday++ {
		for today := off; today <= night; today++ {
			if today == off || today >= yesterday {
				steps = append(steps, []int{yesterday, today, today})
			}
		}
	}
	return steps
}

// wishList has the day that each nurse would like off in each week.
type wishList [][]int

// wishedDaysOff draws the wishes from Friday to Sunday, where they collide.
func wishedDaysOff(nurses, weeks int) wishList {
	dice, wishes := sample.Dice(7), sample.Table(nurses, weeks)
	for _, days := range wishes {
		for week := range days {
			days[week] = 7*week + dice.Roll(saturday-1, saturday+1)
		}
	}
	return wishes
}

package shifts

import (
	"fmt"

	"github.com/lslua/lslua/cli/sample"
)

const (
	off      = 0 // the shift of a free day; the others count from 1
	saturday = 5 // since day 0 is a Monday
)

type instance struct {
	days        int
	minutes     []int   // by shift
	barredAfter [][]int // by shift, those that may not follow it on the next day
	staff       []contract
	requests    []request
	cover       []cover // by day
}

type contract struct {
	name                      string
	mostShifts                []int // by shift
	leastMinutes, mostMinutes int
	// A run is working days in a row, and a rest days off. Either may be shorter at an end of the horizon.
	leastRun, mostRun, leastRest int
	mostWeekends                 int
	daysOff                      []int
}

// request is the wish to have a shift on a day, or not to have it.
type request struct {
	employee, day, shift, weight int
	wanted                       bool
}

// cover has the staff wanted on each working shift of a day, and the price of each one too few or too many.
type cover struct{ wanted, under, over []int }

// generate takes 8 employees for two weeks of early and late shifts.
func generate() instance {
	const staff, days = 8, 14
	dice := sample.Dice(19)
	p := instance{days: days, minutes: []int{0, 480, 480}, barredAfter: [][]int{nil, nil, {1}}}
	for e := range staff {
		p.staff = append(p.staff, contract{
			name: fmt.Sprintf("%c", 'A'+e), mostShifts: []int{0, days, days / 2}, leastMinutes: 7 * 480, mostMinutes: 9 * 480,
			leastRun: 2, mostRun: 5, leastRest: 2, mostWeekends: 1, daysOff: []int{dice.Roll(0, days-1)},
		})
		for k := range 4 {
			p.requests = append(p.requests, request{e, dice.Roll(0, days-1), dice.Roll(1, 2), dice.Roll(1, 3), k%2 == 0})
		}
	}
	for range days {
		p.cover = append(p.cover, cover{[]int{dice.Roll(2, 3), 2}, []int{100, 100}, []int{1, 1}})
	}
	return p
}

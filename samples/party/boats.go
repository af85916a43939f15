package party

import (
	"fmt"
	"strconv"
	"strings"
)

// boats gives the capacity and crew of boats 1 to 42. The figures are those of Smith, Brailsford, Hubbard and
// Williams (1996), as listed in CSPLib problem 13 (CC BY 4.0).
var boats = [...]struct{ capacity, crew int }{
	{6, 2}, {8, 2}, {12, 2}, {12, 2}, {12, 4}, {12, 4}, {12, 4}, {10, 1}, {10, 2}, {10, 2}, {10, 2}, {10, 3}, {8, 4}, {8, 2},
	{8, 3}, {12, 6}, {8, 2}, {8, 2}, {8, 4}, {8, 2}, {8, 4}, {8, 5}, {7, 4}, {7, 4}, {7, 2}, {7, 2}, {7, 4}, {7, 5},
	{6, 2}, {6, 4}, {6, 2}, {6, 2}, {6, 2}, {6, 2}, {6, 2}, {6, 2}, {6, 4}, {6, 5}, {9, 7}, {0, 2}, {0, 3}, {0, 4},
}

// fleet divides the boats into hosts, with the places that their own crews leave, and guests, with their crews.
type fleet struct{ hosts, spare, guests, crew []int }

// newFleet takes the hosts as a list such as 1-12,16.
func newFleet(list string) (fleet, error) {
	var isHost [len(boats)]bool
	for part := range strings.SplitSeq(list, ",") {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		lo, _ := strconv.Atoi(strings.TrimSpace(first))
		hi, _ := strconv.Atoi(strings.TrimSpace(last))
		if lo < 1 || hi < lo || hi > len(boats) {
			return fleet{}, fmt.Errorf("-p hosts=%s: give boats from 1 to %d, as in 1-12,16", list, len(boats))
		}
		for b := lo; b <= hi; b++ {
			isHost[b-1] = true
		}
	}
	var f fleet
	for i, boat := range boats {
		switch {
		case !isHost[i]:
			f.guests, f.crew = append(f.guests, i+1), append(f.crew, boat.crew)
		case boat.capacity < boat.crew:
			return fleet{}, fmt.Errorf("-p hosts=%s: boat %d has no room even for its own crew; leave it out", list, i+1)
		default:
			f.hosts, f.spare = append(f.hosts, i+1), append(f.spare, boat.capacity-boat.crew)
		}
	}
	return f, nil
}

package jobshop

import (
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostJobs, mostMachines, longest = 1_000_000, 10_000, 1_000_000_000

// instance has the operations job by job. Each job has as many as there are machines.
type instance struct {
	machines          int
	machine, duration []int
}

// read takes the JSPLIB format: the numbers of jobs and machines, then a machine and a duration for each operation.
func read(s *textfile.Scanner) (shop instance) {
	skipComments(s)
	jobs := s.Int("the number of jobs", 1, mostJobs)
	shop.machines = s.Int("the number of machines", 1, mostMachines)
	if !s.Holds(jobs, 2*shop.machines, "jobs") {
		return shop
	}
	for i := 0; i < jobs*shop.machines && s.Err() == nil; i++ {
		skipComments(s)
		shop.machine = append(shop.machine, s.Int("a machine", 0, shop.machines)) // some files count from 1
		shop.duration = append(shop.duration, s.Int("a duration", 0, longest))
	}
	skipComments(s)
	_ = s.End()
	return shop
}

func skipComments(s *textfile.Scanner) {
	for strings.HasPrefix(s.Peek(), "#") {
		s.Rest()
	}
}

// generate takes 8 jobs on 6 machines.
func generate() instance {
	const jobs = 8
	dice, shop := sample.Dice(7), instance{machines: 6}
	route := []int{0, 1, 2, 3, 4, 5}
	for range jobs {
		for k := range route {
			other := dice.Roll(k, len(route)-1)
			route[k], route[other] = route[other], route[k]
			shop.machine, shop.duration = append(shop.machine, route[k]), append(shop.duration, dice.Roll(5, 60))
		}
	}
	return shop
}

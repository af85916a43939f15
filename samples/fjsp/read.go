package fjsp

import (
	"slices"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostJobs, mostMachines, longest = 1_000_000, 1000, 1_000_000_000

type operation struct {
	first    bool  // of its job
	machines []int // that can do it
	duration []int // by the number of the machine
}

func (o *operation) allow(machine, duration int) {
	o.duration = append(o.duration, make([]int, max(0, machine+1-len(o.duration)))...)
	o.machines, o.duration[machine] = append(o.machines, machine), duration
}

// read takes Brandimarte's format, and returns the operations job by job. Files count machines from 0 or from 1.
func read(s *textfile.Scanner) (operations []operation) {
	head := s.NextLine()
	if head == nil {
		head = s
	}
	jobs, machines := head.Int("the number of jobs", 1, mostJobs), head.Int("the number of machines", 1, mostMachines)
	if head.More() {
		head.Float("the mean number of machines for an operation")
	}
	_ = head.End()
	for job := 0; job < jobs && s.Err() == nil; job++ {
		count := s.Int("the number of a job's operations", 1, mostJobs)
		for k := 0; k < count && s.Err() == nil; k++ {
			o := operation{first: k == 0}
			for range s.Int("the number of an operation's machines", 1, machines) {
				machine := s.Int("a machine", 0, machines)
				if slices.Contains(o.machines, machine) {
					_ = s.Failf("an operation has machine %d twice; give each of its machines once", machine)
				}
				o.allow(machine, s.Int("a duration", 0, longest))
			}
			operations = append(operations, o)
		}
	}
	_ = s.End()
	return operations
}

// generate takes 8 jobs of 5 operations, each of which two of 5 machines can do.
func generate() (operations []operation) {
	const jobs, steps, machines = 8, 5, 5
	dice := sample.Dice(11)
	for i := range jobs * steps {
		o, machine := operation{first: i%steps == 0}, dice.Roll(0, machines-1)
		o.allow(1+machine, dice.Roll(2, 20))
		o.allow(1+(machine+dice.Roll(1, machines-1))%machines, dice.Roll(2, 20))
		operations = append(operations, o)
	}
	return operations
}

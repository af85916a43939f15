package rcpsp

import (
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostJobs, mostResources, largest = 1_000_000, 1000, 1_000_000_000

// project counts its jobs from 0.
type project struct {
	duration, capacity []int
	successors         [][]int
	demand             [][]int // by resource, then job
}

// read takes PSPLIB's single-mode format.
func read(s *textfile.Scanner) (p project) {
	jobs := field(s, "jobs", 1, mostJobs)
	resources := field(s, "- renewable", 0, mostResources)
	for _, kind := range []string{"nonrenewable", "doubly constrained"} {
		if field(s, "- "+kind, 0, mostResources) > 0 {
			_ = s.Failf("the project has %s resources; give a single-mode instance, which has only renewable ones", kind)
		}
	}
	seek(s, "PRECEDENCE RELATIONS")
	s.Rest() // the names of the columns
	if !s.Holds(jobs, 6+resources, "jobs") {
		return p
	}
	p.successors, p.demand = make([][]int, jobs), sample.Table(resources, jobs)
	for j := 0; j < jobs && s.Err() == nil; j++ {
		s.Int("the number of the next job", j+1, j+1)
		s.Int("the number of modes", 1, 1)
		for range s.Int("the number of successors", 0, jobs) {
			p.successors[j] = append(p.successors[j], s.Int("a successor", 1, jobs)-1)
		}
	}
	seek(s, "REQUESTS/DURATIONS")
	seek(s, "---")
	for j := 0; j < jobs && s.Err() == nil; j++ {
		s.Int("the number of the next job", j+1, j+1)
		s.Int("the mode", 1, 1)
		p.duration = append(p.duration, s.Int("a duration", 0, largest))
		for r := range resources {
			p.demand[r][j] = s.Int("a demand", 0, largest)
		}
	}
	seek(s, "RESOURCEAVAILABILITIES")
	if resources > 0 {
		s.Rest() // their names
	}
	for range resources {
		p.capacity = append(p.capacity, s.Int("a capacity", 0, largest))
	}
	for strings.HasPrefix(s.Peek(), "*") {
		s.Rest()
	}
	_ = s.End()
	return p
}

// seek takes lines up to one that starts with a title, and returns the rest of that.
func seek(s *textfile.Scanner, title string) string {
	for s.More() {
		if rest, found := strings.CutPrefix(strings.Join(strings.Fields(s.Rest()), " "), title); found {
			return rest
		}
	}
	_ = s.Failf("expected a line that starts with %q, found the end of the file", title)
	return ""
}

// field returns the number after the colon in the next line that starts with a title.
func field(s *textfile.Scanner, title string, lo, hi int) int {
	_, text, _ := strings.Cut(seek(s, title), ":")
	value := textfile.NewScanner("", text)
	n := value.Int("", lo, hi)
	if value.Err() != nil {
		_ = s.Failf("expected a colon and a number from %d to %d after %q", lo, hi, title)
	}
	return n
}

// generate takes 30 jobs between two dummies, and 3 resources.
func generate() project {
	const jobs, resources = 32, 3
	dice := sample.Dice(13)
	p := project{make([]int, jobs), []int{14, 16, 18}, make([][]int, jobs), sample.Table(resources, jobs)}
	for j := 1; j < jobs-1; j++ {
		p.successors[0], p.successors[j] = append(p.successors[0], j), []int{dice.Roll(j+1, jobs-1)}
		p.duration[j] = dice.Roll(1, 10)
		for r := range resources {
			p.demand[r][j] = dice.Roll(0, 9)
		}
	}
	return p
}

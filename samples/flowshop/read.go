package flowshop

import (
	"unicode"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostJobs, mostMachines, longest = 100_000, 1000, 1_000_000_000

// read takes Taillard's format, with or without its two lines of words, and returns the times by machine, then job.
func read(s *textfile.Scanner) (times [][]int) {
	skipWords(s)
	head := s.NextLine()
	if head == nil {
		head = s
	}
	jobs, machines := head.Int("the number of jobs", 1, mostJobs), head.Int("the number of machines", 1, mostMachines)
	for _, what := range []string{"the seed", "the upper bound", "the lower bound"} {
		if head.More() {
			head.Float(what)
		}
	}
	_ = head.End()
	skipWords(s)
	if !s.Holds(machines, jobs, "rows of times") {
		return nil
	}
	times = sample.Table(machines, jobs)
	for i := 0; i < machines*jobs && s.Err() == nil; i++ {
		times[i/jobs][i%jobs] = s.Int("a processing time", 0, longest)
	}
	_ = s.End()
	return times
}

// skipWords takes the next line if it starts with a letter.
func skipWords(s *textfile.Scanner) {
	if word := s.Peek(); word != "" && unicode.IsLetter(rune(word[0])) {
		s.Rest()
	}
}

// generate takes 20 jobs on 5 machines.
func generate() [][]int {
	dice, times := sample.Dice(17), sample.Table(5, 20)
	for _, row := range times {
		for j := range row {
			row[j] = dice.Roll(1, 99)
		}
	}
	return times
}

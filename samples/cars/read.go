package cars

import (
	"slices"
	"strings"

	"github.com/lslua/lslua/cli/textfile"
)

const mostCars, mostOptions, mostClasses = 100_000, 1000, 10_000

type instance struct {
	cars    int
	classes []int // their indexes, rising
	demand  []int // by place in classes
	options []option
}

// option can be fitted to at most most of any window cars in a row.
type option struct {
	most, window int
	classes      []int
}

// read takes one instance in the format of CSPLib problem 1. Lines that start with # or % are comments.
func read(s *textfile.Scanner) (p instance) {
	next := func(what string, lo, hi int) int {
		skipComments(s)
		return s.Int(what, lo, hi)
	}
	p.cars = next("the number of cars", 1, mostCars)
	p.options = make([]option, next("the number of options", 0, mostOptions))
	classes := next("the number of classes", 1, mostClasses)
	for o := range p.options {
		p.options[o].most = next("the most cars with an option in its window", 0, mostCars)
	}
	for o := range p.options {
		p.options[o].window = next("the length of an option's window", max(1, p.options[o].most), mostCars)
	}
	total := 0
	for len(p.classes) < classes && s.Err() == nil {
		class := next("the index of a class", 0, mostClasses)
		at, repeated := slices.BinarySearch(p.classes, class)
		if repeated {
			_ = s.Failf("expected a new class, found %d again", class)
		}
		demand := s.Int("the number of cars in the class", 0, p.cars)
		p.classes, p.demand, total = slices.Insert(p.classes, at, class), slices.Insert(p.demand, at, demand), total+demand
		for o := range p.options {
			if s.Int("whether the class has an option", 0, 1) == 1 {
				p.options[o].classes = append(p.options[o].classes, class)
			}
		}
	}
	if total != p.cars {
		_ = s.Failf("expected %d cars, as the header says, but the classes have %d", p.cars, total)
	}
	skipComments(s)
	_ = s.End()
	return p
}

func skipComments(s *textfile.Scanner) {
	for strings.HasPrefix(s.Peek(), "#") || strings.HasPrefix(s.Peek(), "%") {
		s.Rest()
	}
}

// generate fits option o to every (o+2)-th of 30 cars, and allows one in any o+2. A car's class has a bit for each option.
func generate() instance {
	p := instance{cars: 30, classes: []int{0, 1, 2, 3, 4, 5, 6, 7}, demand: make([]int, 8)}
	classOf := make([]int, p.cars)
	for o := range 3 {
		for car := o; car < p.cars; car += o + 2 {
			classOf[car] |= 1 << o
		}
		lacks := func(class int) bool { return class>>o&1 == 0 }
		p.options = append(p.options, option{1, o + 2, slices.DeleteFunc(slices.Clone(p.classes), lacks)})
	}
	for _, class := range classOf {
		p.demand[class]++
	}
	return p
}

package cars

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const small = "# two options\n5 2 3\n1 1\n2 3\n2 1 0 0\n0 2 1 1\n1 2 0 0\n"

func TestNoStationIsOverloaded(t *testing.T) {
	for file, p := range map[string]instance{"": generate(), sampletest.File(t, small): sampletest.Read(t, read, small)} {
		slots := sampletest.Solve(t, Sample, 2_000_000, file).Solution.Named("slot")
		var wanted []int
		for i, class := range p.classes {
			wanted = append(wanted, slices.Repeat([]int{class}, p.demand[i])...)
		}
		assert.ElementsMatch(t, wanted, slots)
		for _, o := range p.options {
			for first := range slots {
				window := slices.Clone(slots[first:min(first+o.window, len(slots))])
				fitted := slices.DeleteFunc(window, func(class int) bool { return !slices.Contains(o.classes, class) })
				assert.LessOrEqual(t, len(fitted), o.most)
			}
		}
	}
}

func TestReadsClassesInAnyOrder(t *testing.T) {
	assert.Equal(t, instance{5, []int{0, 1, 2}, []int{2, 2, 1}, []option{{1, 2, []int{0}}, {1, 3, []int{0}}}}, sampletest.Read(t, read, small))
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"90000000000 1 1":           "1: expected the number of cars",
		"2 1 1\n3\n2":               "3: expected the length of an option's window",
		"2 1 2\n1\n2\n0 1 1":        "4: expected the index of a class, found the end of the file",
		"2 1 2\n1\n2\n0 1 1\n0 1 0": "5: expected a new class",
		"3 1 2\n1\n2\n0 1 1\n1 1 0": "5: expected 3 cars",
		"1 1 1\n1\n2\n0 1 2":        "4: expected whether the class has an option",
		small + "5 2 3":             "8: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(p instance) bool { return p.cars < 100 }, small, "1 0 1 0 1", "1 1 1 0 9 0 1 1")
}

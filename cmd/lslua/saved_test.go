package main

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSaveEvaluateAndStart(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		queens += " -p n=40 --json"
		e := expect(t, 0, queens+" --save best.json")
		found := only(t, e.stdout)
		assert.Equal(t, found.Solution, only(t, read(t, "best.json")).Solution)
		write(t, "line.json", e.stdout)

		for _, flags := range []string{" --evaluate best.json", " --evaluate line.json", " --start best.json --seed 9"} {
			e := expect(t, 0, queens+flags)
			again := only(t, e.stdout)
			assert.Equal(t, found.Solution, again.Solution, flags)
			assert.Zero(t, again.Iterations, flags)
			assert.NotContains(t, e.stderr, "lslua:", flags)
		}
		assert.NotContains(t, expect(t, 0, "sample queens -p n=40 --evaluate best.json").stderr, "another model", "Go and Lua agree")

		write(t, "diagonal.json", `{"queen": [1, 2, 3, 4]}`)
		assert.Equal(t, 3, only(t, expect(t, 1, queens+" -p n=4 --evaluate diagonal.json").stdout).Violations)
		write(t, "part.json", `{"queen": [2, null, 1, 3]}`)
		assert.Contains(t, expect(t, 2, queens+" -p n=4 --evaluate part.json").stderr, "has no value for queen[")
		assert.Contains(t, expect(t, 2, queens+" -p n=41 --evaluate best.json").stderr, "is from another model")
	})
}

func TestEverySampleReadsItsOwnLine(t *testing.T) {
	inFolder(t)
	for _, name := range sampleNames() {
		flags := " --json --iterations 2000 --threads 1"
		e := lslua(t, "sample "+name+flags+" --save "+name+".json")
		found := only(t, e.stdout)
		write(t, "line.json", e.stdout)
		for _, file := range []string{"line.json", name + ".json"} {
			again := expect(t, e.status, "sample "+name+" --json --evaluate "+file)
			o := only(t, again.stdout)
			assert.Equal(t, []any{found.Violations, found.Objective, found.Solution}, []any{o.Violations, o.Objective, o.Solution}, name)
			assert.Empty(t, again.stderr, name)
		}
	}
}

func TestResumingAndKeepingTheBetter(t *testing.T) {
	inFolder(t, "stairs.lua", stairs)
	saved := func() json.Number { return only(t, read(t, "best.json")).Objective }
	expect(t, 0, "run stairs.lua --iterations 4 --save best.json")
	assert.Equal(t, json.Number("9"), saved())
	expect(t, 0, "run stairs.lua --iterations 2 --start best.json --save best.json")
	assert.Equal(t, json.Number("8.5"), saved())
	assert.Contains(t, expect(t, 0, "run stairs.lua --iterations 1 --save best.json").stderr, "already has a better solution")
	assert.Equal(t, json.Number("8.5"), saved())
}

func TestASeriesSavesItsBest(t *testing.T) {
	inFolder(t)
	runs := outcomes(t, expect(t, 1, "sample party --iterations 10 --runs 12 --json --save best.json").stdout)
	best := runs[0]
	for _, o := range runs {
		if o.Violations < best.Violations {
			best = o
		}
	}
	saved := only(t, read(t, "best.json"))
	assert.Less(t, best.Violations, runs[len(runs)-1].Violations, "the test needs a last run that is not the best")
	assert.Equal(t, []any{best.Seed, best.Solution}, []any{saved.Seed, saved.Solution})
}

func TestTheFileIsOfTheModelThatWasSearched(t *testing.T) {
	inFolder(t, "two.lua", `local a, b = ls.model(), ls.model()
a:maximize(a:var("x", 0, 9))
a:close()
b:var("y", 0, 9)
b:close()
ls.solve(a)`, "one.lua", `local a = ls.model() a:maximize(a:var("x", 0, 9))`)
	expect(t, 0, "run two.lua --save best.json")
	e := expect(t, 0, "run one.lua --json --evaluate best.json")
	assert.Equal(t, json.Number("9"), only(t, e.stdout).Objective)
	assert.Empty(t, e.stderr)
}

func TestOtherDataAndLaterFormats(t *testing.T) {
	inFolder(t, "sum.lua", `local m = ls.model() m:require(m:int("x", 3, 0, 9):sum():eq(ls.params.total))`,
		"later.json", `{"format": 3, "solution": {"x": [1, 2, 3]}}`)
	expect(t, 0, "run sum.lua -p total=5 --save best.json")
	assert.Contains(t, expect(t, 0, "run sum.lua -p total=6 --start best.json").stderr, `another model ("sum.lua total=5")`)
	assert.Contains(t, expect(t, 2, "run sum.lua -p total=6 --start later.json").stderr, "later version")
}

func TestAFailedSaveStillPrintsTheResult(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		e := expect(t, 2, queens+" -p n=40 --json --save absent/best.json")
		requireQueens(t, only(t, e.stdout), 40)
		assert.Contains(t, e.stderr, "cannot write absent/best.json")
	})
}

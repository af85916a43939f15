package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/cluster"
	"github.com/lslua/lslua/internal/natstest"
)

func jobFlags(server *natstest.Server, name string) string {
	return " --cluster " + server.URL + " --job " + strings.NewReplacer("/", "-", ".", "-").Replace(name)
}

func statusOf(t *testing.T, job string) (status cluster.Status) {
	if e := lslua(t, "job status --json"+job); e.status == 0 {
		require.NoError(t, json.Unmarshal([]byte(e.stdout), &status))
	}
	return status
}

func await(t *testing.T, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "waited in vain")
	}
}

// process is a command line that runs beside the test.
type process struct {
	*exec.Cmd
	stdout, stderr strings.Builder
}

func spawn(t *testing.T, line string) *process {
	self, err := os.Executable()
	require.NoError(t, err)
	p := &process{Cmd: exec.CommandContext(t.Context(), self, strings.Fields(line)...)}
	p.Env, p.Stdout, p.Stderr = append(os.Environ(), asCommand+"=1"), &p.stdout, &p.stderr
	require.NoError(t, p.Start())
	t.Cleanup(func() { _ = p.Wait() }) // by then the context has killed it
	return p
}

func (p *process) wait() ending {
	_ = p.Wait() // the status tells
	return ending{p.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}

func TestEveryKindOfModelJoinsAJob(t *testing.T) {
	server := natstest.For(t)
	eachKind(t, func(t *testing.T, queens string) {
		job := jobFlags(server, t.Name())
		first := only(t, expect(t, 0, queens+" -p n=40 --json"+job).stdout)
		requireQueens(t, first, 40)
		later := only(t, expect(t, 0, queens+" -p n=40 --json --seed 9 --save own.json"+job).stdout)
		assert.Equal(t, []any{"solved", first.Solution}, []any{later.StopReason, later.Solution})
		assert.Equal(t, first.Solution, only(t, read(t, "own.json")).Solution)

		write(t, "best.json", expect(t, 0, "job best"+job).stdout)
		scored := expect(t, 0, queens+" -p n=40 --json --evaluate best.json")
		assert.Equal(t, first.Solution, only(t, scored.stdout).Solution)
		assert.NotContains(t, scored.stderr, "another model")
		assert.Contains(t, expect(t, 0, "job status"+job).stdout, "state: solved\nbest:  feasible\n")
		assert.Contains(t, expect(t, 2, queens+" -p n=41"+job).stderr, "has a different model")
		expect(t, 0, "job delete"+job)
		assert.Contains(t, expect(t, 2, "job best"+job).stderr, "there is no job")
	})
}

// told costs 100 - x, and keeps setting x to the number in the file that its argument names.
const told = `
local m = ls.model()
local x = m:var("x", 0, 100)
m:minimize(100 - x)
m:close()
ls.search(m, function(walk)
  while walk:next() do
    local file = io.open(ls.args[1])
    x:set(tonumber(file:read("*a")) or 0)
    file:close()
  end
end)
`

func TestTheBestOutlivesMembersAndTheServer(t *testing.T) {
	server := natstest.For(t)
	job := jobFlags(server, "crashes")
	inFolder(t, "told.lua", told, "a", "10", "b", "20")
	cost := func() string {
		if e := lslua(t, "job best"+job); e.status == 0 {
			return only(t, e.stdout).Objective.String()
		}
		return ""
	}
	a := spawn(t, "run told.lua a --json --time 5m"+job)
	await(t, func() bool { return cost() == "90" })
	b := spawn(t, "run told.lua b --json --time 5m"+job)
	await(t, func() bool { return cost() == "80" })
	require.NoError(t, b.Process.Kill())
	server.Kill()
	require.NoError(t, server.Start())
	assert.Equal(t, "80", cost())

	server.Kill()
	write(t, "a", "30")
	require.NoError(t, server.Start())
	await(t, func() bool { return cost() == "70" })
	expect(t, 0, "job stop"+job)
	e := a.wait()
	assert.Equal(t, 0, e.status, e.stderr)
	o := only(t, e.stdout)
	assert.Equal(t, []any{"job_ended", json.Number("70")}, []any{o.StopReason, o.Objective})
	assert.Contains(t, e.stderr, "lost the server")
	assert.Equal(t, "70", cost())
}

func TestAMemberPrintsAndSavesWithoutTheServer(t *testing.T) {
	server := natstest.For(t)
	job := jobFlags(server, "alone")
	inFolder(t, "told.lua", told, "a", "10")
	a := spawn(t, "run told.lua a --json --time 5m -p target=50 --save best.json"+job)
	await(t, func() bool { return statusOf(t, job).Best != nil })
	server.Kill()
	write(t, "a", "60")
	e := a.wait()
	assert.Equal(t, 0, e.status, e.stderr)
	assert.EqualValues(t, "40", only(t, e.stdout).Objective)
	assert.EqualValues(t, "40", only(t, read(t, "best.json")).Objective)
	assert.Contains(t, e.stderr, "has not reached the server")
}

func TestMembersShareOutRuns(t *testing.T) {
	job := jobFlags(natstest.For(t), "series")
	inFolder(t)
	const series = "run queens -p n=30 --seed 5 --json --quiet --runs "
	lone := outcomes(t, expect(t, 0, series+"4").stdout)
	assert.Equal(t, lone[:2], outcomes(t, expect(t, 0, series+"2"+job).stdout))
	assert.Equal(t, lone[2:], outcomes(t, expect(t, 0, series+"4"+job).stdout))
	assert.Empty(t, expect(t, 0, series+"4 --save best.json"+job).stdout)
	requireQueens(t, only(t, read(t, "best.json")), 30)
	assert.Contains(t, expect(t, 2, series+"4 -p n=31"+job).stderr, "has a different model")
	assert.Contains(t, expect(t, 0, "job status"+job).stdout, "Runs done: 4, of which feasible: 4.")
}

func TestOnlyAScriptsFirstSearchIsShared(t *testing.T) {
	job := jobFlags(natstest.For(t), "two")
	inFolder(t, "two.lua", queensModel+`ls.solve(m) local other = ls.model() other:var("y", 1, 2) ls.solve(other)`)
	assert.Contains(t, expect(t, 0, "run two.lua"+job).stderr, "only the script's first search is shared")
	requireQueens(t, only(t, expect(t, 0, "job best"+job).stdout), 8)
}

func TestFznJoinsAJob(t *testing.T) {
	server := natstest.For(t)
	const gap = "var 0..9: d :: output_var;\n" + threeDifferent + "constraint int_lin_eq([1, 1, -1], [a, b, d], 0);\nsolve maximize d;"
	inFolder(t, "all.fzn", threeDifferent+"solve satisfy;", "gap.fzn", gap, "other.fzn", strings.Replace(gap, "[1, 1, -1]", "[1, 2, -1]", 1),
		"none.fzn", threeDifferent+"constraint int_eq(a, b);\nsolve satisfy;", "idle.lua", "return function(walk) while walk:next() do end end")

	job := jobFlags(server, "all")
	first := expect(t, 0, "fzn all.fzn"+job).stdout
	later := expect(t, 0, "fzn -v -r 7 all.fzn"+job)
	assert.Equal(t, first, later.stdout)
	assert.Contains(t, later.stderr, "by another member")
	assert.Equal(t, "solved", statusOf(t, job).State)
	assert.Contains(t, expect(t, 2, "fzn -a all.fzn"+job).stderr, "cannot list several")

	job = jobFlags(server, "gap")
	listener := spawn(t, "fzn gap.fzn --search idle.lua"+job)
	await(t, func() bool { return statusOf(t, job).State == "running" })
	assert.Regexp(t, `d = 5;\n.*\n----------\n==========\n$`, expect(t, 0, "fzn gap.fzn"+job).stdout)
	heard := listener.wait()
	assert.Regexp(t, `d = 5;\n.*\n----------\n$`, heard.stdout, "it has not seen the proof")
	assert.Contains(t, heard.stderr, "no solution is better")
	best := only(t, expect(t, 0, "job best"+job).stdout)
	assert.Equal(t, []any{json.Number("5"), 5.0}, []any{best.Objective, best.Solution["d"]})
	assert.Contains(t, expect(t, 2, "fzn other.fzn"+job).stderr, "has a different model (gap.fzn)")

	job = jobFlags(server, "none")
	assert.Equal(t, "=====UNSATISFIABLE=====\n", expect(t, 0, "fzn none.fzn"+job).stdout)
	assert.Equal(t, "infeasible", statusOf(t, job).State)
}

func TestSlipsWithJobs(t *testing.T) {
	server := natstest.For(t)
	inFolder(t, "all.fzn", threeDifferent+"solve satisfy;", "draft.json", "{}")
	secret := strings.Replace(server.URL, "://", "://ann:s3cret@", 1)
	server.Kill()
	for line, want := range map[string]string{
		"sample queens --cluster URL --job a":                       "cannot reach a NATS server at " + server.URL,
		"run queens --cluster URL --job a":                          "cannot reach a NATS server",
		"fzn all.fzn --cluster URL --job a":                         "cannot reach a NATS server",
		"job stop --cluster URL --job a":                            "cannot reach a NATS server",
		"sample queens --cluster URL":                               "needs both",
		"sample queens --job a":                                     "needs both",
		"sample queens --cluster= --job=":                           "needs both",
		"job status":                                                "needs both",
		"job status URL":                                            "only flags",
		"job state":                                                 "one of status, best",
		"sample queens --cluster URL --job a/b":                     "letters, digits",
		"sample queens --cluster URL/x --job a":                     "not of the form",
		"sample queens --cluster URL --job a --evaluate draft.json": "does not go with --cluster",
	} {
		e := expect(t, 2, strings.Replace(line, "URL", secret, 1))
		assert.Contains(t, e.stderr, want, line)
		assert.NotContains(t, fmt.Sprint(e), "s3cret", line)
	}
}

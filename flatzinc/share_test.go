package flatzinc_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/exchange"
	"github.com/lslua/lslua/ls"
)

// fakeJob hands a search some files when it joins, and keeps its best when it leaves.
type fakeJob struct {
	exchange.Peers
	arriving []string
	search   exchange.Search
	refusals []error
	best     string
	ending   exchange.Ending
}

func (j *fakeJob) Enter(_ exchange.Subject, search exchange.Search) (exchange.Member, error) {
	j.search = search
	return j, nil
}

func (*fakeJob) Apart() bool            { return false }
func (*fakeJob) FirstWalk() int         { return 0 }
func (*fakeJob) Follow(context.Context) {}

func (j *fakeJob) CatchUp() {
	for _, file := range j.arriving {
		_, err := j.search.Take([]byte(file))
		j.refusals = append(j.refusals, err)
	}
}

func (j *fakeJob) Leave(ending exchange.Ending) {
	file, _ := j.search.Progress().Best()
	j.best, j.ending = string(file), ending
}

func TestSolutionsOfOtherMembersAreCheckedAgainstTheFile(t *testing.T) {
	model, err := flatzinc.Parse("test.fzn", `var 1..99: a :: output_var; var 1..99: b :: output_var;
constraint int_times(a, a, b); solve maximize b;`)
	require.NoError(t, err)
	finder := &fakeJob{}
	_, err = model.Solve(t.Context(), &strings.Builder{}, flatzinc.Options{Share: exchange.Option[heuristics.Option](finder)})
	require.NoError(t, err)
	require.Equal(t, exchange.Optimal, finder.ending)
	require.Contains(t, finder.best, "9,81]")

	with := func(values string) string { return strings.Replace(finder.best, "9,81]", values, 1) }
	job := &fakeJob{arriving: []string{with("9,99]"), with("10,100]"), with("9]"), with("9,81"), with("8,64]")}}
	var began []int
	var out strings.Builder
	_, err = model.Solve(t.Context(), &out, flatzinc.Options{
		Share: exchange.Option[heuristics.Option](job),
		Search: func(ctx context.Context, m *ls.Model, options ...heuristics.Option) (heuristics.Result, error) {
			return heuristics.Run(ctx, m, func(w *heuristics.Walk) error {
				w.Start(nil)
				began = append(began, w.Model().GoalValue(0))
				return nil
			}, options...)
		},
	})
	require.NoError(t, err)
	for i, want := range []string{"int_times does not hold", "outside its domain", "not of this model", "damaged"} {
		assert.ErrorContains(t, job.refusals[i], want)
	}
	assert.Equal(t, "a = 8;\nb = 64;\n----------\n", out.String())
	assert.Equal(t, []int{64}, began, "the solver takes it up")
	assert.Empty(t, job.ending)
}

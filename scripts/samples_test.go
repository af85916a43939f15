package scripts_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/luabind"
	"github.com/lslua/lslua/samples"
	"github.com/lslua/lslua/scripts"
)

// trial is one run, to be made in both languages.
type trial struct {
	name, file string
	params     []string
	seed       uint64
	steps      int
}

func (tr trial) build(t testing.TB) (*cli.Problem, error) {
	for _, s := range samples.All() {
		if s.Name == tr.name {
			return s.Build(s.Input(tr.file, tr.params...))
		}
	}
	t.Fatalf("there is no sample %s", tr.name)
	return nil, nil
}

func (tr trial) inGo(t testing.TB) (string, heuristics.Result, error) {
	problem, err := tr.build(t)
	if err != nil {
		return "", heuristics.Result{}, err
	}
	if problem.Search == nil {
		problem.Search = heuristics.Auto
	}
	result, err := heuristics.Run(t.Context(), problem.Model, problem.Search, heuristics.Seed(tr.seed), heuristics.Iterations(tr.steps))
	require.NoError(t, err)
	var out strings.Builder
	problem.Print(&out, result.Solution)
	return out.String(), result, nil
}

func (tr trial) inLua(t testing.TB) (string, heuristics.Result, error) {
	bundled, found := scripts.Model(tr.name)
	require.True(t, found)
	script, err := luabind.Compile(bundled.Name+".lua", bundled.Source)
	require.NoError(t, err)
	var out strings.Builder
	host := luabind.Host{
		Params: map[string]string{}, Stdout: &out, Trusted: true, Modules: scripts.Files(), Seed: tr.seed, Iterations: tr.steps, Threads: 1,
	}
	for _, pair := range tr.params {
		key, value, _ := strings.Cut(pair, "=")
		host.Params[key] = value
	}
	if tr.file != "" {
		host.Args = []string{tr.file}
	}
	outcome, err := script.Run(t.Context(), host)
	return out.String(), outcome.Result, err
}

// requireAlike holds a script to its sample's output, or to its very message. It returns that message.
func (tr trial) requireAlike(t *testing.T) error {
	t.Helper()
	want, wantResult, wantErr := tr.inGo(t)
	got, gotResult, gotErr := tr.inLua(t)
	if wantErr != nil {
		// A coefficient may reach 2^60 in Go, and only 2^53 in Lua.
		require.ErrorContains(t, gotErr, strings.ReplaceAll(wantErr.Error(), strconv.Itoa(1<<60), strconv.Itoa(1<<53-1)), tr)
		return wantErr
	}
	require.NoError(t, gotErr, tr)
	require.Equal(t, want, got, tr)
	require.Equal(t, wantResult.Iterations, gotResult.Iterations, tr)
	require.Equal(t, wantResult.BestIteration, gotResult.BestIteration, tr)
	require.Equal(t, wantResult.Objectives, gotResult.Objectives, tr)
	return nil
}

func TestScriptsMakeTheSameMovesAsTheSamples(t *testing.T) {
	covered := map[string]bool{}
	for _, tr := range []trial{
		{name: "queens"}, {name: "queens", params: []string{"n=3"}}, {name: "queens", params: []string{"n=1100"}},
		{name: "party"}, {name: "party", params: []string{"hosts=1-9, 16-19", "periods=9"}, steps: 6000},
		{name: "magic"}, {name: "magic", params: []string{"n=6"}},
		{name: "interval"}, {name: "interval", params: []string{"n=20"}},
		{name: "coloring"}, {name: "coloring", params: []string{"k=4"}},
		{name: "warehouse"}, {name: "kmedian", steps: 100}, {name: "opb"},
		{name: "frequency"}, {name: "frequency", params: []string{"goal=violations"}},
		{name: "frequency", params: []string{"method=paper"}, steps: 50},
	} {
		covered[tr.name] = true
		if tr.steps == 0 {
			tr.steps = 1000
		}
		for tr.seed = range 2 {
			require.NoError(t, tr.requireAlike(t))
		}
	}
	for _, script := range scripts.Models() {
		assert.True(t, covered[script.Name], script.Name)
	}
}

func TestScriptsRefuseTheSameParameters(t *testing.T) {
	for name, pairs := range map[string][]string{
		"queens": {"n=0", "n=2.5", "n=many"}, "magic": {"n=9999"}, "interval": {"n=1"}, "coloring": {"k=0"},
		"party": {"hosts=0-3", "hosts=5-2", "hosts=1,,2", "hosts=1-12,40", "periods=0"},
	} {
		for _, pair := range pairs {
			assert.Error(t, trial{name: name, params: []string{pair}, steps: 1}.requireAlike(t))
		}
	}
	_, _, err := trial{name: "queens", file: "100"}.inLua(t)
	assert.ErrorContains(t, err, `reads no file, but got "100"`)
}

// instances are small files in the formats of the samples. The first of each kind is sound.
var instances = map[string][]string{
	"coloring": {
		"\ufeffc a graph\r\np edge 5 6\r\nn 1 7\r\ne 1 2\r\nE 2 1 0.5\r\ne 2 3\r\ne 3 3\r\ne 3 1\r\n\r\ne 4 5",
		"e 1 2", "p edge 2 1\ne 1 3", "p edge 2 1\nq 1 2", "p edge 2 1\ne 1 2 3 4", "p edge 90000000000 1",
	},
	"warehouse": {
		"2 3\r\ncapacity 7500. 10 20.25\r\n1 6.5 9000\r\n1 8 1e3\r\n2 7.125 3",
		"90000 900000\n1 2", "1 1\n5 7,5\n1 1", "1 1\n1 1 1 1 1",
	},
	"kmedian": {
		"5 6 2\n1 2 9\n2 3 4\n3 4 1\n2 1 3\n4 5 7\n5 5 2\n",
		"4 3 1\n1 2 1\n2 1 1\n3 4 1", "2 90000000000 1", "2 1 3\n1 2 1",
	},
	"opb": {
		"* #variable= 4 #constraint= 3\nmin:+2*x1 -3 x2 x3 + 1 ~x4;\n+1 x1 +1 X2\n>= 1;\n1 x3 1 x4<=1 ;\n-1 x1 +2 ~x2 < 2;",
		"+1 x1 >= 1 +1", "x1 >= 1;", "+1 +2 x1 >= 1;", "+1 x1;", "+1 x0 >= 1;", "* #variable= 1 #constraint= 1\n+1 x2 >= 1;", "* nothing",
	},
}

func TestScriptsReadTheSameFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "instance.txt")
	for name, texts := range instances {
		read := func(text string) error {
			require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
			return trial{name: name, file: path, steps: 20}.requireAlike(t)
		}
		require.NoError(t, read(texts[0]), name)
		for _, faulty := range texts[1:] {
			require.Error(t, read(faulty), faulty)
		}
		for length := range len(texts[0]) {
			if strings.ContainsAny(texts[0][length:length+1], " \n") {
				_ = read(texts[0][:length]) // A file that is cut short may still be sound.
			}
		}
	}
}

func TestScriptsReadTheSameFolders(t *testing.T) {
	sound := map[string]string{
		"cst.txt": "Costs: a1 = 1000, a2=10\r\nand B1 = 7.", "DOM.TXT": "0 5 50 10 20 30 40\n1 2 10 30\x00",
		"var.txt": "1 0\n2 0 20 1\n70 1 30 0\n9000000000 0 10", "ctr.txt": "1 2 D = 20\n1 70 C > 15 1\n2 9000000000 C < 15 2\n2 70 F > 5 0",
	}
	read := func(goal, name, text string) error {
		folder := t.TempDir()
		for file, content := range sound {
			if file == name {
				content = text
			}
			require.NoError(t, os.WriteFile(filepath.Join(folder, file), []byte(content), 0o644))
		}
		return trial{name: "frequency", file: folder, params: []string{"goal=" + goal}, steps: 30}.requireAlike(t)
	}
	require.NoError(t, read("frequencies", "", ""))
	require.NoError(t, read("violations", "", ""))
	for name, texts := range map[string][]string{
		"cst.txt": {"a1 = 1 000", "a1 = x", "a1 = 1"}, "DOM.TXT": {"", "0 3 10 20", "0 1 10\n0 1 20"},
		"var.txt": {"1 0\n1 0", "1 7", "1 0 15 0", "1 0 10 5"}, "ctr.txt": {"1 3 D = 20", "1 2 D >= 20", "1 2 D = 20 1 1"},
	} {
		for _, text := range texts {
			assert.Error(t, read("violations", name, text), text)
		}
	}
	for _, file := range []string{"samples_test.go", "nowhere"} {
		assert.Error(t, trial{name: "frequency", file: file}.requireAlike(t))
	}
}

// BenchmarkLuaAgainstGo takes the same steps in both languages, and reports the ratio of their times.
func BenchmarkLuaAgainstGo(b *testing.B) {
	for _, tr := range []trial{
		{name: "queens", params: []string{"n=8192"}, steps: 4000},
		{name: "party", params: []string{"hosts=1-9,16-19", "periods=9"}, steps: 20_000},
	} {
		b.Run(tr.name, func(b *testing.B) {
			var inLua, inGo float64
			for ; b.Loop(); tr.seed++ {
				_, script, err := tr.inLua(b)
				require.NoError(b, err)
				_, sample, err := tr.inGo(b)
				require.NoError(b, err)
				inLua, inGo = inLua+script.Elapsed.Seconds(), inGo+sample.Elapsed.Seconds()
			}
			b.ReportMetric(inLua/inGo, "lua/go")
		})
	}
}

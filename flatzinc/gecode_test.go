package flatzinc_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
)

func need(t *testing.T, program string) {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed, so there is nothing to compare with; Debian's minizinc package brings it", program)
	}
}

func run(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	var out, log strings.Builder
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &out, &log
	require.NoError(t, cmd.Run(), "%s%s", input, &log)
	return out.String()
}

// solutionsIn returns the different solutions in a complete output, in a fixed order and without white space.
func solutionsIn(t *testing.T, out string) []string {
	t.Helper()
	parts := strings.Split(out, "----------\n")
	require.Contains(t, []string{"==========\n", "=====UNSATISFIABLE=====\n"}, parts[len(parts)-1])
	parts = parts[:len(parts)-1]
	for i, part := range parts {
		lines := strings.Fields(strings.ReplaceAll(part, " ", ""))
		slices.Sort(lines)
		parts[i] = strings.Join(lines, "")
	}
	slices.Sort(parts)
	return slices.Compact(parts)
}

// Gecode 6.2 lacks some of the built-ins. Each is given to it in terms of one that it has.
var forGecode = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{regexp.MustCompile(` :: defines_var\(\w+\)`), ""},
	{regexp.MustCompile(`_nonshifted`), ""},
	{regexp.MustCompile(`(constraint bool_(?:and|or|xor)\(\w+, \w+)\)`), "$1, true)"},
	{regexp.MustCompile(`constraint bool_not_`), "constraint bool_xor_"},
	{regexp.MustCompile(`constraint ((?:array_)?bool_(?:and|or|xor))_reif`), "constraint $1"},
}

// These restatements each take a new variable, which they call NEW. The first is for the half-reified constraints.
// Gecode 6.2 is wrong on the others: where a sum cannot equal the bound, and where a remainder is its own divisor.
var withNewVariable = []struct {
	pattern             *regexp.Regexp
	domain, replacement string
}{
	{regexp.MustCompile(`constraint (\w+)_imp\((.*), (\w+)\).*;\n`), "bool", "constraint ${1}_reif($2, NEW);\nconstraint bool_le($3, NEW);\n"},
	{regexp.MustCompile(`constraint bool_lin_ne_reif\((.*), (\w+)\).*;\n`), "bool", "constraint bool_lin_eq_reif($1, NEW);\nconstraint bool_not($2, NEW);\n"},
	{regexp.MustCompile(`constraint int_mod\((.*), (-?\w+)\).*;\n`), "-99..99", "constraint int_mod($1, NEW);\nconstraint int_lin_eq([1,-1], [$2,NEW], 0);\n"},
}

func gecodeSolutions(t *testing.T, text string) []string {
	t.Helper()
	declarations := ""
	for _, rule := range withNewVariable {
		text = rule.pattern.ReplaceAllStringFunc(text, func(line string) string {
			name := "new" + strconv.Itoa(len(declarations))
			declarations += "var " + rule.domain + ": " + name + ";\n"
			return rule.pattern.ReplaceAllString(line, strings.ReplaceAll(rule.replacement, "NEW", name))
		})
	}
	for _, rule := range forGecode {
		text = rule.pattern.ReplaceAllString(text, rule.replacement)
	}
	return solutionsIn(t, run(t, declarations+text, "fzn-gecode", "-a", "-"))
}

// builtIns leaves out the globals, which testdata covers, and the powers, for which see TestPowers.
func builtIns() []string {
	return slices.DeleteFunc(forms(), regexp.MustCompile(`^(fzn_|lslua_|int_pow)`).MatchString)
}

func TestEachBuiltInAgainstGecode(t *testing.T) {
	need(t, "fzn-gecode")
	for _, form := range builtIns() {
		t.Run(form, func(t *testing.T) {
			for seed, solvable := uint64(0), uint64(0); solvable < rounds(2); seed++ {
				require.Less(t, seed, rounds(100), "hardly any of the random models has a solution")
				g := newGenerator(seed, 3, 1)
				if strings.Contains(form, "bool") {
					g = newGenerator(seed, 1, 4)
				}
				g.constrain(form)
				text := g.solve("satisfy")
				out, result := solve(t, text, flatzinc.Options{All: true})
				require.Equal(t, gecodeSolutions(t, text), solutionsIn(t, out), text)
				solvable += uint64(min(1, result.Solutions))
			}
		})
	}
}

func TestRandomModelsAgainstGecode(t *testing.T) {
	need(t, "fzn-gecode")
	all, solvable := builtIns(), 0
	for seed := range rounds(150) {
		g := newGenerator(seed, 4, 3)
		for range 3 + g.IntN(4) {
			g.constrain(all[g.IntN(len(all))])
		}
		text := g.solve("satisfy")
		out, result := solve(t, text, flatzinc.Options{All: true, Seed: seed})
		require.Equal(t, gecodeSolutions(t, text), solutionsIn(t, out), text)
		solvable += min(1, result.Solutions)
	}
	require.Greater(t, solvable, 30)
}

// Each model goes through our library for us, and through the standard decompositions for Gecode.
func TestModelsAgainstGecode(t *testing.T) {
	need(t, "minizinc")
	need(t, "fzn-gecode")
	configuration := install(t)
	for _, model := range glob(t, "testdata/*.mzn") {
		t.Run(filepath.Base(model), func(t *testing.T) {
			flat, shown := filepath.Join(t.TempDir(), "model.fzn"), filepath.Join(t.TempDir(), "model.ozn")
			dzn := []string{"--output-mode", "dzn", "--output-objective", model}
			run(t, "", "minizinc", append([]string{"--solver", configuration, "-c", "--fzn", flat, "--ozn", shown}, dzn...)...)
			out := solveAsStated(t, model, readFile(t, flat))
			want := run(t, "", "minizinc", append([]string{"--solver", "gecode", "-G", "std", "-a"}, dzn...)...)
			if objectives := regexp.MustCompile(`_objective = (-?\d+);`).FindAllStringSubmatch(want, -1); objectives != nil {
				require.Equal(t, objectives[len(objectives)-1][1], statedAnswer.FindStringSubmatch(readFile(t, model))[2])
			} else {
				require.Equal(t, solutionsIn(t, want), solutionsIn(t, run(t, out, "minizinc", "--ozn-file", shown)))
			}
		})
	}
}

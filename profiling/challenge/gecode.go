package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
)

// standardGlobals makes Gecode use MiniZinc's own decompositions.
var standardGlobals = []string{"-G", "std"}

func (b *bench) gecode(ctx context.Context, in instance, args ...string) (string, error) {
	out, _, err := command(ctx, flatteningTime+b.time, "", "minizinc", slices.Concat([]string{"--solver", "gecode"}, dznOutput, b.files(in), args)...)
	return out, err
}

// solveWithGecode falls back on the standard globals where Gecode's own do not compile, as with Debian's package
// for every model that includes globals.mzn.
func (b *bench) solveWithGecode(ctx context.Context, in instance) (result, error) {
	args := []string{"-i", "-p", strconv.Itoa(b.threads), "--solver-time-limit", b.milliseconds()}
	began, by := time.Now(), "its own globals"
	out, err := b.gecode(ctx, in, args...)
	if err != nil {
		by = "standard globals"
		out, err = b.gecode(ctx, in, append(args, standardGlobals...)...)
	}
	return result{valueOf(out), statusOf(out), by, time.Since(began).Seconds()}, err
}

// confirm has Gecode solve the model itself with the variables fixed to a solution. It returns false if Gecode
// runs out of time, and an error if it disagrees.
func (b *bench) confirm(ctx context.Context, in instance, base, shown string) (bool, error) {
	solution, _ := lastSolution(shown)
	// lslua drops these constraints, so its solution may be a mirror image of one that they allow.
	data := objectiveLine.ReplaceAllString(solution, "") + "mzn_ignore_symmetry_breaking_constraints = true;\n"
	if err := os.WriteFile(base+".dzn", []byte(data), 0o666); err != nil {
		return false, err
	}
	out, err := b.gecode(ctx, in, append([]string{"-i", "--solver-time-limit", "60000", "--allow-multiple-assignments", base + ".dzn"}, standardGlobals...)...)
	claimed, checked := valueOf(shown), valueOf(out)
	switch {
	case err != nil:
		return false, fmt.Errorf("cannot confirm %s: %w", claimed, err)
	case in.compare(checked, claimed) >= 0:
		return true, nil
	case strings.Contains(out, "=====UNSATISFIABLE") || statusOf(out) == proved:
		return false, fmt.Errorf("wrong: Gecode makes %s of a solution said to be %s", checked, claimed)
	}
	return false, nil
}

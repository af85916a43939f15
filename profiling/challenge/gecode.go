package main

import (
	"context"
	"fmt"
	"os"
	"regexp"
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

var assignment = regexp.MustCompile(`(?m)^(\w+|'[^'\n]+') =`)

// confirm has Gecode solve the whole model with the variables fixed to a solution. It returns false if Gecode
// runs out of time, and an error if it disagrees.
//
// Fixing them as data is much quicker, but changes a model that asks for a variable's bounds.
// So it takes a second attempt, with constraints, to reject a solution.
func (b *bench) confirm(ctx context.Context, in instance, base, shown string) (bool, error) {
	solution, _ := lastSolution(shown)
	solution = objectiveLine.ReplaceAllString(solution, "")
	if confirmed, _ := b.check(ctx, in, base+".dzn", solution, valueOf(shown)); confirmed {
		return true, nil
	}
	return b.check(ctx, in, base+".mzn", assignment.ReplaceAllString(solution, "constraint $1 ="), valueOf(shown))
}

func (b *bench) check(ctx context.Context, in instance, file, text, claimed string) (bool, error) {
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		return false, err
	}
	const patience = "60000" // milliseconds, for the variables that a solution does not show
	out, err := b.gecode(ctx, in, append([]string{"-i", "--solver-time-limit", patience, "--allow-multiple-assignments", file}, standardGlobals...)...)
	switch checked := valueOf(out); {
	case err != nil:
		return false, fmt.Errorf("cannot confirm %s: %w", claimed, err)
	case in.compare(checked, claimed) >= 0:
		return true, nil
	case strings.Contains(out, "=====UNSATISFIABLE") || statusOf(out) == proved:
		return false, fmt.Errorf("wrong: Gecode makes %s of a solution said to be %s", checked, claimed)
	}
	return false, nil
}

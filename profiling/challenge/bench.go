package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// bench runs the programs.
type bench struct {
	*settings
	configuration string
	// library is a digest of lslua's globals, on which flattening depends.
	library []byte
}

const (
	flatteningTime = 10 * time.Minute
	separator      = "----------\n"
)

var dznOutput = []string{"--output-mode", "dzn", "--output-objective"}

// command returns what a program prints, also beside an error.
func command(ctx context.Context, limit time.Duration, input, name string, args ...string) (stdout, stderr string, err error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var out, log bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = strings.NewReader(input), &out, &log, time.Second
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) } // so that minizinc ends its solver
	err = cmd.Run()
	if err != nil {
		text := strings.Join(strings.Fields(log.String()), " ")
		err = fmt.Errorf("%s: %w: %s", filepath.Base(name), err, strings.ToValidUTF8(text[max(0, len(text)-200):], ""))
	}
	return out.String(), log.String(), err
}

func newBench(ctx context.Context, s *settings) (*bench, error) {
	b := &bench{settings: s, configuration: filepath.Join(s.cache, "lslua.msc")}
	if _, err := exec.LookPath("minizinc"); err != nil {
		return nil, fmt.Errorf("%w; install MiniZinc, with Gecode", err)
	}
	if err := os.MkdirAll(s.cache, 0o777); err != nil || s.solver == "gecode" {
		return b, err
	}
	if s.lslua == "" {
		s.lslua = filepath.Join(s.cache, "lslua.exe")
		if _, _, err := command(ctx, flatteningTime, "", "go", "build", "-o", s.lslua, "github.com/lslua/lslua/cmd/lslua"); err != nil {
			return nil, err
		}
	}
	if _, _, err := command(ctx, time.Minute, "", s.lslua, "minizinc", "install", "--dir", s.cache); err != nil {
		return nil, err
	}
	files, err := filepath.Glob(filepath.Join(s.cache, "*", "*.mzn"))
	if err == nil {
		b.library, err = digest(nil, files)
	}
	return b, err
}

func digest(seed []byte, files []string) ([]byte, error) {
	hash := sha256.New()
	hash.Write(seed)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		hash.Write(text)
	}
	return hash.Sum(nil), nil
}

func (b *bench) files(in instance) []string {
	files := []string{filepath.Join(b.models, in.model)}
	if in.data != none {
		files = append(files, filepath.Join(b.models, in.data))
	}
	return files
}

// flatten returns the path, without its ending, of an instance's FlatZinc and output model.
func (b *bench) flatten(ctx context.Context, in instance) (string, error) {
	sum, err := digest(b.library, b.files(in))
	if err != nil {
		return "", err
	}
	base := filepath.Join(b.cache, fmt.Sprintf("%s-%x", filepath.Base(in.problem()), sum[:6]))
	if _, err := os.Stat(base + ".fzn"); err == nil {
		return base, nil
	}
	args := append([]string{"--solver", b.configuration, "-c", "--fzn", base + ".part", "--ozn", base + ".ozn"}, dznOutput...)
	if _, _, err := command(ctx, flatteningTime, "", "minizinc", append(args, b.files(in)...)...); err != nil {
		return "", err
	}
	return base, os.Rename(base+".part", base+".fzn")
}

func (b *bench) solve(ctx context.Context, in instance) result {
	solve := b.solveWithLslua
	if b.solver == "gecode" {
		solve = b.solveWithGecode
	}
	r, err := solve(ctx, in)
	if err != nil {
		r.value, r.status = none, "FAULT: "+err.Error()
	}
	return r
}

var finder = regexp.MustCompile(`, by (.+)`)

func (b *bench) solveWithLslua(ctx context.Context, in instance) (result, error) {
	base, err := b.flatten(ctx, in)
	if err != nil {
		return result{}, err
	}
	args := []string{"fzn", "-v", "-p", strconv.Itoa(b.threads), "-r", strconv.Itoa(b.seed), "-t", b.milliseconds(), "--search", b.search}
	if (in.proven || b.stopAtBest) && in.goal != "sat" && in.best != none {
		args = append(args, "--target", in.best)
	}
	began := time.Now()
	out, log, err := command(ctx, 2*b.time+time.Minute, "", b.lslua, append(args, base+".fzn")...)
	r := result{value: none, status: unsolved, seconds: time.Since(began).Seconds()}
	err = cmp.Or(err, os.WriteFile(base+".log", []byte(log), 0o666))
	if err != nil {
		return r, err
	}
	last, found := lastSolution(out)
	if strings.Contains(out, "=====UNSATISFIABLE") && in.best != none {
		return r, errors.New("said to be unsatisfiable")
	} else if !found {
		return r, nil
	}
	if finders := finder.FindAllStringSubmatch(log, -1); finders != nil {
		r.by = finders[len(finders)-1][1]
	}
	shown, _, err := command(ctx, flatteningTime, last+separator, "minizinc", "--ozn-file", base+".ozn")
	if err != nil {
		return r, err
	}
	r.value, r.status = valueOf(shown), statusOf(out)
	switch lead := in.compare(r.value, in.best); {
	case lead < 0 && r.status == proved:
		return r, fmt.Errorf("%s is said to be optimal", r.value)
	case lead > 0 && in.proven:
		return r, fmt.Errorf("%s beats the proven optimum", r.value)
	}
	confirmed, err := b.confirm(ctx, in, base, shown)
	if !confirmed {
		r.status = unconfirmed
	}
	return r, err
}

func (b *bench) milliseconds() string { return strconv.FormatInt(b.time.Milliseconds(), 10) }

func lastSolution(out string) (string, bool) {
	parts := strings.Split(out, separator)
	if len(parts) < 2 {
		return "", false
	}
	return parts[len(parts)-2], true
}

var objectiveLine = regexp.MustCompile(`(?m)^_objective = (-?\d+);\r?\n`)

// valueOf returns the last objective in MiniZinc's output, "sat" or none.
func valueOf(out string) string {
	last, found := lastSolution(out)
	if match := objectiveLine.FindStringSubmatch(last); match != nil {
		return match[1]
	} else if found {
		return "sat"
	}
	return none
}

func statusOf(out string) string {
	switch {
	case !strings.Contains(out, separator):
		return unsolved
	case strings.Contains(out, "=========="):
		return proved
	}
	return solved
}

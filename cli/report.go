package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lslua/lslua/cli/report"
)

// checkReport finds, before a long search, the likeliest reasons why its report could not be written.
func (o *flagValues) checkReport() error {
	if o.Report == "" {
		return nil
	}
	if info, err := os.Stat(filepath.Dir(o.Report)); err != nil || !info.IsDir() {
		return fmt.Errorf("--report %s: there is no folder %s; make it first", o.Report, filepath.Dir(o.Report))
	}
	for _, other := range []string{o.Save, o.Start, o.Evaluate} {
		if other != "" && filepath.Clean(other) == filepath.Clean(o.Report) {
			return fmt.Errorf("--report %s: the page would replace the solution in that file; give it another name", o.Report)
		}
	}
	return checkReplaceable(o.Report)
}

// checkReplaceable keeps a slip such as `--report model.lua` from destroying a script or its data.
func checkReplaceable(path string) error {
	switch info, _ := os.Stat(path); {
	case info != nil && info.IsDir():
		return fmt.Errorf("--report %s: that is a folder; give a file, such as %s", path, filepath.Join(path, "report.html"))
	case info == nil || !info.Mode().IsRegular() || info.Size() == 0:
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("--report: %w", err)
	}
	defer func() { _ = file.Close() }()
	const opening = "<!doctype html"
	if head, _ := io.ReadAll(io.LimitReader(file, int64(len(opening)))); !strings.EqualFold(string(head), opening) {
		return fmt.Errorf("--report %s: the page would replace a file that is no HTML page; give it another name", path)
	}
	return nil
}

func (s *session) writeReport() error {
	if s.Report == "" {
		return nil
	}
	best := s.best
	page := report.Report{Title: s.name, Model: best.model, Best: best.result, Runs: s.results(), Before: s.before()}
	if best.print != nil {
		var printed strings.Builder
		best.print(&printed, best.result.Solution)
		page.Printed = printed.String()
	}
	collectCopies(best.model)
	if err := page.Save(s.Report); err != nil {
		return fmt.Errorf("--report: %w", err)
	}
	return nil
}

package runner

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/internal/report"
)

// checkReport finds, before a long search, the likeliest reasons why its report could not be written.
func (o *Options) checkReport() error {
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

func (s *Session) writeReport() error {
	if s.Report == "" {
		return nil
	}
	const shares = 20
	best := s.best
	collectCopies(best.model)
	explanation, err := best.model.Explain(best.result.Solution, shares)
	if err != nil {
		return fmt.Errorf("--report: %w", err)
	}
	page := report.Report{Title: s.name, Ending: reasons[best.result.StopReason], Model: best.model, Best: best.result, Explanation: explanation}
	for _, r := range s.runs {
		page.Runs = append(page.Runs, r.result)
	}
	_, page.Statistics = s.statistics()
	if best.print != nil {
		var printed strings.Builder
		best.print(&printed, best.result.Solution)
		page.Printed = printed.String()
	}
	var html bytes.Buffer
	if err = page.Write(&html); err == nil {
		err = atomicfile.Write(s.Report, html.Bytes())
	}
	if err != nil {
		return fmt.Errorf("--report: %w", err)
	}
	return nil
}

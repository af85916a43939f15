// Package report writes the outcome of a search as one HTML page that needs no other file and runs no script.
package report

import (
	"bytes"
	"cmp"
	_ "embed" // for the page
	"errors"
	"fmt"
	"html/template"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/lslua/lslua/cli/internal/stats"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/ls"
)

// Report is what a page shows. Only Model and Best are needed.
type Report struct {
	Title string
	Model *ls.Model
	// Best is the result of a search. For a solution from elsewhere, set only its Solution.
	Best heuristics.Result
	// Runs has every run of a series, the best included. They need no Solution.
	Runs []heuristics.Result
	// Before is an earlier plan, of this model or another. The page lists and marks what has changed since.
	Before *ls.Solution
	// Printed is the solution as the program prints it.
	Printed string
}

// listedShares is how many constraints and terms a page lists: enough to act on, and few enough to read.
const listedShares = 20

//go:embed page.html
var source string

// page is a report with what follows from it.
type page struct {
	Report
	Explanation ls.Explanation
	Changes     []ls.Change
}

func (r Report) page() (p page, err error) {
	if r.Model == nil || r.Best.Solution == nil {
		return p, errors.New("a report needs a Model and a Best result with a solution; check the error of the search")
	}
	var fit ls.Fit
	r.Best.Solution, fit = r.Model.Adapt(r.Best.Solution)
	if fit.Missing+len(fit.Dropped) > 0 {
		return p, fmt.Errorf("a report needs a whole solution of its model, as a search returns it\n%v", fit)
	}
	if p.Explanation, err = r.Model.Explain(r.Best.Solution, listedShares); err != nil {
		return p, err
	}
	p.Changes = r.Model.Changes(r.Before, r.Best.Solution)
	// So a solution that no search has scored makes a true page too.
	r.Best.Violations, r.Best.Feasible, r.Best.Objectives = p.Explanation.Violations, p.Explanation.Violations == 0, nil
	for _, goal := range p.Explanation.Goals {
		r.Best.Objectives = append(r.Best.Objectives, goal.Value)
	}
	if len(r.Runs) == 0 {
		r.Runs = []heuristics.Result{r.Best}
	}
	r.Title = cmp.Or(r.Title, "Solution")
	p.Report = r
	return p, nil
}

// Write writes the page.
func (r Report) Write(w io.Writer) error {
	p, err := r.page()
	if err != nil {
		return err
	}
	layout, err := template.New("page").Parse(source)
	if err != nil {
		return err
	}
	_, statistics := stats.Table(p.Runs, p.Model.Goals())
	return layout.Execute(w, map[string]any{
		"Report": p, "Ending": stats.Endings[p.Best.StopReason], "Facts": p.facts(), "Statistics": statistics,
		"Convergence": p.convergence(), "Distribution": p.distribution(),
		"Changes": p.changes(), "Breakdowns": p.breakdowns(), "Gantt": p.gantt(), "Solution": p.solution(), "Printed": clip(p.Printed),
	})
}

// Save writes the page to a file, which it replaces in one step or leaves as it was.
func (r Report) Save(path string) error {
	var html bytes.Buffer
	if err := r.Write(&html); err != nil {
		return err
	}
	return atomicfile.Write(path, html.Bytes())
}

type fact struct{ Name, Value string }

func (r page) facts() []fact {
	var facts []fact
	for level, goal := range r.Model.Goals() {
		facts = append(facts, fact{r.goalName(level), goal.Format(r.Best.Objectives[level])})
	}
	if r.Before != nil {
		facts = append(facts, fact{"Changes", grouped(len(r.Changes))})
	}
	facts = append(facts,
		fact{"Violations", grouped(r.Best.Violations)},
		fact{"Variables", grouped(len(r.Model.Variables()))},
		fact{"Iterations", grouped(r.Best.Iterations)},
		fact{"Search time", seconds(r.Best.Elapsed.Seconds())},
		fact{"Seed", strconv.FormatUint(r.Best.Seed, 10)},
	)
	if len(r.Runs) > 1 {
		facts = append(facts, fact{"Runs solved", fmt.Sprintf("%d of %d", len(r.solveTimes()), len(r.Runs))})
	}
	return facts
}

func (r Report) goalName(level int) string {
	if len(r.Model.Goals()) == 1 {
		return "Objective"
	}
	return fmt.Sprint("Objective ", level+1)
}

// breakdown is a table of shares.
type breakdown struct {
	Title, Unit string
	Bad         bool
	Rows        []shareRow
}

type shareRow struct {
	Amount, Name, Detail, Limit, Blamed string
	Percent                             int // of the largest
}

func (r page) breakdowns() []breakdown {
	var list []breakdown
	if e := r.Explanation; e.Violations > 0 {
		title := "Violated constraints: " + grouped(len(e.Violated.Largest)+e.Violated.Others)
		list = append(list, breakdown{title, "Degree", true, shareRows(e.Violated, strconv.Itoa)})
	}
	for level, g := range r.Explanation.Goals {
		sense := "minimized"
		if g.Goal.Maximize {
			sense = "maximized"
		}
		title := fmt.Sprintf("%s, %s: %s", r.goalName(level), sense, g.Goal.Format(g.Value))
		list = append(list, breakdown{title, "Value", false, shareRows(g.Terms, g.Goal.Format)})
	}
	return list
}

func shareRows(shares ls.Shares, format func(int) string) (rows []shareRow) {
	const culprits = 4
	for _, s := range shares.Largest {
		row := shareRow{Amount: format(s.Amount), Name: s.Kind, Detail: s.Label.Place, Limit: s.Detail}
		if s.Label.Name != "" && s.Label.Name != s.Kind {
			row.Name, row.Detail = s.Label.Name, strings.TrimSuffix(s.Kind+", "+s.Label.Place, ", ")
		}
		if s.Count > 1 {
			row.Detail = strings.TrimSuffix(fmt.Sprintf("%d terms, %s", s.Count, row.Detail), ", ")
		}
		var blamed []string
		for _, c := range s.Blamed[:min(culprits, len(s.Blamed))] {
			blamed = append(blamed, fmt.Sprintf("%s\u00a0=\u00a0%s", c.Var.Name(), c.Var.Format(c.Value)))
		}
		if row.Blamed = strings.Join(blamed, ", "); len(s.Blamed) > culprits {
			row.Blamed += " and " + grouped(len(s.Blamed)-culprits) + " more"
		}
		row.Percent = int(math.Ceil(100 * math.Abs(float64(s.Amount)/float64(shares.Largest[0].Amount))))
		rows = append(rows, row)
	}
	if shares.Others > 0 {
		rows = append(rows, shareRow{Amount: format(shares.Rest), Name: grouped(shares.Others) + " more"})
	}
	return rows
}

// clip keeps as much of a text as anyone would read on a page.
func clip(text string) string {
	const most = 8 << 10
	if len(text) <= most {
		return strings.TrimRight(text, "\n")
	}
	return strings.ToValidUTF8(text[:most], "") + "\n… (the rest is left out)"
}

// grouped writes a count with its thousands apart.
func grouped(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func seconds(s float64) string {
	switch {
	case s == 0:
		return "0"
	case s < 0.9995e-3:
		return fmt.Sprintf("%.3g µs", s*1e6)
	case s < 0.9995:
		return fmt.Sprintf("%.3g ms", s*1e3)
	case s < 999:
		return fmt.Sprintf("%.3g s", s)
	}
	return fmt.Sprintf("%.0f s", s)
}

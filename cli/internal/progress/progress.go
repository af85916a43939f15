// Package progress draws a line on a terminal that is rewritten as a search goes on.
package progress

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/lslua/lslua/cli/internal/stats"
)

// Line is the line. A nil Line draws nothing.
type Line struct {
	out     io.Writer
	columns func() int
	colour  bool

	mu      sync.Mutex
	drawn   int  // how many columns it covers now
	midLine bool // other output has left a line unfinished
}

// New returns a line on out, or nil if that is no terminal.
func New(out io.Writer) *Line {
	if !isTerminal(out) {
		return nil
	}
	columns := func() int {
		if width, _, err := term.GetSize(int(out.(*os.File).Fd())); err == nil && width > 0 {
			return width
		}
		return 80
	}
	return &Line{out: out, columns: columns, colour: wantsColour()}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func wantsColour() bool {
	oldConsole := runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == ""
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && !oldConsole
}

// Status is what the line shows.
type Status struct {
	// Run counts from 1 to Runs.
	Run, Runs              int
	Elapsed                time.Duration
	Iterations, Violations int
	// Objective is empty if there is none.
	Objective string
}

// Show redraws the line.
func (l *Line) Show(s Status) {
	if l == nil {
		return
	}
	text := fmt.Sprintf("%.1fs  %s moves/s  ", s.Elapsed.Seconds(), Pace(s.Iterations, s.Elapsed))
	if s.Runs > 1 {
		text = fmt.Sprintf("run %d/%d  %s", s.Run, s.Runs, text)
	}
	quality := fmt.Sprintf("violations %d", s.Violations)
	text += quality
	if s.Objective != "" {
		text += "  best " + s.Objective
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.midLine {
		return
	}
	// A line that wraps cannot be taken back.
	room := l.columns() - 1
	text = fmt.Sprintf("%-*.*s", min(l.drawn, room), room, text)
	l.drawn = len(text)
	if l.colour {
		const green, yellow = 32, 33
		hue := green
		if s.Violations > 0 {
			hue = yellow
		}
		text = strings.Replace(text, quality, fmt.Sprintf("\x1b[%dm%s\x1b[0m", hue, quality), 1)
	}
	fmt.Fprint(l.out, "\r"+text)
}

// Pace writes iterations a second.
func Pace(iterations int, elapsed time.Duration) string {
	return stats.Short(float64(iterations) / max(elapsed, time.Microsecond).Seconds())
}

// Clear takes the line away.
func (l *Line) Clear() {
	if l != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.clear()
	}
}

func (l *Line) clear() {
	if l.drawn > 0 {
		// Two more for the ^C that the terminal may have echoed.
		fmt.Fprintf(l.out, "\r%*s\r", min(l.drawn+2, l.columns()-1), "")
		l.drawn = 0
	}
}

// Around returns a writer to w that moves the line out of the way first.
func (l *Line) Around(w io.Writer) io.Writer {
	if l == nil {
		return w
	}
	return &around{l, w, isTerminal(w)}
}

type around struct {
	line     *Line
	w        io.Writer
	terminal bool
}

func (a *around) Write(p []byte) (int, error) {
	a.line.mu.Lock()
	defer a.line.mu.Unlock()
	if a.line.clear(); a.terminal && len(p) > 0 {
		a.line.midLine = p[len(p)-1] != '\n'
	}
	return a.w.Write(p)
}

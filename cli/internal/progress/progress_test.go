package progress

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

var status = Status{Elapsed: 2 * time.Second, Iterations: 3_000_000, Violations: 4, Objective: "12.5"}

const statusText = "2.0s  1.5M moves/s  violations 4  best 12.5"

func lineOn(out *strings.Builder, columns int) *Line {
	return &Line{out: out, columns: func() int { return columns }}
}

func TestOnlyATerminalGetsALine(t *testing.T) {
	var out strings.Builder
	line := New(&out)
	line.Show(status)
	line.Clear()
	fmt.Fprint(line.Around(&out), "text")
	assert.Equal(t, "text", out.String())
}

func TestALineCoversTheLastAndNeverWraps(t *testing.T) {
	var out strings.Builder
	line := lineOn(&out, 80)
	line.Show(status)
	line.Show(Status{Elapsed: time.Second})
	assert.Equal(t, fmt.Sprintf("\r%s\r%-*s", statusText, len(statusText), "1.0s  0 moves/s  violations 0"), out.String())

	out.Reset()
	lineOn(&out, 11).Show(status)
	assert.Equal(t, "\r"+statusText[:10], out.String())
}

func TestOtherOutputIsNeverOverwritten(t *testing.T) {
	var out strings.Builder
	line := lineOn(&out, 80)
	other := &around{line, &out, true}
	line.Show(status)
	fmt.Fprint(other, "half")
	line.Show(status)
	fmt.Fprintln(other, " a line")
	line.Show(status)
	assert.Equal(t, "\r"+statusText+"\r"+strings.Repeat(" ", len(statusText)+2)+"\rhalf a line\n\r"+statusText, out.String())
}

func TestColour(t *testing.T) {
	t.Setenv("TERM", "xterm")
	t.Setenv("WT_SESSION", "1")
	for noColor, coloured := range map[string]bool{"": true, "1": false} {
		t.Setenv("NO_COLOR", noColor)
		var out strings.Builder
		line := lineOn(&out, 80)
		line.colour = wantsColour()
		line.Show(status)
		line.Clear()
		assert.Equal(t, coloured, strings.Contains(out.String(), "\x1b"))
	}
}

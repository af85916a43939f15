package parse

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/textfile"
)

// File reads a FlatZinc file. It often asks whether to give up, and then returns [context.Canceled].
func File(path string, interrupted func() bool) (*Model, error) {
	if text, plain := readPlain(path, interrupted); plain {
		return read(path, text, interrupted)
	}
	if interrupted() {
		return nil, context.Canceled
	}
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return read(path, text, interrupted)
}

// readPlain returns the text of an ordinary file that needs no decoding, as MiniZinc writes them. It goes piece by
// piece, because copying hundreds of megabytes at once holds up the collector, and with it every timer and signal.
func readPlain(path string, interrupted func() bool) (text string, plain bool) {
	const pieceSize = 1 << 16
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() >= math.MaxInt32 {
		return "", false
	}
	file, err := os.Open(path)
	if err != nil {
		return "", false
	}
	defer func() { _ = file.Close() }()
	var whole strings.Builder
	whole.Grow(int(info.Size()))
	for piece := make([]byte, pieceSize); !interrupted(); {
		n, err := file.Read(piece)
		if err != nil {
			return whole.String(), errors.Is(err, io.EOF)
		}
		if slices.ContainsFunc(piece[:n], needsDecoding) {
			break
		}
		whole.Write(piece[:n])
	}
	return "", false
}

func needsDecoding(c byte) bool { return (c < ' ' || c > '~') && c != '\n' && c != '\t' }

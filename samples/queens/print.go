package queens

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

const widestBoard = 50

func printBoard(w io.Writer, solution *ls.Solution) {
	rows := solution.Named("queen")
	if len(rows) > widestBoard {
		sample.List(w, "row of each queen", rows)
		return
	}
	for row := range rows {
		squares := slices.Repeat([]string{"."}, len(rows))
		for _, column := range sample.Places(rows, row+1) {
			squares[column-1] = "Q"
		}
		fmt.Fprintln(w, strings.Join(squares, " "))
	}
}

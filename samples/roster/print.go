package roster

import (
	"fmt"
	"io"
	"strings"

	"github.com/lslua/lslua/ls"
)

const weeksAcross = 4

func (wishes wishList) printRoster(w io.Writer, solution *ls.Solution) {
	shifts, weeks := solution.Named("shift"), len(wishes[0])
	for first := 0; first < weeks; first += weeksAcross {
		end := min(first+weeksAcross, weeks)
		fmt.Fprintf(w, "week  %3d%s\n", first+1, strings.Repeat("  M T W T F S S", end-first))
		for n, wished := range wishes {
			fmt.Fprintf(w, "nurse %3d", n+1)
			for d := 7 * first; d < 7*end; d++ {
				shift, letters := shifts[n*7*weeks+d], ".ELN"
				if d == wished[d/7] {
					letters = ".eln"
				}
				if d%7 == 0 {
					fmt.Fprint(w, " ")
				}
				fmt.Fprintf(w, " %c", letters[shift])
			}
			fmt.Fprintln(w)
		}
	}
	fmt.Fprintln(w, "E early, L late, N night, . off; in lower case where the nurse asked for the day off")
}

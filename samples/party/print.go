package party

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/ls"
)

func (f fleet) printTimetable(w io.Writer, solution *ls.Solution) {
	boat := solution.Named("boat")
	periods := len(boat) / len(f.guests)
	fmt.Fprint(w, "The host of each crew in each period\nperiod  ")
	for p := range periods {
		fmt.Fprintf(w, "%3d", p+1)
	}
	for g, guest := range f.guests {
		fmt.Fprintf(w, "\ncrew %2d:", guest)
		for _, host := range boat[g*periods : (g+1)*periods] {
			fmt.Fprintf(w, "%3d", host)
		}
	}
	fmt.Fprintln(w)
}

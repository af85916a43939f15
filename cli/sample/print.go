package sample

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
)

const (
	lineWidth = 100
	// mostListed is the number of items after which a printer stops.
	mostListed = 1000
)

// List writes a label and numbers, in lines of up to 100 characters.
func List(w io.Writer, label string, values []int) {
	line := label + ":"
	for _, v := range values[:min(len(values), mostListed)] {
		word := " " + strconv.Itoa(v)
		if len(line)+len(word) > lineWidth {
			fmt.Fprintln(w, line)
			line = " "
		}
		line += word
	}
	fmt.Fprintln(w, line)
	more(w, len(values))
}

// more says how many of n items were left out, if any.
func more(w io.Writer, n int) {
	if n > mostListed {
		fmt.Fprintf(w, "  and %d more; --json gives them all\n", n-mostListed)
	}
}

// Places returns the places, counted from 1, at which values has v.
func Places(values []int, v int) []int {
	var places []int
	for i, value := range values {
		if value == v {
			places = append(places, i+1)
		}
	}
	return places
}

// Groups writes a list for each distinct value, in rising order: the names of those that have it.
// The label is a format for the value. With nil names, they are counted from 1.
func Groups(w io.Writer, label string, values, names []int) {
	members := map[int][]int{}
	for i, v := range values {
		name := i + 1
		if names != nil {
			name = names[i]
		}
		members[v] = append(members[v], name)
	}
	for _, v := range slices.Sorted(maps.Keys(members))[:min(len(members), mostListed)] {
		List(w, fmt.Sprintf(label, v), members[v])
	}
	more(w, len(members))
}

// Sites writes the open sites, and the customers for whom each is the first of the cheapest.
func Sites(w io.Writer, open []int, cost [][]int) {
	sites := Places(open, 1)
	List(w, "open sites", sites)
	if len(sites) == 0 {
		return
	}
	server := make([]int, len(cost))
	for c, row := range cost {
		server[c] = slices.MinFunc(sites, func(a, b int) int { return cmp.Compare(row[a-1], row[b-1]) })
	}
	Groups(w, "site %d serves", server, nil)
}

// Package sample has what the samples share: loading an instance, making one up, and printing lists.
package sample

import (
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/textfile"
)

// Load reads the instance in the input's file, or generates one if there is no file.
// A read reports a fault through its scanner, and then its result is dropped.
func Load[T any](in cli.Input, read func(s *textfile.Scanner) T, generate func() T) (instance T, err error) {
	if in.File == "" {
		return generate(), nil
	}
	s, err := textfile.Open(in.File)
	if err != nil {
		return instance, err
	}
	instance = read(s)
	return instance, s.Err()
}

// Table returns a table of zeros in one piece of memory.
func Table(rows, columns int) [][]int {
	cells, table := make([]int, rows*columns), make([][]int, rows)
	for i := range table {
		table[i] = cells[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return table
}

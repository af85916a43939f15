package main

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/internal/atomicfile"
	"github.com/lslua/lslua/internal/textfile"
)

// none stands for no data file, and for no solution.
const none = "-"

type key struct{ model, data string }

// instance is a row of the reference table. Its values are numbers, "sat" or none.
type instance struct {
	key
	goal, best, yuck string
	cpsat            string // empty if the table has no such column
	proven           bool
}

func (in instance) problem() string {
	if folder := path.Dir(in.model); folder != "." {
		return folder
	}
	return in.model
}

// name tells an instance from the others of its problem.
func (in instance) name() string {
	file := in.data
	if file == none {
		file = in.model
	}
	return strings.TrimSuffix(path.Base(file), path.Ext(file))
}

// The statuses of a result. Anything else is a fault.
const (
	unsolved    = "unsolved"
	solved      = "solved"
	proved      = "proved"
	unconfirmed = "unconfirmed"
)

type result struct {
	value, status, by string
	seconds           float64
}

type results map[key]result

// readRows calls each with a row's cells in the order of the named columns. The first few are required,
// and the others are empty if the file does not have them.
func readRows(file string, columns []string, required int, each func(cells []string) error) error {
	text, err := textfile.Read(file)
	if err != nil {
		return err
	}
	var header []string
	for i, line := range strings.Split(text, "\n") {
		cells := strings.Split(line, "\t")
		for k := range cells {
			cells[k] = strings.TrimSpace(cells[k])
		}
		if strings.TrimSpace(line) == "" {
			continue
		} else if header == nil {
			header = strings.Split(strings.ToLower(strings.Join(cells, "\t")), "\t")
			continue
		}
		var row []string
		for k, column := range columns {
			at := slices.Index(header, column)
			if at < 0 && k >= required {
				row = append(row, "")
				continue
			}
			if at < 0 || at >= len(cells) {
				return textfile.Errorf(file, i+1, "no column %q; the first line must name %s, with tabs between", column, strings.Join(columns[:required], ", "))
			}
			row = append(row, cells[at])
		}
		if err := each(row); err != nil {
			return textfile.Errorf(file, i+1, "%w", err)
		}
	}
	return nil
}

func checkValue(value string) error {
	if _, err := strconv.Atoi(value); err != nil && value != "sat" && value != none {
		return fmt.Errorf("%s is no value; give an integer, sat or %s", textfile.Quote(value), none)
	}
	return nil
}

func readReference(file string) (instances []instance, err error) {
	columns := []string{"model", "data", "goal", "best", "proven", "yuck", "cpsat"}
	err = readRows(file, columns, len(columns)-1, func(cells []string) error {
		in := instance{key{cells[0], cells[1]}, strings.ToLower(cells[2]), cells[3], cells[5], cells[6], strings.EqualFold(cells[4], "yes")}
		if !slices.Contains([]string{"min", "max", "sat"}, in.goal) {
			return fmt.Errorf("%s is no goal; give min, max or sat", textfile.Quote(in.goal))
		}
		instances = append(instances, in)
		return cmp.Or(checkValue(in.best), checkValue(in.yuck), checkValue(cmp.Or(in.cpsat, none)))
	})
	return instances, err
}

// ends returns the first instance of each problem, the last, or both.
func ends(instances []instance, first, last bool) (chosen []instance) {
	for i, in := range instances {
		alike := func(other instance) bool { return other.problem() == in.problem() }
		if first && !slices.ContainsFunc(instances[:i], alike) || last && !slices.ContainsFunc(instances[i+1:], alike) {
			chosen = append(chosen, in)
		}
	}
	return chosen
}

var resultColumns = []string{"model", "data", "value", "status", "seconds", "by"}

func readResults(file string) (results, error) {
	found := results{}
	if file == "" {
		return found, nil
	}
	return found, readRows(file, resultColumns, len(resultColumns), func(cells []string) error {
		seconds, err := strconv.ParseFloat(cells[4], 64)
		found[key{cells[0], cells[1]}] = result{cells[2], cells[3], cells[5], seconds}
		return cmp.Or(err, checkValue(cells[2]))
	})
}

func (found results) write(file string) error {
	if file == "" {
		return nil
	}
	var lines []string
	for k, r := range found {
		lines = append(lines, fmt.Sprintf("%s\t%s\t%s\t%s\t%.1f\t%s\n", k.model, k.data, r.value, r.status, r.seconds, r.by))
	}
	slices.Sort(lines)
	return atomicfile.Write(file, []byte(strings.Join(resultColumns, "\t")+"\n"+strings.Join(lines, "")))
}

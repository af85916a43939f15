package constraint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here set a false constraint's values against its limits; see [engine.Detailer].

// against words the one of two limits that a count breaks.
func against(count, least, most int) string {
	switch {
	case least == most:
		return fmt.Sprint("must be ", least)
	case count < least:
		return fmt.Sprint("at least ", least)
	}
	return fmt.Sprint("at most ", most)
}

// breaches collects phrases with their degrees.
type breaches []breach

type breach struct {
	degree int
	phrase string
}

func (b *breaches) add(degree int, format string, args ...any) {
	*b = append(*b, breach{degree, fmt.Sprintf(format, args...)})
}

func (b breaches) worstFirst() []string {
	slices.SortStableFunc(b, func(x, y breach) int { return cmp.Compare(y.degree, x.degree) })
	phrases := make([]string, len(b))
	for i := range b {
		phrases[i] = b[i].phrase
	}
	return phrases
}

// valueName returns the key that v has as a value of the first argument of c, or else its digits.
func valueName(c engine.Term, v int) string {
	if args := engine.Args(c); len(args) > 0 {
		return engine.Format(args[0], v)
	}
	return fmt.Sprint(v)
}

// Details speaks of the side that the user wrote first, unless that is a constant.
func (rel relation) Details(c engine.Term, values []int) []string {
	args, wording := engine.Args(c), engine.WordingOf(c)
	subject := engine.Bit(wording == engine.WrittenGe || wording == engine.WrittenGt)
	if _, constant := engine.Constant(args[subject]); constant {
		subject = 1 - subject
	}
	limits := [...]string{"at most", "at least"}
	switch {
	case rel != notAbove:
		verb := [...]string{equal: "must be", unequal: "must not be"}[rel]
		return []string{fmt.Sprintf("has %s, %s %s", engine.Format(args[subject], values[subject]), verb, engine.Format(args[subject], values[1-subject]))}
	case wording == engine.WrittenLt || wording == engine.WrittenGt:
		values[0]--
		limits = [...]string{"must be below", "must be above"}
	}
	return []string{fmt.Sprintf("has %d, %s %d", values[subject], limits[subject], values[1-subject])}
}

// Select says which side is too high and which too low.
func (rel relation) Select(values []int, wrong engine.Direction, matters func(int, engine.Direction)) {
	switch rel {
	case equal:
		wrong *= engine.Direction(engine.Sign(values[0] - values[1]))
	case unequal:
		wrong = engine.Either
	case notAbove:
	}
	matters(0, wrong)
	matters(1, -wrong)
}

func (op cardinality) Details(_ engine.Term, values []int) []string {
	holding := 0
	for _, truth := range values[1:] {
		holding += truth
	}
	limit := [2][2]string{{"", "at least"}, {"at most", "must be"}}[op.over][op.under]
	return []string{fmt.Sprintf("has %d true, %s %d", holding, limit, values[0])}
}

func (op *countOp) Details(_ engine.Term, values []int) []string {
	count := 0
	for _, v := range values {
		count += op.counted(v)
	}
	return []string{fmt.Sprintf("has %d, %s", count, against(count, op.least, op.most))}
}

func (op *sequenceOp) Details(c engine.Term, values []int) []string {
	var list breaches
	count := 0
	for slot, v := range values {
		count += op.counted(v)
		first := slot - op.window + 1
		if first < 0 {
			continue
		}
		if degree := outside(count, op.least, op.most); degree > 0 {
			where := "in a row"
			if b, place := engine.BlockOf(engine.Args(c)[first]); b != nil {
				where = "from " + b.NameOf(place)
			}
			list.add(degree, "has %d of %d %s, %s", count, op.window, where, against(count, op.least, op.most))
		}
		count -= op.counted(values[first])
	}
	return list.worstFirst()
}

func (op *globalCardinalityOp) Details(c engine.Term, values []int) []string {
	counts := make([]int, op.values.Size())
	for _, v := range values {
		if k := op.values.Index(v); k >= 0 {
			counts[k]++
		}
	}
	var list breaches
	for k, count := range counts {
		if degree := op.under[k]*max(0, op.least[k]-count) + op.over[k]*max(0, count-op.most[k]); degree > 0 {
			list.add(degree, "has %d of value %s, %s", count, valueName(c, op.values.At(k)), against(count, op.least[k], op.most[k]))
		}
	}
	return list.worstFirst()
}

func (op *knapsackOp) Details(c engine.Term, values []int) []string {
	return (&binPackingOp{weights: op.weights, numbers: op.numbers}).Details(c, slices.Concat(values, op.capacities))
}

func (op *knapsackByBinOp) Details(c engine.Term, values []int) []string {
	weights := make([]int, len(values))
	for slot, v := range values {
		weights[slot] = op.weightsOf(slot)[op.numbers.Index(v)]
	}
	return (&knapsackOp{weights, op.numbers, op.capacities}).Details(c, values)
}

func (op *runsOp) Details(c engine.Term, values []int) []string {
	var list breaches
	for first := 0; first < len(values); first++ {
		end := first
		for end < len(values) && op.counted(values[end]) == 1 {
			end++
		}
		if degree := op.degree(first, end, len(values)); degree > 0 {
			where := ""
			if b, place := engine.BlockOf(engine.Args(c)[first]); b != nil {
				where = " from " + b.NameOf(place)
			}
			list.add(degree, "has a run of %d%s, %s", end-first, where, against(end-first, op.least, op.most))
		}
		first = end
	}
	return list.worstFirst()
}

func (op *binPackingOp) Details(c engine.Term, values []int) []string {
	var list breaches
	loads, limits := make([]int, op.numbers.Size()), values[len(op.weights):]
	for slot, weight := range op.weights {
		if k := op.numbers.Index(values[slot]); k >= 0 {
			loads[k] += weight
		} else {
			list.add(weight+1, "has an item in %s, which is no bin", valueName(c, values[slot]))
		}
	}
	limit := [...]string{"at most", "must be"}[engine.Bit(op.exact)]
	for k, load := range loads {
		if degree := op.degree(load - min(limits[k], engine.Limit)); degree > 0 {
			list.add(degree, "has %d in bin %s, %s %d", load, valueName(c, op.numbers.At(k)), limit, limits[k])
		}
	}
	return list.worstFirst()
}

// Details gives the first moment of the highest demand.
func (cumulativeOp) Details(_ engine.Term, values []int) []string {
	changes := map[int]int{}
	for slot := 0; slot+slotsPerTask < len(values); slot += slotsPerTask {
		if t := (task{values[slot], values[slot+1], values[slot+2]}); !t.idle() {
			changes[t.start] += t.demand
			changes[t.start+t.duration] -= t.demand
		}
	}
	demand, peak, when := 0, 0, 0
	for _, time := range slices.Sorted(maps.Keys(changes)) {
		demand += changes[time]
		if demand > peak {
			peak, when = demand, time
		}
	}
	return []string{fmt.Sprintf("has %d at time %d, at most %d", peak, when, values[len(values)-1])}
}

// Package verify checks an assignment against FlatZinc as it was written. It shares no code with presolve or with
// either search, so that no fault of theirs can reach the output.
package verify

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/lslua/lslua/flatzinc/internal/parse"
)

// Solution returns an error that names the first domain or constraint that the values break.
func Solution(m *parse.Model, values []int) error {
	for x, v := range m.Variables {
		if !v.Domain.Contains(values[x]) {
			return fmt.Errorf("%s: %s = %d lies outside its domain", m.File, v.Name, values[x])
		}
	}
	const usualValues, usualArgs = 16, 5 // which spare most constraints any allocation
	room, args := make([]int, 0, usualValues), make([][]int, 0, usualArgs)
	for i := range m.Constraints {
		c := &m.Constraints[i]
		room, args = room[:0], args[:0]
		for _, arg := range c.Args {
			list := arg.Ints
			if start := len(room); list == nil {
				for _, x := range arg.Vars {
					room = append(room, values[x])
				}
				list = room[start:len(room):len(room)]
			}
			args = append(args, list)
		}
		truth, wanted := holds(c, args), c.Control == parse.None || values[c.Control] == 1
		if truth != wanted && (wanted || !c.Half) {
			return brokenError{m.File, c}
		}
	}
	return nil
}

// brokenError is worded only on demand, since trying all assignments makes a great many.
type brokenError struct {
	file       string
	constraint *parse.Constraint
}

func (e brokenError) Error() string {
	return fmt.Sprintf("%s:%d: %s does not hold", e.file, e.constraint.Line, e.constraint.Name)
}

// holds evaluates a predicate on the values of its arguments, in which a scalar is a list of one.
func holds(c *parse.Constraint, a [][]int) bool {
	switch c.Name {
	case "int_eq", "int_ne", "int_le", "int_lt", "int_ge", "int_gt",
		"bool_eq", "bool_ne", "bool_le", "bool_lt", "bool_ge", "bool_gt":
		return related(c.Name, a[0][0]-a[1][0])
	case "bool2int":
		return a[0][0] == a[1][0]
	case "bool_not", "bool_xor":
		return a[0][0] != a[1][0]
	case "bool_and":
		return a[0][0]+a[1][0] == 2
	case "bool_or":
		return a[0][0]+a[1][0] > 0
	case "array_bool_and":
		return !slices.Contains(a[0], 0)
	case "array_bool_or":
		return slices.Contains(a[0], 1)
	case "array_bool_xor":
		return count(a[0], 1)%2 == 1
	case "bool_clause":
		return slices.Contains(a[0], 1) || slices.Contains(a[1], 0)
	case "set_in":
		return c.Args[1].Set.Contains(a[0][0])
	case "int_abs":
		return a[1][0] == max(a[0][0], -a[0][0])
	case "int_plus", "int_minus", "int_times", "int_div", "int_mod", "int_pow", "int_pow_fixed", "int_max", "int_min":
		return computes(c.Name, a[0][0], a[1][0], a[2][0])
	case "array_int_maximum":
		return a[0][0] == slices.Max(a[1])
	case "array_int_minimum":
		return a[0][0] == slices.Min(a[1])
	}
	switch {
	case strings.Contains(c.Name, "_lin_"):
		return related(c.Name, compareSum(a[0], a[1], a[2][0]))
	case strings.Contains(c.Name, "_element"):
		index := a[0][0]
		return index >= 1 && index <= len(a[1]) && a[1][index-1] == a[2][0]
	}
	return holdsGlobal(c, a)
}

// related applies the comparison that ends a name to a number with the sign of left minus right.
func related(name string, difference int) bool {
	switch name[len(name)-2:] {
	case "eq":
		return difference == 0
	case "ne":
		return difference != 0
	case "le":
		return difference <= 0
	case "lt":
		return difference < 0
	case "ge":
		return difference >= 0
	}
	return difference > 0
}

// compareSum returns a number with the sign of the weighted sum minus the bound, however large the sum is.
func compareSum(weights, values []int, bound int) int {
	var exact, term, factor big.Int
	const small = 1 << 20
	sum := -bound
	for i, w := range weights {
		if v := values[i]; max(w, -w, v, -v, i) < small {
			sum += w * v
		} else {
			exact.Add(&exact, term.Mul(term.SetInt64(int64(w)), factor.SetInt64(int64(v))))
		}
	}
	if exact.Sign() == 0 {
		return sum
	}
	return exact.Add(&exact, term.SetInt64(int64(sum))).Sign()
}

func computes(name string, x, y, result int) bool {
	switch name {
	case "int_plus":
		return result == x+y
	case "int_minus":
		return result == x-y
	case "int_times":
		return compareSum([]int{x}, []int{y}, result) == 0
	case "int_div":
		return y != 0 && result == x/y
	case "int_mod":
		return y != 0 && result == x%y
	case "int_max":
		return result == max(x, y)
	case "int_min":
		return result == min(x, y)
	}
	if max(x, -x) > 1 && (y < 0 || y > 64) {
		return y < 0 && result == 0
	}
	power := new(big.Int).Exp(big.NewInt(int64(x)), big.NewInt(int64(max(y, -y))), nil)
	return (x != 0 || y >= 0) && power.Cmp(big.NewInt(int64(result))) == 0
}

func count(values []int, wanted int) int {
	n := 0
	for _, v := range values {
		if v == wanted {
			n++
		}
	}
	return n
}

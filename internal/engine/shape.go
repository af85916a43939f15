package engine

import "slices"

// Magnitude marks the Op of an absolute value, which fused shapes look for.
type Magnitude interface {
	Op
	Magnitude()
}

// Pair returns the form as x-y+Constant for two different variables, if it is that.
func (f LinearForm) Pair() (x, y Term, ok bool) {
	if len(f.Terms) != 2 || Abs(f.Coefs[0]) != 1 || f.Coefs[1] != -f.Coefs[0] {
		return x, y, false
	}
	x, y = f.Terms[0], f.Terms[1]
	if f.Coefs[0] < 0 {
		x, y = y, x
	}
	_, first := VariableOf(x)
	_, second := VariableOf(y)
	return x, y, first && second
}

// Gap returns t as abs(x-y+shift), if it is that for two different variables. It ignores t's own offset.
func Gap(t Term) (x, y Term, shift int, ok bool) {
	if _, isAbs := OpOf(t).(Magnitude); !isAbs {
		return x, y, 0, false
	}
	return SignedGap(t.t.args[0])
}

// SignedGap returns t as x-y+shift, if it is that for two different variables.
func SignedGap(t Term) (x, y Term, shift int, ok bool) {
	budget := 8 // arguments of sums
	if !isArithmetic(t.t) || !allSums(func(sum *term) bool { budget -= len(sum.args); return budget >= 0 }, t) {
		return x, y, 0, false
	}
	form := Linear(t)
	x, y, ok = form.Pair()
	return x, y, form.Constant, ok
}

// Difference multiplies out l-r, unless that would copy a sum which several other members have copied already.
// So fusing stays linear where many constraints share a long sum, or a chain of them.
func (m Member) Difference(l, r Term) (LinearForm, bool) {
	const mostCopies, short = 4, 4
	ok := allSums(func(sum *term) bool {
		if len(sum.args) <= short && !slices.ContainsFunc(sum.args, func(a Term) bool { return isArithmetic(a.t) }) {
			return true
		}
		if m.opened[sum] == mostCopies {
			return false
		}
		m.opened[sum]++
		return true
	}, l, r)
	if !ok {
		return LinearForm{}, false
	}
	return Difference(l, r), true
}

// allSums asks about each sum on every path down from the tops, until one is refused.
func allSums(accept func(sum *term) bool, tops ...Term) bool {
	for stack := append(make([]Term, 0, 8), tops...); len(stack) > 0; {
		t := stack[len(stack)-1].t
		stack = stack[:len(stack)-1]
		if isArithmetic(t) {
			if !accept(t) {
				return false
			}
			stack = append(stack, t.args...)
		}
	}
	return true
}

// ShallowDifference is Difference, unless the sums nest so deeply that asking it of every link in a chain
// of them would take quadratic time.
func ShallowDifference(l, r Term) (LinearForm, bool) {
	budget := 256
	if !allSums(func(*term) bool { budget--; return budget >= 0 }, l, r) {
		return LinearForm{}, false
	}
	return Difference(l, r), true
}
